/** Conversions among the four numeric types. */
import { XS } from '../types/atomic-types.js';
import { Decimal } from './decimal.js';
import { AtomicValue, type Atomic } from './items.js';

export type Numeric = number | AtomicValue;

/** In the order of promotion. */
export type NumericFamily = 'integer' | 'decimal' | 'float' | 'double';

export function float(value: number): AtomicValue<number> {
  return new AtomicValue(XS.float, Math.fround(value));
}

export function decimal(value: Decimal): AtomicValue<Decimal> {
  return new AtomicValue(XS.decimal, value);
}

export function numericToDouble(value: Numeric): number {
  if (typeof value === 'number') return value;
  const content = value.value;
  if (typeof content === 'number') return content;
  return content instanceof Decimal ? content.toNumber() : Number(content);
}

/** The exact value of a finite number of any type. */
export function numericToDecimal(value: Numeric): Decimal {
  const content = typeof value === 'number' ? value : (value.value as Decimal | number | bigint);
  if (content instanceof Decimal) return content;
  return typeof content === 'bigint' ? Decimal.of(content) : Decimal.fromDouble(content);
}

export function isNaNValue(value: Atomic): boolean {
  return Number.isNaN(typeof value === 'object' ? value.value : value);
}

/** The type to which two operands are promoted. */
export function commonFamily(a: Numeric, b: Numeric): NumericFamily {
  if (typeof a === 'number' || typeof b === 'number') return 'double';
  const left = a.type.family as NumericFamily;
  const right = b.type.family;
  if (left === right) return left;
  return left === 'float' || right === 'float' ? 'float' : 'decimal';
}
