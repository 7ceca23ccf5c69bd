import { readFileSync } from 'node:fs';
import type { Documents } from '../../../src/documents/documents.js';
import { attributeValue, childElements } from '../../../src/tree/accessors.js';
import { ARRAY_NS, ERR_NS, FN_NS, MAP_NS, MATH_NS, XS_NS, XSI_NS } from '../../../src/tree/namespace-uris.js';
import { Namespaces } from '../../../src/tree/namespaces.js';
import type { XdmNode } from '../../../src/tree/node.js';
import { registerCollation } from '../../../src/xpath/values/collation.js';
import { offlineLoader } from '../files.js';
import { children, pathIn, uriIn } from './catalog.js';

const PREFIXES = {
  xs: XS_NS,
  xsi: XSI_NS,
  fn: FN_NS,
  math: MATH_NS,
  map: MAP_NS,
  array: ARRAY_NS,
  err: ERR_NS,
};

export const STANDARD_NAMESPACES = Object.entries(PREFIXES).reduce(
  (namespaces, [prefix, uri]) => namespaces.with(prefix, uri),
  Namespaces.EMPTY,
);

/** For an expression that stands in the catalog. The catalog's own default namespace does not apply. */
export function namespacesAt(element: XdmNode, outer = STANDARD_NAMESPACES): Namespaces {
  return outer.overlaidWith(element.namespaces.with('', ''));
}

/** Both suites ask the driver to supply a collation that ignores case. */
export function registerCaseBlindCollation(uri: string): void {
  registerCollation(uri, 'http://www.w3.org/2013/collation/UCA?strength=secondary');
}

/** The `source` and `resource` elements of an environment, by the URI that a case knows them by. */
export function resourcesOf(environment: XdmNode | undefined): Map<string, XdmNode> {
  const elements = [
    ...children(environment, 'source'),
    ...children(environment, 'resource'),
    ...children(environment, 'collection').flatMap(childElements),
  ];
  return new Map(
    elements
      .filter((element) => attributeValue(element, 'uri') && pathIn(element))
      .map((element) => [uriIn(element, 'uri')!, element]),
  );
}

const plainLoader = offlineLoader();

/** Cases that map no URIs share one loader, and so the documents that it has parsed. */
export function loaderFor(environment: XdmNode | undefined): Documents {
  const mapped = new Map(
    [...resourcesOf(environment)].filter(([uri, element]) => uri !== uriIn(element, 'file')),
  );
  if (mapped.size === 0) return plainLoader;
  return offlineLoader((uri) => (mapped.has(uri) ? readFileSync(pathIn(mapped.get(uri)!)!) : undefined));
}

/** The `collection` element for an absolute URI, or for null, the default collection. */
export function collectionAt(environment: XdmNode | undefined, uri: string | null): XdmNode | undefined {
  return children(environment, 'collection').find(
    (collection) => (attributeValue(collection, 'uri') ? uriIn(collection, 'uri') : null) === uri,
  );
}
