/** Sorting, and the functions that compare strings under a collation. */
import { splitTokens, trimSpace } from '../../tree/characters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { atomize } from '../values/atomize.js';
import { requireCollation, type Collation } from '../values/collation.js';
import { compareAtomic, type Comparer } from '../values/compare.js';
import type { Atomic, FunctionItem, Item, Sequence } from '../values/items.js';
import { isNaNValue } from '../values/numeric.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';
import { CALLS_BACK } from './higher-order.js';

export const orderingFunctions = new FunctionSet(FN_NS);

function collationAt(site: StaticContext, uri?: string | null): Collation {
  return requireCollation(uri ?? site.defaultCollation, site.baseUri);
}

/** Without a URI, it has the default collation. */
export function comparerAt(context: DynamicContext, site: StaticContext, uri?: string | null): Comparer {
  return { collation: collationAt(site, uri), implicitTimezone: context.environment.implicitTimezone };
}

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

function defineMatch(
  name: string,
  result: string,
  match: (collation: Collation, text: string, part: string) => Sequence,
): void {
  orderingFunctions.defineContextual(
    `${name}(xs:string?, xs:string?, [xs:string]) as ${result}`,
    (_context, site, text: string | null, part: string | null, uri?: string) =>
      match(collationAt(site, uri), text ?? '', part ?? ''),
    { selfContained: true },
  );
}

defineMatch('contains', 'xs:boolean', (collation, text, part) => collation.contains(text, part));
defineMatch('starts-with', 'xs:boolean', (collation, text, part) => collation.startsWith(text, part));
defineMatch('ends-with', 'xs:boolean', (collation, text, part) => collation.endsWith(text, part));
defineMatch('substring-before', 'xs:string', (collation, text, part) =>
  text.slice(0, collation.find(text, part)?.[0] ?? 0),
);
defineMatch('substring-after', 'xs:string', (collation, text, part) =>
  text.slice(collation.find(text, part)?.[1] ?? text.length),
);

orderingFunctions.defineContextual(
  'contains-token(xs:string*, xs:string, [xs:string]) as xs:boolean',
  (_context, site, texts: readonly string[], token: string, uri?: string) => {
    const collation = collationAt(site, uri);
    const wanted = trimSpace(token);
    return texts.some((text) => splitTokens(text).some((found) => collation.equals(found, wanted)));
  },
  { selfContained: true },
);

orderingFunctions.defineContextual(
  'compare(xs:string?, xs:string?, [xs:string]) as int?',
  (_context, site, a: string | null, b: string | null, uri?: string) => {
    const collation = collationAt(site, uri);
    return a === null || b === null ? null : Math.sign(collation.compare(a, b));
  },
);

orderingFunctions.define(
  'codepoint-equal(xs:string?, xs:string?) as xs:boolean?',
  (a: string | null, b: string | null) => (a === null || b === null ? null : a === b),
);

orderingFunctions.defineContextual(
  'sort(item()*, [xs:string?], [function(item()) as xs:anyAtomicType*]) as item()*',
  sortValues<Item>,
  CALLS_BACK,
);
