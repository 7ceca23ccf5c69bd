import type { DynamicContext, StaticContext } from '../context.js';
import { requireCollation, type Collation } from '../values/collation.js';
import type { Comparer } from '../values/compare.js';

export function collationAt(site: StaticContext, uri?: string | null): Collation {
  return requireCollation(uri ?? site.defaultCollation, site.baseUri);
}

/** Without a URI, it has the default collation. */
export function comparerAt(context: DynamicContext, site: StaticContext, uri?: string | null): Comparer {
  return { collation: collationAt(site, uri), implicitTimezone: context.environment.implicitTimezone };
}
