/** Run-time helpers for single values and plain sequences. */
import { fail } from '../../diagnostics/error.js';
import { splitTokens } from '../../tree/characters.js';
import { XdmNode, stringValue } from '../../tree/node.js';
import type { DynamicContext, StaticContext } from '../context.js';
import type { CastTarget } from '../parser/ast.js';
import { XS } from '../types/atomic-types.js';
import { convert, type Role } from '../types/convert.js';
import { showSequenceType } from '../types/display.js';
import { matchesSequenceType } from '../types/matching.js';
import { atomicSequenceType, type SequenceType } from '../types/sequence-type.js';
import { atomize, atomizeNode, itemToString } from '../values/atomize.js';
import { cast, castable, toDouble } from '../values/cast.js';
import { describeValue } from '../values/describe.js';
import {
  AtomicValue,
  EMPTY,
  appendTo,
  firstOf,
  integer,
  isNumeric,
  itemsOf,
  typeOf,
  type Atomic,
  type IntegerValue,
  type Item,
  type Sequence,
} from '../values/items.js';
import { atomicToString, numberToString10, parseNumber10 } from '../values/strings.js';

export type Focused<T> = (item: Item, position: number, size: number) => T;

export type { Role };

export function boxInteger(value: number): IntegerValue {
  return new AtomicValue(XS.integer, value);
}

export function requireFocus<T>(item: Item | null, part: T): T {
  if (item !== null) return part;
  return fail('XPDY0002', 'The expression needs a context item, and there is none here.', {
    remedy:
      'Start the path from a variable or a document. Functions and source-less runs have no context item.',
  });
}

export function isTrueNumber(value: number): boolean {
  return value !== 0 && !Number.isNaN(value);
}

/** The string value of the first item, as in XPath 1.0 compatibility mode. */
export function firstString(value: Sequence): string {
  if (typeof value === 'string') return value;
  const item = firstOf(value);
  if (item === null) return '';
  return item instanceof XdmNode ? stringValue(item) : itemToString(item);
}

/** The same, with numbers spelt as in XPath 1.0. */
export function firstString10(value: Sequence): string {
  if (typeof value === 'string') return value;
  const item = firstOf(value);
  if (item instanceof XdmNode) return stringValue(item);
  if (item === null) return '';
  return isNumeric(item) ? numberToString10(toDouble(item)) : itemToString(item);
}

function firstAtomic(value: Sequence): Atomic | null {
  const item = firstOf(value);
  return item instanceof XdmNode ? atomizeNode(item) : (atomize(item)[0] ?? null);
}

export function firstNumber(value: Sequence): number {
  if (typeof value === 'number') return value;
  const atomic = firstAtomic(value);
  return atomic === null ? NaN : toDouble(atomic);
}

/** The same, with numbers read as in XPath 1.0. */
export function firstNumber10(value: Sequence): number {
  if (typeof value === 'number') return value;
  const item = firstOf(value);
  if (item instanceof XdmNode) return parseNumber10(stringValue(item));
  if (typeof item === 'string') return parseNumber10(item);
  if (item instanceof AtomicValue && item.type === XS.untypedAtomic) {
    return parseNumber10(item.value as string);
  }
  return item instanceof AtomicValue && typeof item.value === 'number' ? item.value : firstNumber(item);
}

export function sumOfNodes10(nodes: readonly XdmNode[]): Atomic {
  let sum = 0;
  for (const node of nodes) sum += parseNumber10(stringValue(node));
  return nodes.length === 0 ? boxInteger(0) : sum;
}

const GENERAL_COMPARISONS: Readonly<Record<string, string>> = {
  eq: '=',
  ne: '!=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
};

/** `operator` is a symbol, a keyword or `concat()`. */
function tooManyValues(value: Sequence, operator: string): never {
  const subject = operator === 'concat()' ? 'An argument of concat()' : `An operand of "${operator}"`;
  let other = '';
  if (operator in GENERAL_COMPARISONS) other = `, or test them all with "${GENERAL_COMPARISONS[operator]}"`;
  else if (operator === '||' || operator === 'concat()') other = ', or join them with string-join(…)';
  else if (operator === '+') other = ', or add them up with sum(…)';
  return fail('XPTY0004', `${subject} must be a single value, but it is ${describeValue(value)}.`, {
    remedy: `Select one with (…)[1]${other}.`,
  });
}

/** Atomizes an operand that may have at most one value. */
export function atomizeOperand(value: Sequence, operator: string): Atomic | null {
  if (typeof value !== 'object' || value === null || value instanceof AtomicValue) return value;
  if (value instanceof XdmNode) return atomizeNode(value);
  const atomics = atomize(value);
  if (atomics.length > 1) tooManyValues(value, operator);
  return atomics.length > 0 ? atomics[0] : null;
}

export function concatOperand(value: Sequence, operator: string): string {
  const atomic = atomizeOperand(value, operator);
  return atomic === null ? '' : atomicToString(atomic);
}

/** An argument of type `xs:string` or `xs:string?`, as a JavaScript string. */
export function stringArgument(value: Sequence, type: SequenceType, role: Role): string | null {
  if (typeof value === 'string') return value;
  if (value instanceof XdmNode) return stringValue(value);
  const converted = firstOf(convert(value, type, role));
  return converted === null ? null : itemToString(converted);
}

export function stringsArgument(value: Sequence, type: SequenceType, role: Role): readonly string[] {
  return itemsOf(convert(value, type, role)).map(itemToString);
}

