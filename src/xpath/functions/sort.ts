import { FN_NS } from '../../tree/namespace-uris.js';
import { comparerAt } from '../runtime/comparer.js';
import { atomize } from '../values/atomize.js';
import { compareAtomic, type Comparer } from '../values/compare.js';
import type { Atomic, FunctionItem, Item, Sequence } from '../values/items.js';
import { isNaNValue } from '../values/numeric.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';
import { CALLS_BACK } from './higher-order.js';

export const sortFunctions = new FunctionSet(FN_NS);

/** NaN sorts before all other values. */
function compareKeys(a: readonly Atomic[], b: readonly Atomic[], comparer: Comparer): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    let order = compareAtomic(a[index], b[index], comparer);
    if (Number.isNaN(order)) order = Number(isNaNValue(b[index])) - Number(isNaNValue(a[index]));
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Sorts the items of a sequence or the members of an array. */
export function sortValues<T extends Sequence>(
  context: DynamicContext,
  site: StaticContext,
  values: readonly T[],
  collation?: string | null,
  keyOf?: FunctionItem,
): T[] {
  const comparer = comparerAt(context, site, collation);
  return values
    .map((value) => ({ value, key: atomize(keyOf ? keyOf.call(context, [value]) : value) }))
    .sort((a, b) => compareKeys(a.key, b.key, comparer))
    .map(({ value }) => value);
}

sortFunctions.defineContextual(
  'sort(item()*, [xs:string?], [function(item()) as xs:anyAtomicType*]) as item()*',
  sortValues<Item>,
  CALLS_BACK,
);
