/** The functions that compare strings under a collation, and those that tell about collations. */
import { splitTokens, trimSpace } from '../../tree/characters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import type { Environment } from '../context.js';
import { collationAt } from '../runtime/comparer.js';
import { XS } from '../types/atomic-types.js';
import type { Collation } from '../values/collation.js';
import { CollationKeys } from '../values/collations/keys.js';
import { AtomicValue, type Sequence } from '../values/items.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';

export const collationFunctions = new FunctionSet(FN_NS);

function defineMatch(
  name: string,
  result: string,
  match: (collation: Collation, text: string, part: string) => Sequence,
): void {
  collationFunctions.defineContextual(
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

collationFunctions.defineContextual(
  'contains-token(xs:string*, xs:string, [xs:string]) as xs:boolean',
  (_context, site, texts: readonly string[], token: string, uri?: string) => {
    const collation = collationAt(site, uri);
    const wanted = trimSpace(token);
    return texts.some((text) => splitTokens(text).some((found) => collation.equals(found, wanted)));
  },
  { selfContained: true },
);

collationFunctions.defineContextual(
  'compare(xs:string?, xs:string?, [xs:string]) as int?',
  (_context, site, a: string | null, b: string | null, uri?: string) => {
    const collation = collationAt(site, uri);
    return a === null || b === null ? null : Math.sign(collation.compare(a, b));
  },
);

collationFunctions.define(
  'codepoint-equal(xs:string?, xs:string?) as xs:boolean?',
  (a: string | null, b: string | null) => (a === null || b === null ? null : a === b),
);

/** Keys depend on those issued before, so each transformation starts afresh and is repeatable. */
const keysByTransformation = new WeakMap<Environment, CollationKeys>();

collationFunctions.defineContextual(
  'default-collation() as xs:string',
  (_: DynamicContext, site: StaticContext) => site.defaultCollation,
);

collationFunctions.defineContextual(
  'collation-key(xs:string, [xs:string]) as xs:base64Binary',
  ({ environment }: DynamicContext, site: StaticContext, text: string, uri?: string) => {
    let keys = keysByTransformation.get(environment);
    if (!keys) keysByTransformation.set(environment, (keys = new CollationKeys()));
    return new AtomicValue(XS.base64Binary, keys.keyFor(text, collationAt(site, uri)));
  },
);
