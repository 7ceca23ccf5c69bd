/** `document()`: XSLT 3.0, section 20.1. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { baseUriOf } from '../../tree/accessors.js';
import { trimSpace } from '../../tree/characters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { XdmNode } from '../../tree/node.js';
import { isAbsoluteUri } from '../../tree/uri.js';
import { FunctionSet, type StaticContext } from '../../xpath/functions/definition.js';
import { stringsArgument } from '../../xpath/runtime/arguments.js';
import { union } from '../../xpath/runtime/paths.js';
import { XS } from '../../xpath/types/atomic-types.js';
import { atomicSequenceType } from '../../xpath/types/sequence-type.js';
import { itemToString } from '../../xpath/values/atomize.js';
import { describeValue } from '../../xpath/values/describe.js';
import type { Item } from '../../xpath/values/items.js';
import { isCatchable } from '../runtime/catching.js';
import type { Context } from '../runtime/context.js';
import type { Transformation } from '../runtime/transformation.js';

const STRINGS = atomicSequenceType(XS.string, '*');
const ROLE = { label: 'argument 1 of document()', code: 'XPTY0004' };

/** In XSLT 1.0 mode, a document that cannot be had gives no nodes and a warning. */
function retrieve(
  transformation: Transformation,
  site: StaticContext,
  reference: string,
  base: string | null,
): readonly XdmNode[] {
  try {
    if (base === null && !isAbsoluteUri(reference)) {
      fail('XTDE1162', `There is no base URI that "${reference}" could be relative to.`);
    }
    return transformation.sourcesAt(site).resolve(trimSpace(reference), base);
  } catch (error) {
    if (!transformation.compilation.xslt10 || !isCatchable(transformation, error)) throw error;
    const { diagnostic } = error;
    const notes = diagnostic.location && [
      { message: 'It is read here.', location: transformation.running?.location },
    ];
    transformation.report({ notes, ...diagnostic, severity: 'warning' });
    return [];
  }
}

function document(
  { environment }: Context,
  site: StaticContext,
  references: readonly Item[],
  baseNodes?: readonly XdmNode[],
): readonly XdmNode[] {
  if (baseNodes && baseNodes.length !== 1 && !site.compatible) {
    fail('XPTY0004', `Argument 2 of document() must be one node, not ${describeValue(baseNodes)}.`);
  }
  const baseNode = baseNodes && union([baseNodes]).at(0);
  const baseOf = (item: Item): string | null => {
    if (baseNodes) return baseNode ? baseUriOf(baseNode) : null;
    return item instanceof XdmNode ? baseUriOf(item) : site.baseUri;
  };
  const found: (readonly XdmNode[])[] = [];
  for (const item of references) {
    const texts = site.compatible ? [itemToString(item)] : stringsArgument(item, STRINGS, ROLE);
    const entities = item instanceof XdmNode ? undefined : environment.entityUris;
    for (const text of texts) {
      found.push(retrieve(environment, site, entities?.get(text) ?? text, baseOf(item)));
    }
  }
  return found.length === 1 ? found[0] : union([found.flat()]);
}

function isStreamAvailable({ environment }: Context, site: StaticContext, href: string | null): boolean {
  try {
    return href !== null && environment.sourcesAt(site).resolve(href, site.baseUri).length > 0;
  } catch (error) {
    if (error instanceof DiagnosticError) return false;
    throw error;
  }
}

export const documentFunctions = new FunctionSet(FN_NS);
documentFunctions.defineContextual('document(item()*, [node()*]) as node()*', document);
documentFunctions.defineContextual('stream-available(xs:string?) as xs:boolean', isStreamAvailable);
