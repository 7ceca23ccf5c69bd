/** `copy-of()`, `snapshot()` and the functions on unparsed entities. */
import { fail } from '../../diagnostics/error.js';
import { isFileUri, relativeReference } from '../../resources/uris.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { DOCUMENT, XdmNode } from '../../tree/node.js';
import type { UnparsedEntity } from '../../tree/tree.js';
import { definedFamily, type FunctionFamily } from '../../xpath/function-library.js';
import { FunctionSet, type StaticContext } from '../../xpath/functions/definition.js';
import { anyURI, type Item, type Sequence } from '../../xpath/values/items.js';
import type { Context } from '../runtime/context.js';
import { copiesOf, snapshotOf } from '../runtime/copies.js';
import { withContextItem } from './context-item.js';

function entityNamed(name: string, node: Item | null, code: string): UnparsedEntity | undefined {
  if (node instanceof XdmNode && node.tree.root.kind === DOCUMENT) {
    return node.tree.annotations?.unparsedEntities.get(name);
  }
  return fail(code, 'An unparsed entity can be looked up only from a node that is in a document.');
}

/** XSLT 1.0 stylesheets write the URI into pages, so it is relative to its document there, as in xsltproc. */
function entityUri({ environment }: Context, site: StaticContext, name: string, node: Item | null): Item {
  const uri = entityNamed(name, node, 'XTDE1370')?.systemId ?? '';
  if (!site.xslt10 || !isFileUri(uri)) return anyURI(uri);
  const reference = relativeReference(uri, (node as XdmNode).tree.baseUri);
  environment.entityUris.set(reference, uri);
  return anyURI(reference);
}

function entityPublicId(_context: Context, _site: unknown, name: string, node: Item | null): Item {
  return entityNamed(name, node, 'XTDE1380')?.publicId ?? '';
}

const functions = new FunctionSet(FN_NS);
const copying = { impure: true, lastDefaultsTo: 'context-item' } as const;
functions.defineContextual(
  'copy-of(sequence) as item()*',
  ({ environment }: Context, _, value: Sequence) => copiesOf(environment, value),
  copying,
);
functions.defineContextual(
  'snapshot(item()*) as item()*',
  ({ environment }: Context, _, items: readonly Item[]) =>
    items.map((item) => (item instanceof XdmNode ? snapshotOf(environment, item) : item)),
  copying,
);
functions.defineContextual('unparsed-entity-uri(xs:string, node()) as xs:anyURI', entityUri);
functions.defineContextual('unparsed-entity-public-id(xs:string, node()) as xs:string', entityPublicId);

export const nodeFunctions: readonly FunctionFamily[] = [
  ...functions.definitions.map(definedFamily),
  withContextItem('unparsed-entity-uri', '(xs:string, item()?) as xs:anyURI', entityUri),
  withContextItem('unparsed-entity-public-id', '(xs:string, item()?) as xs:string', entityPublicId),
];
