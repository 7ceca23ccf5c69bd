import { attributeValue, baseUriOf } from '../../tree/accessors.js';
import { inDocumentOrder } from '../../tree/axes.js';
import { FN_NS, XML_NS } from '../../tree/namespace-uris.js';
import { DOCUMENT, ELEMENT, type XdmNode } from '../../tree/node.js';
import { anyURI, qnameValue, type Sequence } from '../values/items.js';
import { FunctionSet, OF_CONTEXT } from './definition.js';
import { pathTo } from './node-path.js';

export const nodeFunctions = new FunctionSet(FN_NS);

function defineAccessor(name: string, result: string, accessor: (node: XdmNode | null) => Sequence): void {
  nodeFunctions.define(`${name}([node()?]) as ${result}`, accessor, OF_CONTEXT);
}

function optionalUri(uri: string | null): Sequence {
  return uri === null ? null : anyURI(uri);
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
  return inDocumentOrder(nodes.filter((node) => !ancestors.has(node)));
}

function outermost(nodes: readonly XdmNode[]): XdmNode[] {
  const given = new Set(nodes);
  return inDocumentOrder([...given]).filter((node) => {
    let above = node.parent;
    while (above !== null && !given.has(above)) above = above.parent;
    return above === null;
  });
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
