/** Casting: Functions and Operators 3.1, section 19. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { Namespaces } from '../../tree/namespaces.js';
import { derivesFrom, XS, type AtomicType, type Family } from '../types/atomic-types.js';
import { dateTimeValue, isDateTimeFamily } from './date-time-types.js';
import type { DateTime } from './date-time.js';
import { describeAtomic } from './describe.js';
import { Duration } from './duration.js';
import { isInRange } from './facets.js';
import { AtomicValue, integer, isNumeric, typeOf, type Atomic } from './items.js';
import { expectedForm, parseAtomic, parseDouble } from './lexical.js';
import { decimal, float, numericToDecimal, numericToDouble, type Numeric } from './numeric.js';
import { atomicToString } from './strings.js';

function isText(family: Family): boolean {
  return family === 'string' || family === 'untypedAtomic';
}

function isNumberOrBoolean(family: Family): boolean {
  return (
    family === 'integer' ||
    family === 'double' ||
    family === 'decimal' ||
    family === 'float' ||
    family === 'boolean'
  );
}

/** The casting table of section 19.1. */
function isPermitted(source: Family, target: Family): boolean {
  if (source === target || isText(source) || isText(target)) return true;
  if (isNumberOrBoolean(source)) return isNumberOrBoolean(target);
  if (source === 'dateTime') return isDateTimeFamily(target);
  if (source === 'date') return target !== 'time' && isDateTimeFamily(target);
  return source.endsWith('Binary') && target.endsWith('Binary');
}

function requireFinite(value: Numeric, target: AtomicType): void {
  const content = typeof value === 'number' ? value : value.value;
  if (typeof content === 'number' && !Number.isFinite(content)) {
    fail(
      'FOCA0002',
      `Cannot cast ${describeAtomic(value)} to xs:${target.name}, which has only finite values`,
    );
  }
}

function castNumber(value: Numeric, target: AtomicType): Atomic | null {
  switch (target.family) {
    case 'double':
      return numericToDouble(value);
    case 'float':
      return float(numericToDouble(value));
    case 'boolean':
      return typeOf(value) === XS.decimal ? numericToDecimal(value).sign !== 0 : !!numericToDouble(value);
    case 'decimal':
      requireFinite(value, target);
      return decimal(numericToDecimal(value));
    default: {
      requireFinite(value, target);
      const content = typeof value === 'number' ? value : value.value;
      const whole = integer(
        typeof content === 'number' ? Math.trunc(content) : numericToDecimal(value).toBigInt(),
      );
      if (target === XS.integer) return whole;
      return isInRange(whole.value, target) ? new AtomicValue(target, whole.value) : null;
    }
  }
}

function castDuration(duration: Duration, target: AtomicType): Duration {
  if (target === XS.yearMonthDuration) return Duration.ofMonths(duration.months);
  return target === XS.dayTimeDuration ? Duration.ofSeconds(duration.seconds) : duration;
}

/** Null if the value is not valid for the target, which is concrete and permitted. */
function convert(value: Atomic, target: AtomicType, namespaces: Namespaces): Atomic | null {
  if (isText(target.family) || isText(typeOf(value).family)) {
    return parseAtomic(atomicToString(value), target, namespaces);
  }
  if (typeof value === 'boolean') return castNumber(Number(value), target);
  if (isNumberOrBoolean(target.family)) return castNumber(value as Numeric, target);
  const content = (value as AtomicValue).value;
  if (content instanceof Duration) return new AtomicValue(target, castDuration(content, target));
  if (!isDateTimeFamily(target.family)) return new AtomicValue(target, content);
  const dateTime = content as DateTime;
  return target === XS.dateTimeStamp && dateTime.timezone === null ? null : dateTimeValue(target, dateTime);
}

/** Null for the commonest failures, so that `castable` need not throw and catch. */
function tryCast(value: Atomic, target: AtomicType, namespaces: Namespaces): Atomic | null {
  const source = typeOf(value);
  if (source === target) return value;
  if (target.members) {
    if (derivesFrom(source, target)) return value;
    // Whatever can be cast to a member of xs:numeric can be cast to the first; xs:error has none.
    return target.members.length > 0 ? tryCast(value, target.members[0], namespaces) : null;
  }
  if (!isPermitted(source.family, target.family)) {
    fail('XPTY0004', `Cannot cast ${describeAtomic(value)} to xs:${target.name}: the types do not convert`);
  }
  return convert(value, target, namespaces);
}

/**
 * The target is not abstract, which the parser sees to. `namespaces` resolves the prefix of an `xs:QName`, or
 * gives it the default namespace.
 */
export function cast(value: Atomic, target: AtomicType, namespaces = Namespaces.EMPTY): Atomic {
  const result = tryCast(value, target, namespaces);
  if (result !== null) return result;
  const form = expectedForm(target);
  const message = `Cannot cast ${describeAtomic(value)} to xs:${target.name}`;
  return fail('FORG0001', form ? `${message}: expected ${form}` : message, {
    remedy: `Correct the value, or test it first with "castable as xs:${target.name}".`,
  });
}

export function castable(value: Atomic, target: AtomicType, namespaces = Namespaces.EMPTY): boolean {
  try {
    return tryCast(value, target, namespaces) !== null;
  } catch (error) {
    if (error instanceof DiagnosticError) return false;
    throw error;
  }
}

/** `fn:number`: NaN for whatever cannot be cast. */
export function toDouble(value: Atomic): number {
  if (typeof value === 'string') return parseDouble(value) ?? NaN;
  if (typeof value !== 'object') return Number(value);
  if (isText(value.type.family)) return parseDouble(value.value as string) ?? NaN;
  return isNumeric(value) ? numericToDouble(value) : NaN;
}

/** Casts an `xs:untypedAtomic` to `xs:double`, as arithmetic does, and leaves other values alone. */
export function untypedToDouble(value: Atomic): Atomic {
  if (typeof value !== 'object' || value.type !== XS.untypedAtomic) return value;
  return parseDouble(value.value as string) ?? cast(value, XS.double);
}
