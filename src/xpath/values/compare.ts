/** Equality and order of atomic values. */
import { fail } from '../../diagnostics/error.js';
import type { Namespaces } from '../../tree/namespaces.js';
import type { QName } from '../../tree/qname.js';
import { XS } from '../types/atomic-types.js';
import { cast, untypedToDouble } from './cast.js';
import type { Collation } from './collation.js';
import { DateTime } from './date-time.js';
import { describeAtomic } from './describe.js';
import { Duration } from './duration.js';
import { isNumeric, typeOf, type Atomic, type AtomicValue } from './items.js';
import { commonFamily, isNaNValue, numericToDecimal, numericToDouble, type Numeric } from './numeric.js';
import { amountOf, isOrderedDateTime, isOrderedDuration } from './temporal-arithmetic.js';

export interface Comparer {
  readonly collation: Collation;
  /** In minutes east of UTC. */
  readonly implicitTimezone: number;
}

export type ComparisonOperator = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** The text of a string, a URI or an untyped value, which all compare as strings. Null for the rest. */
export function comparableText(value: Atomic): string | null {
  const content = typeof value === 'object' ? value.value : value;
  return typeof content === 'string' ? content : null;
}

function compareDoubles(a: number, b: number): number {
  if (a === b) return 0;
  if (a < b) return -1;
  return a > b ? 1 : NaN;
}

function compareNumbers(a: Numeric, b: Numeric): number {
  const family = commonFamily(a, b);
  if (family === 'double') return compareDoubles(numericToDouble(a), numericToDouble(b));
  if (family === 'float') {
    return compareDoubles(Math.fround(numericToDouble(a)), Math.fround(numericToDouble(b)));
  }
  const left = (a as AtomicValue).value;
  const right = (b as AtomicValue).value;
  if (typeof left === 'number' && typeof right === 'number') return compareDoubles(left, right);
  return numericToDecimal(a).compare(numericToDecimal(b));
}

/** Like `compareAtomic`, but null if the types have no order between them. */
export function orderOf(a: Atomic, b: Atomic, comparer: Comparer): number | null {
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : null;
  return orderOfOthers(a, b, comparer);
}

function orderOfOthers(a: Atomic, b: Atomic, comparer: Comparer): number | null {
  const text = comparableText(a);
  if (text !== null) {
    const other = comparableText(b);
    return other === null ? null : comparer.collation.compare(text, other);
  }
  if (typeOf(a).family !== typeOf(b).family) return null;
  if (typeof a !== 'object' || typeof b !== 'object') return Number(a) - Number(b);
  if (a.value instanceof Uint8Array) return Buffer.compare(a.value, b.value as Uint8Array);
  if (isOrderedDateTime(a)) return a.value.compare(b.value as DateTime, comparer.implicitTimezone);
  if (isOrderedDuration(a) && isOrderedDuration(b) && a.type === b.type) {
    return amountOf(a).compare(amountOf(b));
  }
  return null;
}

/** Like `atomicEquals`, but null if the types cannot be compared. */
export function equalityOf(a: Atomic, b: Atomic, comparer: Comparer): boolean | null {
  const text = comparableText(a);
  if (text !== null) {
    const other = comparableText(b);
    return other === null ? null : comparer.collation.equals(text, other);
  }
  if (typeof a === 'object' && typeof b === 'object' && a.type.family === b.type.family) {
    const { value } = a;
    if (value instanceof DateTime) return value.compare(b.value as DateTime, comparer.implicitTimezone) === 0;
    if (value instanceof Duration) return value.equals(b.value as Duration);
    if (a.type === XS.QName) return (value as QName).fingerprint === (b.value as QName).fingerprint;
  }
  const order = orderOf(a, b, comparer);
  return order === null ? null : order === 0;
}

function comparisonRemedy(a: Atomic, b: Atomic): string | undefined {
  if ((comparableText(a) === null) === (comparableText(b) === null)) return undefined;
  const other = comparableText(a) === null ? a : b;
  const conversion = isNumeric(other) ? 'number' : `xs:${typeOf(other).name}`;
  return `Convert the text with ${conversion}(), or the other value with string().`;
}

function incomparable(a: Atomic, b: Atomic, comparer: Comparer): never {
  const reason = equalityOf(a, b, comparer) === null ? 'their types differ' : 'such values have no order';
  return fail('XPTY0004', `Cannot compare ${describeAtomic(a)} with ${describeAtomic(b)}: ${reason}`, {
    remedy: comparisonRemedy(a, b),
  });
}

/** The `eq` operator. */
function atomicEquals(a: Atomic, b: Atomic, comparer: Comparer): boolean {
  return equalityOf(a, b, comparer) ?? incomparable(a, b, comparer);
}

/** Negative, zero or positive; NaN if either value is NaN. */
export function compareAtomic(a: Atomic, b: Atomic, comparer: Comparer): number {
  return orderOf(a, b, comparer) ?? incomparable(a, b, comparer);
}

/** Equality as in `fn:deep-equal` and `fn:distinct-values`: NaN is itself, and nothing is an error. */
export function sameValue(a: Atomic, b: Atomic, comparer: Comparer): boolean {
  return a === b || equalityOf(a, b, comparer) === true || (isNaNValue(a) && isNaNValue(b));
}

export function valueCompare(
  operator: ComparisonOperator,
  a: Atomic,
  b: Atomic,
  comparer: Comparer,
): boolean {
  switch (operator) {
    case 'eq':
      return atomicEquals(a, b, comparer);
    case 'ne':
      return !atomicEquals(a, b, comparer);
    case 'lt':
      return compareAtomic(a, b, comparer) < 0;
    case 'le':
      return compareAtomic(a, b, comparer) <= 0;
    case 'gt':
      return compareAtomic(a, b, comparer) > 0;
    case 'ge':
      return compareAtomic(a, b, comparer) >= 0;
  }
}

/** Gives an untyped operand of a general comparison the type of the other (XPath 3.1, section 3.7.2). */
function convertUntyped(value: Atomic, other: Atomic, namespaces: Namespaces | undefined): Atomic {
  if (typeOf(value) !== XS.untypedAtomic) return value;
  const type = typeOf(other);
  if (type.family === 'string' || type === XS.untypedAtomic) return value;
  if (isNumeric(other)) return untypedToDouble(value);
  return cast(value, type === XS.dateTimeStamp ? XS.dateTime : type, namespaces);
}

/** Compares one item from each side of a general comparison. */
export function generalComparePair(
  operator: ComparisonOperator,
  a: Atomic,
  b: Atomic,
  comparer: Comparer,
  namespaces?: Namespaces,
): boolean {
  return valueCompare(operator, convertUntyped(a, b, namespaces), convertUntyped(b, a, namespaces), comparer);
}
