import { Namespaces } from '../tree/namespaces.js';
import type { StaticContext } from './context.js';
import { CODEPOINT_COLLATION_URI } from './values/collation.js';

/** A static context with the defaults filled in. All have one shape, since helpers read them on hot paths. */
export function staticContext(parts: Partial<StaticContext>): StaticContext {
  return {
    namespaces: parts.namespaces ?? Namespaces.EMPTY,
    defaultElementNamespace: parts.defaultElementNamespace ?? '',
    baseUri: parts.baseUri ?? null,
    defaultCollation: parts.defaultCollation ?? CODEPOINT_COLLATION_URI,
    decimalFormats: parts.decimalFormats ?? new Map(),
    compatible: parts.compatible ?? false,
    xslt10: parts.xslt10 ?? false,
    package: parts.package ?? null,
  };
}