export function intArgument(value: Sequence, type: SequenceType, role: Role): number | null {
  const converted = firstOf(convert(value, type, role)) as IntegerValue | null;
  return converted && Number(converted.value);
}

export function boxOptionalInteger(value: number | null): IntegerValue | null {
  return value === null ? null : integer(value);
}

export function concatenate(values: readonly Sequence[]): Item[] {
  const items: Item[] = [];
  for (const value of values) appendTo(items, value);
  return items;
}

export function flatMapItems(input: readonly Item[], map: Focused<Sequence>): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < input.length; index++) {
    appendTo(items, map(input[index], index + 1, input.length));
  }
  return items;
}

const RANGE_LIMIT = 20_000_000;
const RANGE_BOUND = atomicSequenceType(XS.integer, '?');
const RANGE_ROLE = { label: 'an operand of "to"', code: 'XPTY0004' };

/** The ends of `from to to`. If it is empty, the first is the greater. */
export function rangeEnds(from: Sequence, to: Sequence): [first: bigint, last: bigint] {
  const [first, last] = [from, to].map(
    (bound) => firstOf(convert(bound, RANGE_BOUND, RANGE_ROLE)) as IntegerValue | null,
  );
  return first === null || last === null ? [1n, 0n] : [BigInt(first.value), BigInt(last.value)];
}

export function rangeLength(from: Sequence, to: Sequence): number {
  const [first, last] = rangeEnds(from, to);
  return Math.max(0, Number(last - first) + 1);
}

export function range(from: Sequence, to: Sequence): readonly Item[] {
  const [first, last] = rangeEnds(from, to);
  const length = Number(last - first) + 1;
  if (length <= 0) return EMPTY;
  if (length > RANGE_LIMIT) fail('XPDY0130', `A range may hold ${RANGE_LIMIT} integers, not ${length}.`);
  const start = Number(first);
  const small = Number.isSafeInteger(start) && Number.isSafeInteger(start + length);
  const items: Item[] = [];
  for (let offset = 0; offset < length; offset++) {
    items.push(small ? boxInteger(start + offset) : integer(first + BigInt(offset)));
  }
  return items;
}

export type Operation = (a: Atomic, b: Atomic, implicitTimezone: number) => Atomic;

export function calculate(
  operation: Operation,
  symbol: string,
  left: Sequence,
  right: Sequence,
  context: DynamicContext,
): Atomic | null {
  const a = atomizeOperand(left, symbol);
  const b = atomizeOperand(right, symbol);
  return a === null || b === null ? null : operation(a, b, context.environment.implicitTimezone);
}

export function applySign(
  operation: (a: Atomic) => Atomic,
  symbol: string,
  operand: Sequence,
): Atomic | null {
  const atomic = atomizeOperand(operand, symbol);
  return atomic === null ? null : operation(atomic);
}

/** An arithmetic operand in XPath 1.0 compatibility mode: a double, unless it is a date or the like. */
export function compatibleOperand(value: Sequence): Atomic {
  const atomic = firstAtomic(value);
  if (atomic === null) return NaN;
  const isText = typeOf(atomic).family === 'string' || typeOf(atomic) === XS.untypedAtomic;
  return isText || typeof atomic === 'boolean' || isNumeric(atomic) ? toDouble(atomic) : atomic;
}

export function treat(value: Sequence, type: SequenceType): Sequence {
  if (matchesSequenceType(value, type)) return value;
  return fail('XPDY0050', `Cannot treat ${describeValue(value)} as ${showSequenceType(type)}.`);
}

function castOperands(atomic: Atomic, target: CastTarget): readonly Atomic[] | null {
  if (!target.list) return [atomic];
  const { family } = typeOf(atomic);
  return family === 'string' || family === 'untypedAtomic' ? splitTokens(atomicToString(atomic)) : null;
}

export function castValue(
  value: Sequence,
  target: CastTarget,
  optional: boolean,
  site: StaticContext,
): Sequence {
  const atomic = atomizeOperand(value, 'cast as');
  if (atomic === null) {
    if (optional) return null;
    fail('XPTY0004', `Cannot cast an empty sequence to xs:${target.item.name}.`, {
      remedy: `Write "cast as xs:${target.item.name}?" if there may be no value.`,
    });
  }
  if (target.item === XS.QName) {
    return cast(atomic, XS.QName, site.namespaces.with('', site.defaultElementNamespace));
  }
  if (!target.list) return cast(atomic, target.item);
  const tokens =
    castOperands(atomic, target) ?? fail('XPTY0004', `Cannot cast ${describeValue(atomic)} to a list.`);
  if (tokens.length === 0) fail('FORG0001', `A list of xs:${target.item.name} cannot be empty.`);
  return tokens.map((token) => cast(token, target.item));
}

export function isCastable(
  value: Sequence,
  target: CastTarget,
  optional: boolean,
  site: StaticContext,
): boolean {
  const atomics = atomize(value);
  if (atomics.length !== 1) return optional && atomics.length === 0;
  const operands = castOperands(atomics[0], target) ?? [];
  return operands.length > 0 && operands.every((operand) => castable(operand, target.item, site.namespaces));
}

export function substringBefore(text: string, part: string): string {
  return text.slice(0, Math.max(0, text.indexOf(part)));
}

export function substringAfter(text: string, part: string): string {
  const index = text.indexOf(part);
  return index < 0 ? '' : text.slice(index + part.length);
}
