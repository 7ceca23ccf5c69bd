import { fail } from '../../diagnostics/error.js';
import { attributeValue, baseUriOf } from '../../tree/accessors.js';
import { isNCName, normalizeSpace, splitTokens } from '../../tree/characters.js';
import { FN_NS, XML_NS } from '../../tree/namespace-uris.js';
import {
  ATTRIBUTE,
  COMMENT,
  compareOrder,
  DOCUMENT,
  ELEMENT,
  NAMESPACE,
  TEXT,
  type XdmNode,
} from '../../tree/node.js';
import type { Tree } from '../../tree/tree.js';
import { describeValue } from '../values/describe.js';
import { anyURI, qnameValue, type Sequence } from '../values/items.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';

export const nodeFunctions = new FunctionSet(FN_NS);

const OF_CONTEXT = { lastDefaultsTo: 'context-item' } as const;

function defineAccessor(name: string, result: string, accessor: (node: XdmNode | null) => Sequence): void {
  nodeFunctions.define(`${name}([node()?]) as ${result}`, accessor, OF_CONTEXT);
}

function optionalUri(uri: string | null): Sequence {
  return uri === null ? null : anyURI(uri);
}

function distinctInOrder(nodes: Iterable<XdmNode>): XdmNode[] {
  return [...new Set(nodes)].sort(compareOrder);
}

function pathStep(node: XdmNode): string {
  const { uri, local, expanded } = node.name;
  if (node.kind === ATTRIBUTE) return `@${expanded}`;
  if (node.kind === NAMESPACE) return `namespace::${local || `*[Q{${FN_NS}}local-name()=""]`}`;
  let position = 1;
  for (let sibling = node.previousSibling; sibling !== null; sibling = sibling.previousSibling) {
    if (sibling.nameCode === node.nameCode) position++;
  }
  if (node.kind === ELEMENT) return `Q{${uri}}${local}[${position}]`;
  if (node.kind === TEXT) return `text()[${position}]`;
  return node.kind === COMMENT ? `comment()[${position}]` : `processing-instruction(${local})[${position}]`;
}

function pathTo(node: XdmNode): string {
  let path = '';
  for (let step = node; step.parent !== null; step = step.parent) path = `/${pathStep(step)}${path}`;
  return node.tree.root.kind === DOCUMENT ? path || '/' : `Q{${FN_NS}}root()${path}`;
}

function hasLanguage(language: string | null, node: XdmNode): boolean {
  for (let current: XdmNode | null = node; current !== null; current = current.parent) {
    const declared = attributeValue(current, 'lang', XML_NS);
    if (declared !== undefined) {
      return `${declared}-`.toLowerCase().startsWith(`${language ?? ''}-`.toLowerCase());
    }
  }
  return false;
}

function innermost(nodes: readonly XdmNode[]): XdmNode[] {
  const ancestors = new Set<XdmNode>();
  for (const node of nodes) {
    for (let above = node.parent; above !== null && !ancestors.has(above); above = above.parent) {
      ancestors.add(above);
    }
  }
  return distinctInOrder(nodes.filter((node) => !ancestors.has(node)));
}

function outermost(nodes: readonly XdmNode[]): XdmNode[] {
  const given = new Set(nodes);
  return distinctInOrder(given).filter((node) => {
    let above = node.parent;
    while (above !== null && !given.has(above)) above = above.parent;
    return above === null;
  });
}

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
  return elements.length > 1 ? distinctInOrder(elements) : elements;
}

function referencesTo(ids: readonly string[], node: XdmNode): XdmNode[] {
  const wanted = new Set(ids.map(normalizeSpace).filter(isNCName));
  const attributes = [...(documentTree(node, 'idref').annotations?.idrefAttributes ?? [])];
  return distinctInOrder(attributes.filter(({ value }) => splitTokens(value).some((id) => wanted.has(id))));
}

defineAccessor('name', 'xs:string', (node) => (node === null ? '' : node.name.lexical));
defineAccessor('local-name', 'xs:string', (node) => (node === null ? '' : node.name.local));
defineAccessor('namespace-uri', 'xs:anyURI', (node) => anyURI(node === null ? '' : node.name.uri));
defineAccessor('node-name', 'xs:QName?', (node) => (node?.name.local ? qnameValue(node.name) : null));
defineAccessor('nilled', 'xs:boolean?', (node) => (node?.kind === ELEMENT ? false : null));
defineAccessor('base-uri', 'xs:anyURI?', (node) => node && optionalUri(baseUriOf(node)));
defineAccessor('document-uri', 'xs:anyURI?', (node) =>
  node?.kind === DOCUMENT ? optionalUri(node.tree.documentUri) : null,
);
defineAccessor('root', 'node()?', (node) => node && node.tree.root);
defineAccessor('has-children', 'xs:boolean', (node) => node !== null && node.firstChild !== null);
defineAccessor('path', 'xs:string?', (node) => node && pathTo(node));

nodeFunctions.define('lang(xs:string?, [node()]) as xs:boolean', hasLanguage, OF_CONTEXT);
nodeFunctions.define('innermost(node()*) as node()*', innermost);
nodeFunctions.define('outermost(node()*) as node()*', outermost);
nodeFunctions.define('idref(xs:string*, [node()]) as node()*', referencesTo, OF_CONTEXT);

// The two differ only for elements whose own type is xs:ID, which needs a schema.
for (const name of ['id', 'element-with-id']) {
  nodeFunctions.defineContextual(
    `${name}(xs:string*, [node()]) as element()*`,
    (_context, site, references: readonly string[], node: XdmNode) =>
      elementsWithIds(site, references, documentTree(node, name)),
    OF_CONTEXT,
  );
}

nodeFunctions.defineContextual(
  'generate-id([node()?]) as xs:string',
  (context: DynamicContext, _site, node: XdmNode | null) =>
    node === null ? '' : context.environment.generateId(node),
  OF_CONTEXT,
);
