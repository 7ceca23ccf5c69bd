/** The functions that ask whether values are the same. */
import { fail } from '../../diagnostics/error.js';
import { attributeNode, attributesOf } from '../../tree/accessors.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { ELEMENT, NAMESPACE, TEXT, XdmNode } from '../../tree/node.js';
import { comparerAt } from '../runtime/comparer.js';
import { XdmArray } from '../values/array.js';
import { AtomicTable } from '../values/atomic-table.js';
import type { Collation } from '../values/collation.js';
import { equalityOf, sameValue, type Comparer } from '../values/compare.js';
import { describeValue } from '../values/describe.js';
import {
  FunctionItem,
  integer,
  isAtomic,
  itemsOf,
  type Atomic,
  type Item,
  type Sequence,
} from '../values/items.js';
import { XdmMap } from '../values/map.js';
import { FunctionSet, type DynamicContext } from './definition.js';

export const equalityFunctions = new FunctionSet(FN_NS);

/** Compares two nodes without their children. */
function shallowEqual(a: XdmNode, b: XdmNode, collation: Collation): boolean {
  if (a.nameCode !== b.nameCode) return false;
  if (a.kind === NAMESPACE) return a.value === b.value;
  if (a.kind > ELEMENT) return collation.equals(a.value, b.value);
  const attributes = attributesOf(a);
  if (attributes.length !== attributesOf(b).length) return false;
  return attributes.every(({ name, value }) => {
    const other = attributeNode(b, name.local, name.uri);
    return other !== null && collation.equals(value, other.value);
  });
}

function skipCommentsAndInstructions(first: XdmNode | null): XdmNode | null {
  let node = first;
  while (node !== null && node.kind > TEXT) node = node.nextSibling;
  return node;
}

/** It keeps its own list of work, so any depth is safe. */
function nodesEqual(first: XdmNode, second: XdmNode, collation: Collation): boolean {
  const pending = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    if (pair[0] === pair[1]) continue;
    if (!shallowEqual(pair[0], pair[1], collation)) return false;
    let a = skipCommentsAndInstructions(pair[0].firstChild);
    let b = skipCommentsAndInstructions(pair[1].firstChild);
    while (a !== null && b !== null) {
      pending.push([a, b]);
      a = skipCommentsAndInstructions(a.nextSibling);
      b = skipCommentsAndInstructions(b.nextSibling);
    }
    if (a !== b) return false;
  }
  return true;
}

function mapsEqual(a: XdmMap, b: XdmMap, comparer: Comparer): boolean {
  if (a.size !== b.size) return false;
  for (const [key, value] of a.entries()) {
    const other = b.get(key);
    if (other === undefined || !deepEqual(value, other, comparer)) return false;
  }
  return true;
}

function refuseFunction(item: Item): void {
  if (item instanceof FunctionItem && !(item instanceof XdmMap || item instanceof XdmArray)) {
    fail('FOTY0015', `deep-equal() cannot compare ${describeValue(item)}: functions have no equality.`);
  }
}

function itemsEqual(a: Item, b: Item, comparer: Comparer): boolean {
  refuseFunction(a);
  refuseFunction(b);
  if (isAtomic(a)) return isAtomic(b) && sameValue(a, b, comparer);
  if (a instanceof XdmNode) return b instanceof XdmNode && nodesEqual(a, b, comparer.collation);
  if (a instanceof XdmMap) return b instanceof XdmMap && mapsEqual(a, b, comparer);
  const { members } = a as XdmArray;
  if (!(b instanceof XdmArray) || members.length !== b.members.length) return false;
  return members.every((member, index) => deepEqual(member, b.members[index], comparer));
}

/** `fn:deep-equal`. */
export function deepEqual(left: Sequence, right: Sequence, comparer: Comparer): boolean {
  const [a, b] = [itemsOf(left), itemsOf(right)];
  return a.length === b.length && a.every((item, index) => itemsEqual(item, b[index], comparer));
}

equalityFunctions.defineContextual(
  'deep-equal(sequence, sequence, [xs:string]) as xs:boolean',
  (context: DynamicContext, site, a: Sequence, b: Sequence, collation?: string) =>
    deepEqual(a, b, comparerAt(context, site, collation)),
);

equalityFunctions.defineContextual(
  'distinct-values(xs:anyAtomicType*, [xs:string]) as xs:anyAtomicType*',
  (context: DynamicContext, site, values: readonly Atomic[], collation?: string) => {
    const seen = new AtomicTable<true>(comparerAt(context, site, collation));
    return values.filter((value) => {
      if (seen.get(value)) return false;
      seen.set(value, true);
      return true;
    });
  },
);

equalityFunctions.defineContextual(
  'index-of(xs:anyAtomicType*, xs:anyAtomicType, [xs:string]) as xs:integer*',
  (context: DynamicContext, site, values: readonly Atomic[], sought: Atomic, collation?: string) => {
    const comparer = comparerAt(context, site, collation);
    const positions: Item[] = [];
    values.forEach((value, index) => {
      if (equalityOf(value, sought, comparer)) positions.push(integer(index + 1));
    });
    return positions;
  },
);
