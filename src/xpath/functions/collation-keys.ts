/** The functions that tell about collations rather than use them. */
import { FN_NS } from '../../tree/namespace-uris.js';
import type { Environment } from '../context.js';
import { XS } from '../types/atomic-types.js';
import { requireCollation } from '../values/collation.js';
import { CollationKeys } from '../values/collations/keys.js';
import { AtomicValue } from '../values/items.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';

export const collationKeyFunctions = new FunctionSet(FN_NS);

/** Keys depend on those issued before, so each transformation starts afresh and is repeatable. */
const keysByTransformation = new WeakMap<Environment, CollationKeys>();

collationKeyFunctions.defineContextual(
  'default-collation() as xs:string',
  (_: DynamicContext, site: StaticContext) => site.defaultCollation,
);

collationKeyFunctions.defineContextual(
  'collation-key(xs:string, [xs:string]) as xs:base64Binary',
  ({ environment }: DynamicContext, site: StaticContext, text: string, uri?: string) => {
    const collation = requireCollation(uri ?? site.defaultCollation, site.baseUri);
    let keys = keysByTransformation.get(environment);
    if (!keys) keysByTransformation.set(environment, (keys = new CollationKeys()));
    return new AtomicValue(XS.base64Binary, keys.keyFor(text, collation));
  },
);
