/** The functions on node identifiers: Functions and Operators 3.1, section 14.5. */
import { fail } from '../../diagnostics/error.js';
import { inDocumentOrder } from '../../tree/axes.js';
import { isNCName, normalizeSpace, splitTokens } from '../../tree/characters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { DOCUMENT, type XdmNode } from '../../tree/node.js';
import type { Tree } from '../../tree/tree.js';
import { describeValue } from '../values/describe.js';
import { FunctionSet, OF_CONTEXT, type DynamicContext, type StaticContext } from './definition.js';

export const identifierFunctions = new FunctionSet(FN_NS);

/** For each ID, the attributes that refer to it. */
type References = ReadonlyMap<string, readonly XdmNode[]>;

/** Trees never change, so this holds across transformations. */
const referencesByTree = new WeakMap<Tree, References>();

function documentTree(node: XdmNode, owner: string): Tree {
  if (node.tree.root.kind === DOCUMENT) return node.tree;
  return fail('FODC0001', `${owner}() searches a document, but ${describeValue(node)} is not in one.`);
}

function elementsWithIds(site: StaticContext, references: readonly string[], tree: Tree): XdmNode[] {
  const elements: XdmNode[] = [];
  for (const id of references.flatMap(splitTokens)) {
    const element = tree.elementWithId(id);
    // XPath 1.0 does not ask that an ID be a name.
    if (element !== null && (site.compatible || isNCName(id))) elements.push(element);
  }
  return inDocumentOrder(elements);
}

function indexReferences(tree: Tree): References {
  const references = new Map<string, XdmNode[]>();
  for (const attribute of tree.annotations?.idrefAttributes ?? []) {
    for (const id of splitTokens(attribute.value)) {
      const others = references.get(id);
      if (others) others.push(attribute);
      else references.set(id, [attribute]);
    }
  }
  referencesByTree.set(tree, references);
  return references;
}

function referencesTo(ids: readonly string[], node: XdmNode): XdmNode[] {
  const tree = documentTree(node, 'idref');
  const references = referencesByTree.get(tree) ?? indexReferences(tree);
  const wanted = new Set(ids.map(normalizeSpace).filter(isNCName));
  return inDocumentOrder([...wanted].flatMap((id) => references.get(id) ?? []));
}

identifierFunctions.define('idref(xs:string*, [node()]) as node()*', referencesTo, OF_CONTEXT);

// The two differ only for elements whose own type is xs:ID, which needs a schema.
for (const name of ['id', 'element-with-id']) {
  identifierFunctions.defineContextual(
    `${name}(xs:string*, [node()]) as element()*`,
    (_context, site, references: readonly string[], node: XdmNode) =>
      elementsWithIds(site, references, documentTree(node, name)),
    OF_CONTEXT,
  );
}

identifierFunctions.defineContextual(
  'generate-id([node()?]) as xs:string',
  (context: DynamicContext, _site, node: XdmNode | null) =>
    node === null ? '' : context.environment.generateId(node),
  OF_CONTEXT,
);
