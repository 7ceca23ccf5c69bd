/** `=` and `!=` under the code point collation. Strings and nodes, the usual operands, need no atomizing. */
import { XdmNode, stringValue } from '../../tree/node.js';
import { hasStringValue, sameStringValue } from '../../tree/text-equality.js';
import type { DynamicContext, StaticContext } from '../context.js';
import { XS } from '../types/atomic-types.js';
import {
  AtomicValue,
  countOf,
  firstOf,
  isItemArray,
  itemsOf,
  type Item,
  type Sequence,
} from '../values/items.js';
import { compareGeneral, comparePlainNumbers, compareValues } from './comparisons.js';

/** Fewer items than this are searched faster than they are indexed. */
export const WORTH_INDEXING = 16;

/** The text of a string, a node or an untyped value; null for the rest, which compare by other rules. */
function textOf(value: Sequence): string | null {
  if (typeof value === 'string') return value;
  if (value instanceof XdmNode) return stringValue(value);
  return value instanceof AtomicValue && value.type === XS.untypedAtomic ? (value.value as string) : null;
}

/** Null if any item would be compared as something other than a string. */
export function textsOf(value: Sequence): string[] | null {
  const texts: string[] = [];
  for (const item of itemsOf(value)) {
    const text = textOf(item);
    if (text === null) return null;
    texts.push(text);
  }
  return texts;
}

/** A pure cache, since sequences never change. Null is for a sequence that is not all text. */
const textSets = new WeakMap<readonly Item[], ReadonlySet<string> | null | 'seen'>();

/** An index repays its cost only if it is searched more than once. */
function textSetOf(items: readonly Item[], searches: number): ReadonlySet<string> | null {
  let known = textSets.get(items);
  if (known === undefined && searches < 2) {
    textSets.set(items, 'seen');
    return null;
  }
  if (known === undefined || known === 'seen') {
    const texts = textsOf(items);
    textSets.set(items, (known = texts && new Set(texts)));
  }
  return known;
}

/** Null if either is not text. */
function sameText(a: Sequence, b: Sequence): boolean | null {
  if (a instanceof XdmNode && b instanceof XdmNode) return sameStringValue(a, b);
  const text = textOf(b instanceof XdmNode ? a : b);
  if (text === null) return null;
  if (a instanceof XdmNode) return hasStringValue(a, text);
  if (b instanceof XdmNode) return hasStringValue(b, text);
  const other = textOf(a);
  return other === null ? null : other === text;
}

/** Null if an item is met that is not text. */
function search(
  equal: boolean,
  value: Sequence,
  set: ReadonlySet<string> | null,
  wanted: Sequence,
): boolean | null {
  if (set !== null) {
    const text = textOf(wanted);
    return text === null ? null : set.has(text);
  }
  if (!isItemArray(value)) {
    const same = sameText(value, wanted);
    return same === null ? null : same === equal;
  }
  for (let index = 0; index < value.length; index++) {
    const same = sameText(value[index], wanted);
    if (same === null) return null;
    if (same === equal) return true;
  }
  return false;
}

function compareTexts(equal: boolean, longer: Sequence, shorter: Sequence): boolean | null {
  const set =
    equal && countOf(longer) >= WORTH_INDEXING ? textSetOf(longer as Item[], countOf(shorter)) : null;
  if (!isItemArray(shorter)) return search(equal, longer, set, shorter);
  for (const item of shorter) {
    const found = search(equal, longer, set, item);
    if (found !== false) return found;
  }
  return false;
}

export function compareText(
  equal: boolean,
  left: Sequence,
  right: Sequence,
  context: DynamicContext,
  site: StaticContext,
): boolean {
  const plain =
    typeof left === 'number' || left instanceof AtomicValue ? comparePlainNumbers('eq', left, right) : null;
  if (plain !== null) return plain === equal;
  const leftCount = countOf(left);
  const rightCount = countOf(right);
  let result: boolean | null;
  // In compatibility mode an empty sequence equals false().
  if (leftCount === 0) result = typeof firstOf(right) === 'boolean' ? null : false;
  else if (rightCount === 0) result = typeof firstOf(left) === 'boolean' ? null : false;
  else result = leftCount >= rightCount ? compareTexts(equal, left, right) : compareTexts(equal, right, left);
  return result ?? compareGeneral(equal ? 'eq' : 'ne', left, right, context, site);
}

export function compareWithString(
  equal: boolean,
  left: Sequence,
  right: string,
  context: DynamicContext,
  site: StaticContext,
): boolean {
  if (typeof left === 'string') return (left === right) === equal;
  if (left instanceof XdmNode) return hasStringValue(left, right) === equal;
  return compareText(equal, left, right, context, site);
}

/** `eq` or `ne`. */
export const compareTextValues: typeof compareValues = (operator, left, right, context, site) => {
  const same = sameText(left, right);
  return same === null ? compareValues(operator, left, right, context, site) : same === (operator === 'eq');
};

export function nodeEquals(node: XdmNode | null, text: string): boolean {
  return node !== null && hasStringValue(node, text);
}
