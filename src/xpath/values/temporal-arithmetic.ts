/** Arithmetic on durations, dates and times. Each function gives null for operands that it does not take. */
import { fail } from '../../diagnostics/error.js';
import { XS } from '../types/atomic-types.js';
import { SECONDS_PER_DAY } from './calendar.js';
import { dateTimeValue } from './date-time-types.js';
import type { DateTime } from './date-time.js';
import { Decimal } from './decimal.js';
import { describeAtomic } from './describe.js';
import { Duration } from './duration.js';
import { AtomicValue, isNumeric, typeOf, type Atomic } from './items.js';
import { decimal, numericToDecimal, numericToDouble, type Numeric } from './numeric.js';

type DurationValue = AtomicValue<Duration>;

/** Only the two subtypes of `xs:duration` have an order and arithmetic. */
export function isOrderedDuration(value: Atomic): value is DurationValue {
  const type = typeOf(value);
  return type === XS.dayTimeDuration || type === XS.yearMonthDuration;
}

export function isOrderedDateTime(value: Atomic): value is AtomicValue<DateTime> {
  const { family } = typeOf(value);
  return family === 'dateTime' || family === 'date' || family === 'time';
}

export function dayTimeDuration(seconds: Decimal | number): DurationValue {
  return new AtomicValue(XS.dayTimeDuration, Duration.ofSeconds(seconds));
}

/** The months or the seconds, whichever the type has. */
export function amountOf({ type, value }: DurationValue): Decimal {
  return type === XS.yearMonthDuration ? Decimal.of(value.months) : value.seconds;
}

/** A duration of the same type with other months or seconds. Months are rounded. */
function withAmount({ type }: DurationValue, amount: Decimal): DurationValue {
  if (type === XS.dayTimeDuration) return dayTimeDuration(amount);
  return new AtomicValue(type, Duration.ofMonths(amount.round(0, 'half-ceiling').toNumber()));
}

/** The same for a product or a quotient, whose seconds are rounded to nanoseconds. */
function withScaledAmount(duration: DurationValue, amount: Decimal): DurationValue {
  return withAmount(duration, duration.type === XS.dayTimeDuration ? amount.round(9, 'half-even') : amount);
}

function move({ type, value }: AtomicValue<DateTime>, duration: DurationValue): Atomic | null {
  const { months, seconds } = duration.value;
  if (type === XS.time) {
    if (duration.type !== XS.dayTimeDuration) return null;
    return dateTimeValue(type, value.plusSeconds(seconds.remainder(Decimal.of(SECONDS_PER_DAY))));
  }
  return dateTimeValue(type, months === 0 ? value.plusSeconds(seconds) : value.plusMonths(months));
}

export function addTemporal(a: Atomic, b: Atomic): Atomic | null {
  if (isOrderedDateTime(a)) return isOrderedDuration(b) ? move(a, b) : null;
  if (!isOrderedDuration(a)) return null;
  if (isOrderedDateTime(b)) return move(b, a);
  return isOrderedDuration(b) && a.type === b.type ? withAmount(a, amountOf(a).add(amountOf(b))) : null;
}

export function subtractTemporal(a: Atomic, b: Atomic, implicitTimezone: number): Atomic | null {
  if (isOrderedDuration(b)) return addTemporal(a, new AtomicValue(b.type, b.value.negate()));
  if (!isOrderedDateTime(a) || !isOrderedDateTime(b) || a.type.family !== b.type.family) return null;
  return dayTimeDuration(a.value.secondsSince(b.value, implicitTimezone));
}

/** Null for an infinity. A double stands for its shortest numeral, so that a factor of 0.1 is a tenth. */
function factorOf(value: Numeric, duration: DurationValue): Decimal | null {
  if (typeof value !== 'number' && value.type !== XS.float) return numericToDecimal(value);
  const factor = numericToDouble(value);
  if (Number.isNaN(factor)) fail('FOCA0005', `Cannot multiply or divide ${describeAtomic(duration)} by NaN`);
  return Number.isFinite(factor) ? Decimal.nearDouble(factor) : null;
}

export function multiplyTemporal(a: Atomic, b: Atomic): Atomic | null {
  const [duration, number] = isOrderedDuration(b) ? [b, a] : [a, b];
  if (!isOrderedDuration(duration) || !isNumeric(number)) return null;
  const factor = factorOf(number, duration);
  if (!factor) fail('FODT0002', `Cannot multiply ${describeAtomic(duration)} by infinity`);
  return withScaledAmount(duration, amountOf(duration).multiply(factor));
}

export function divideTemporal(a: Atomic, b: Atomic): Atomic | null {
  if (!isOrderedDuration(a)) return null;
  if (isNumeric(b)) {
    const divisor = factorOf(b, a);
    if (divisor?.sign === 0) fail('FODT0002', `Cannot divide ${describeAtomic(a)} by zero`);
    return withScaledAmount(a, divisor ? amountOf(a).divide(divisor) : Decimal.ZERO);
  }
  if (typeOf(b) !== a.type) return null;
  const divisor = amountOf(b as Atomic as DurationValue);
  if (divisor.sign === 0) fail('FOAR0001', `Cannot divide ${describeAtomic(a)} by a duration of zero`);
  return decimal(amountOf(a).divide(divisor));
}
