import type { Namespaces } from './namespaces.js';
import type { QName } from './qname.js';
import type { Tree } from './tree.js';

export const DOCUMENT = 1;
export const ELEMENT = 2;
export const ATTRIBUTE = 3;
export const TEXT = 4;
export const COMMENT = 5;
export const PROCESSING_INSTRUCTION = 6;
export const NAMESPACE = 7;

export type NodeKind = 1 | 2 | 3 | 4 | 5 | 6 | 7;

/** The bits of a name code that hold the node kind. */
export const KIND_MASK = 7;

/** A kind and a name in one integer, so that a name test is one comparison. */
export function nameCodeOf(kind: NodeKind, name: QName): number {
  return (name.fingerprint << 3) | kind;
}

/** Every kind of node has this one shape, which keeps property access monomorphic. */
export class XdmNode {
  readonly nameCode: number;
  firstChild: XdmNode | null = null;
  lastChild: XdmNode | null = null;
  /** On an attribute: the element's next attribute. */
  nextSibling: XdmNode | null = null;
  previousSibling: XdmNode | null = null;
  firstAttribute: XdmNode | null = null;
  /** Where the node starts in its file; for an attribute, where its value does. 0 if it was constructed. */
  line = 0;
  column = 0;

  constructor(
    readonly kind: NodeKind,
    /** A processing instruction's target and a namespace node's prefix are local names. */
    readonly name: QName,
    /** Empty for documents and elements: see `stringValue`. */
    public value: string,
    readonly parent: XdmNode | null,
    readonly tree: Tree,
    /** Position in document order within the tree. */
    readonly order: number,
    /** Empty for all but elements. */
    readonly namespaces: Namespaces,
  ) {
    this.nameCode = nameCodeOf(kind, name);
  }
}

/** The node after `node` in document order, within `top`. It needs no stack, so any depth is safe. */
export function nextWithin(node: XdmNode, top: XdmNode | null): XdmNode | null {
  if (node.firstChild !== null) return node.firstChild;
  for (let current: XdmNode | null = node; current !== null && current !== top; current = current.parent) {
    if (current.nextSibling !== null) return current.nextSibling;
  }
  return null;
}

export function stringValue(node: XdmNode): string {
  if (node.kind > ELEMENT) return node.value;
  const { firstChild } = node;
  if (firstChild !== null && firstChild === node.lastChild && firstChild.kind === TEXT) {
    return firstChild.value;
  }
  let text = '';
  for (let current = node.firstChild; current !== null; current = nextWithin(current, node)) {
    if (current.kind === TEXT) text += current.value;
  }
  return text;
}

/** Negative if `a` comes first in document order. */
export function compareOrder(a: XdmNode, b: XdmNode): number {
  if (a.tree !== b.tree) return a.tree.rank - b.tree.rank;
  if (a.order !== b.order || a === b) return a.order - b.order;
  // Namespace nodes share their element's number, and follow it in the order of their prefixes, `xml` first.
  if (a.kind !== b.kind) return a.kind - b.kind;
  return b.name.local !== 'xml' && (a.name.local === 'xml' || a.name.local < b.name.local) ? -1 : 1;
}
