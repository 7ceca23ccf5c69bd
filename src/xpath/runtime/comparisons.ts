import { fail } from '../../diagnostics/error.js';
import { TEXT, XdmNode, compareOrder, stringValue } from '../../tree/node.js';
import type { DynamicContext, StaticContext } from '../context.js';
import { XS } from '../types/atomic-types.js';
import { atomize, effectiveBooleanValue } from '../values/atomize.js';
import { toDouble, untypedToDouble } from '../values/cast.js';
import {
  generalComparePair,
  valueCompare,
  type Comparer,
  type ComparisonOperator,
} from '../values/compare.js';
import { describeValue } from '../values/describe.js';
import {
  AtomicValue,
  countOf,
  firstOf,
  integer,
  isItemArray,
  isNumeric,
  typeOf,
  type Atomic,
  type Sequence,
} from '../values/items.js';
import { parseDouble } from '../values/lexical.js';
import { numericToDecimal } from '../values/numeric.js';
import { atomicToString, parseNumber10 } from '../values/strings.js';
import { comparerAt } from './comparer.js';
import { firstNumber10 } from './compatibility.js';
import { atomizeOperand } from './operands.js';
import { rangeEnds } from './ranges.js';

function compareNumbers(operator: ComparisonOperator, a: number, b: number): boolean {
  switch (operator) {
    case 'eq':
      return a === b;
    case 'ne':
      return a !== b;
    case 'lt':
      return a < b;
    case 'le':
      return a <= b;
    case 'gt':
      return a > b;
    case 'ge':
      return a >= b;
  }
}

/** A double, or an integer that a double holds exactly. */
export function plainNumber(value: Sequence): number | null {
  if (typeof value === 'number') return value;
  if (!(value instanceof AtomicValue) || value.type !== XS.integer) return null;
  return typeof value.value === 'number' ? value.value : null;
}

/** Null unless both sides are plain numbers, which needs none of the general rules. */
export function comparePlainNumbers(
  operator: ComparisonOperator,
  left: Sequence,
  right: Sequence,
): boolean | null {
  const a = plainNumber(left);
  const b = a === null ? null : plainNumber(right);
  return a === null || b === null ? null : compareNumbers(operator, a, b);
}

export function compareValues(
  operator: ComparisonOperator,
  left: Sequence,
  right: Sequence,
  context: DynamicContext,
  site: StaticContext,
): boolean | null {
  const a = atomizeOperand(left, operator);
  const b = atomizeOperand(right, operator);
  if (a === null || b === null) return null;
  return comparePlainNumbers(operator, a, b) ?? valueCompare(operator, a, b, comparerAt(context, site));
}

function isString(value: Atomic): boolean {
  return typeOf(value).family === 'string';
}

/** One pair of a general comparison in XPath 1.0 compatibility mode (XPath 3.1, section 3.7.2). */
function comparePair10(
  operator: ComparisonOperator,
  a: Atomic,
  b: Atomic,
  comparer: Comparer,
  site: StaticContext,
): boolean {
  if (isNumeric(a) || isNumeric(b) || (operator !== 'eq' && operator !== 'ne')) {
    const toNumber = site.xslt10 ? firstNumber10 : toDouble;
    return compareNumbers(operator, toNumber(a), toNumber(b));
  }
  if (isString(a) || isString(b)) {
    return valueCompare(operator, atomicToString(a), atomicToString(b), comparer);
  }
  return generalComparePair(operator, a, b, comparer, site.namespaces);
}

function isSingleBoolean(value: Sequence): boolean {
  return typeof firstOf(value) === 'boolean' && countOf(value) === 1;
}

/** An operand of a comparison with a boolean. XPath 1.0 orders a string or a number by its own value. */
function besideBoolean(value: Sequence, ordered10: boolean): number {
  const item = firstOf(value);
  if (ordered10 && item !== null && !(item instanceof XdmNode) && countOf(value) === 1) {
    return firstNumber10(item);
  }
  return Number(effectiveBooleanValue(value));
}

/** The number that a single node or plain number is compared as, beside a number. Null for the rest. */
export function comparedNumber(value: Sequence, site: StaticContext): number | null {
  const item = isItemArray(value) && value.length === 1 ? value[0] : value;
  if (!(item instanceof XdmNode) || item.kind > TEXT) return plainNumber(item);
  return site.xslt10 ? parseNumber10(stringValue(item)) : parseDouble(stringValue(item));
}

export function compareGeneral(
  operator: ComparisonOperator,
  left: Sequence,
  right: Sequence,
  context: DynamicContext,
  site: StaticContext,
): boolean {
  const isOrdered10 = site.xslt10 && operator !== 'eq' && operator !== 'ne';
  if (isOrdered10 || plainNumber(left) !== null || plainNumber(right) !== null) {
    const a = comparedNumber(left, site);
    const b = a === null ? null : comparedNumber(right, site);
    if (a !== null && b !== null) return compareNumbers(operator, a, b);
  }
  if (site.compatible && (isSingleBoolean(left) || isSingleBoolean(right))) {
    return compareNumbers(operator, besideBoolean(left, isOrdered10), besideBoolean(right, isOrdered10));
  }
  const comparer = comparerAt(context, site);
  const others = atomize(right);
  for (const a of atomize(left)) {
    for (const b of others) {
      const holds = site.compatible
        ? comparePair10(operator, a, b, comparer, site)
        : generalComparePair(operator, a, b, comparer, site.namespaces);
      if (holds) return true;
    }
  }
  return false;
}

/**
 * `left = from to to` and its kin, without listing the range. If any of its integers satisfies the
 * comparison, then so does one of its ends or the integer at the value itself.
 */
export function compareWithRange(
  operator: ComparisonOperator,
  left: Sequence,
  from: Sequence,
  to: Sequence,
  context: DynamicContext,
  site: StaticContext,
): boolean {
  const [first, last] = rangeEnds(from, to);
  if (first > last) return false;
  return atomize(left).some((value) => {
    const witnesses = [first, last];
    const number = untypedToDouble(value);
    if (isNumeric(number) && Number.isFinite(toDouble(number))) {
      const whole = numericToDecimal(number).toBigInt();
      if (whole > first && whole < last) witnesses.push(whole);
    }
    return compareGeneral(operator, number, witnesses.map(integer), context, site);
  });
}

/** A comparison with a number in XSLT 1.0 mode, where strings and nodes become numbers. */
export function compareWithNumber10(
  operator: ComparisonOperator,
  left: Sequence,
  right: number,
  context: DynamicContext,
  site: StaticContext,
): boolean {
  if (typeof left === 'number') return compareNumbers(operator, left, right);
  if (isSingleBoolean(left)) return compareGeneral(operator, left, right, context, site);
  if (!isItemArray(left)) return left !== null && compareNumbers(operator, firstNumber10(left), right);
  for (const item of left) if (compareNumbers(operator, firstNumber10(item), right)) return true;
  return false;
}

function nodeOperand(value: Sequence, operator: string): XdmNode | null {
  const item = firstOf(value);
  if (item === null || (item instanceof XdmNode && countOf(value) === 1)) return item;
  return fail(
    'XPTY0004',
    `An operand of "${operator}" must be a single node, but it is ${describeValue(value)}.`,
  );
}

export function compareNodes(operator: 'is' | '<<' | '>>', left: Sequence, right: Sequence): boolean | null {
  const a = nodeOperand(left, operator);
  const b = nodeOperand(right, operator);
  if (a === null || b === null) return null;
  if (operator === 'is') return a === b;
  return operator === '<<' ? compareOrder(a, b) < 0 : compareOrder(a, b) > 0;
}
