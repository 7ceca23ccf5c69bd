/** Rounding and absolute values. A result has the primitive type of its argument, or `xs:integer`. */
import { XS } from '../types/atomic-types.js';
import { Decimal, type Rounding } from './decimal.js';
import { integer, type AtomicValue } from './items.js';
import { decimal, float, numericToDecimal, type Numeric } from './numeric.js';

function withValue({ type }: AtomicValue, exact: Decimal): AtomicValue {
  return type.family === 'integer' ? integer(exact.unscaled) : decimal(exact);
}

export function absolute(value: Numeric): Numeric {
  if (typeof value === 'number') return Math.abs(value);
  if (value.type === XS.float) return float(Math.abs(value.value as number));
  return withValue(value, numericToDecimal(value).abs());
}

function roundDouble(value: number, places: number, rounding: Rounding): number {
  if (places === 0) {
    if (rounding === 'floor') return Math.floor(value);
    if (rounding === 'ceiling') return Math.ceil(value);
    if (rounding === 'half-ceiling') return Math.round(value);
  }
  if (value === 0 || !Number.isFinite(value)) return value;
  // The exact value decides: 35.425e0 is a little under 35.425, and so is no tie.
  const rounded = Decimal.fromDouble(value).round(places, rounding).toNumber();
  return rounded === 0 && value < 0 ? -0 : rounded;
}

/** Rounds to a multiple of 10^-`places`. */
export function roundNumeric(value: Numeric, places: number, rounding: Rounding): Numeric {
  if (typeof value === 'number') return roundDouble(value, places, rounding);
  if (value.type === XS.float) return float(roundDouble(value.value as number, places, rounding));
  if (value.type === XS.integer && places >= 0) return value;
  return withValue(value, numericToDecimal(value).round(places, rounding));
}
