import type { Location } from '../diagnostics/diagnostic.js';
import { XML_NS } from './namespace-uris.js';
import { Namespaces } from './namespaces.js';
import { ELEMENT, NAMESPACE, XdmNode } from './node.js';
import { qname } from './qname.js';
import { resolveUri } from './uri.js';

export function attributeNode(element: XdmNode, local: string, uri = ''): XdmNode | null {
  for (let attribute = element.firstAttribute; attribute !== null; attribute = attribute.nextSibling) {
    if (attribute.name.local === local && attribute.name.uri === uri) return attribute;
  }
  return null;
}

export function attributeValue(element: XdmNode, local: string, uri = ''): string | undefined {
  return attributeNode(element, local, uri)?.value;
}

export function attributesOf(element: XdmNode): XdmNode[] {
  const attributes = [];
  for (let attribute = element.firstAttribute; attribute !== null; attribute = attribute.nextSibling) {
    attributes.push(attribute);
  }
  return attributes;
}

export function childrenOf(parent: XdmNode): XdmNode[] {
  const children = [];
  for (let child = parent.firstChild; child !== null; child = child.nextSibling) children.push(child);
  return children;
}

export function childElements(parent: XdmNode): XdmNode[] {
  return childrenOf(parent).filter((child) => child.kind === ELEMENT);
}

/** An element's namespace nodes. They are made on first use, and keep their identity after that. */
export function namespaceNodes(element: XdmNode): readonly XdmNode[] {
  if (element.kind !== ELEMENT) return [];
  const { tree, order } = element;
  const known = tree.annotate().namespaceNodes;
  let nodes = known.get(element);
  if (!nodes) {
    nodes = [['xml', XML_NS], ...[...element.namespaces.bindings].sort(([a], [b]) => (a < b ? -1 : 1))].map(
      ([prefix, uri]) => new XdmNode(NAMESPACE, qname(prefix), uri, element, tree, order, Namespaces.EMPTY),
    );
    known.set(element, nodes);
  }
  return nodes;
}

/** The base URI, after `xml:base`, external entities and inclusions. */
export function baseUriOf(node: XdmNode): string | null {
  if (node.kind === NAMESPACE) return null;
  const entityUris = node.tree.annotations?.entityUris;
  const references: string[] = [];
  let base = node.tree.baseUri;
  for (let current: XdmNode | null = node; current !== null; current = current.parent) {
    const inclusionBase = node.tree.annotations?.inclusionBases.get(current);
    if (inclusionBase !== undefined) {
      base = inclusionBase;
      break;
    }
    const reference = attributeValue(current, 'base', XML_NS);
    if (reference !== undefined) references.push(reference);
    const entityUri = entityUris?.get(current);
    if (entityUri !== undefined) {
      base = entityUri;
      break;
    }
  }
  return references.reduceRight((outer, reference) => resolveUri(reference, outer), base);
}

/** The file and position that a node was read from. A constructed node has none. */
export function locationOf(node: XdmNode): Location | undefined {
  const entityUris = node.tree.annotations?.entityUris;
  let uri: string | undefined;
  let positioned: XdmNode | undefined;
  for (let current: XdmNode | null = node; current !== null && !uri; current = current.parent) {
    if (current.line > 0) positioned ??= current;
    uri = entityUris?.get(current);
  }
  uri ??= node.tree.documentUri ?? (positioned && node.tree.baseUri) ?? undefined;
  return uri ? { uri, line: positioned?.line ?? 0, column: positioned?.column ?? 0 } : undefined;
}
