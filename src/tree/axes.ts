import { namespaceNodes } from './accessors.js';
import { ATTRIBUTE, ELEMENT, KIND_MASK, NAMESPACE, compareOrder, nextWithin, type XdmNode } from './node.js';

export type Accept = ((node: XdmNode) => boolean) | null;

/**
 * Walks an axis in its own order, over the nodes whose `nameCode & mask` is `code` and that `accept` takes.
 * With `found` it collects them all; without, it stops at the first and returns it.
 */
export type Scan = (
  origin: XdmNode,
  mask: number,
  code: number,
  accept: Accept,
  found: XdmNode[] | null,
) => XdmNode | null;

/** The mask of a name test. */
export const WHOLE_NAME = -1;

/** Below this many nodes, walking a tree is cheaper than indexing it. */
const INDEXED_TREE_SIZE = 200;

/** Offers a node to a scan, and tells whether the scan is over. */
function offer(node: XdmNode, accept: Accept, found: XdmNode[] | null): boolean {
  if (accept !== null && !accept(node)) return false;
  if (found === null) return true;
  found.push(node);
  return false;
}

function scanSiblings(
  first: XdmNode | null,
  mask: number,
  code: number,
  accept: Accept,
  found: XdmNode[] | null,
): XdmNode | null {
  for (let node = first; node !== null; node = node.nextSibling) {
    if ((node.nameCode & mask) === code && offer(node, accept, found)) return node;
  }
  return null;
}

function isAttached(node: XdmNode): boolean {
  return node.kind === ATTRIBUTE || node.kind === NAMESPACE;
}

/** The first node after `node` and its descendants. */
export function firstFollowing(node: XdmNode): XdmNode | null {
  if (isAttached(node)) return node.parent && nextWithin(node.parent, null);
  for (let current: XdmNode | null = node; current !== null; current = current.parent) {
    if (current.nextSibling !== null) return current.nextSibling;
  }
  return null;
}

export function hasIndex(origin: XdmNode, mask: number, code: number): boolean {
  return mask === WHOLE_NAME && (code & KIND_MASK) === ELEMENT && origin.tree.size > INDEXED_TREE_SIZE;
}

/** How many of these nodes of one tree, in document order, come before `order`. */
export function countBefore(nodes: readonly XdmNode[], order: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle].order < order) low = middle + 1;
    else high = middle;
  }
  return low;
}

function scanIndex(
  named: readonly XdmNode[],
  start: number,
  end: number,
  accept: Accept,
  found: XdmNode[] | null,
): XdmNode | null {
  for (let index = countBefore(named, start); index < named.length && named[index].order < end; index++) {
    if (offer(named[index], accept, found)) return named[index];
  }
  return null;
}

const self: Scan = (origin, mask, code, accept, found) =>
  (origin.nameCode & mask) === code && offer(origin, accept, found) ? origin : null;

const child: Scan = (origin, mask, code, accept, found) =>
  scanSiblings(origin.firstChild, mask, code, accept, found);

const attribute: Scan = (origin, mask, code, accept, found) =>
  scanSiblings(origin.firstAttribute, mask, code, accept, found);

const namespace: Scan = (origin, mask, code, accept, found) =>
  namespaceNodes(origin).find((node) => self(node, mask, code, accept, found)) ?? null;

const parent: Scan = (origin, mask, code, accept, found) =>
  origin.parent && self(origin.parent, mask, code, accept, found);

const ancestorOrSelf: Scan = (origin, mask, code, accept, found) => {
  for (let node: XdmNode | null = origin; node !== null; node = node.parent) {
    if ((node.nameCode & mask) === code && offer(node, accept, found)) return node;
  }
  return null;
};

const ancestor: Scan = (origin, mask, code, accept, found) =>
  origin.parent && ancestorOrSelf(origin.parent, mask, code, accept, found);

const descendant: Scan = (origin, mask, code, accept, found) => {
  if (origin.firstChild === null) return null;
  if (hasIndex(origin, mask, code)) {
    const end = firstFollowing(origin)?.order ?? origin.tree.size;
    return scanIndex(origin.tree.elementsNamed(code), origin.order + 1, end, accept, found);
  }
  for (let node: XdmNode | null = origin.firstChild; node !== null; node = nextWithin(node, origin)) {
    if ((node.nameCode & mask) === code && offer(node, accept, found)) return node;
  }
  return null;
};

const descendantOrSelf: Scan = (origin, mask, code, accept, found) =>
  self(origin, mask, code, accept, found) ?? descendant(origin, mask, code, accept, found);

const followingSibling: Scan = (origin, mask, code, accept, found) =>
  isAttached(origin) ? null : scanSiblings(origin.nextSibling, mask, code, accept, found);

const precedingSibling: Scan = (origin, mask, code, accept, found) => {
  for (let node = origin.previousSibling; node !== null; node = node.previousSibling) {
    if ((node.nameCode & mask) === code && offer(node, accept, found)) return node;
  }
  return null;
};

const following: Scan = (origin, mask, code, accept, found) => {
  const first = firstFollowing(origin);
  if (first !== null && hasIndex(origin, mask, code)) {
    return scanIndex(origin.tree.elementsNamed(code), first.order, origin.tree.size, accept, found);
  }
  for (let node = first; node !== null; node = nextWithin(node, null)) {
    if ((node.nameCode & mask) === code && offer(node, accept, found)) return node;
  }
  return null;
};

/** The node before `node` in document order, attributes aside. It may be an ancestor. */
export function previousInDocument(node: XdmNode): XdmNode | null {
  let previous = node.previousSibling;
  if (previous === null) return node.parent;
  while (previous.lastChild !== null) previous = previous.lastChild;
  return previous;
}

const preceding: Scan = (origin, mask, code, accept, found) => {
  const start = isAttached(origin) ? (origin.parent ?? origin) : origin;
  let nextAncestor = start.parent;
  if (hasIndex(origin, mask, code)) {
    const named = origin.tree.elementsNamed(code);
    for (let index = countBefore(named, start.order) - 1; index >= 0; index--) {
      const node = named[index];
      while (nextAncestor !== null && nextAncestor.order > node.order) nextAncestor = nextAncestor.parent;
      if (node !== nextAncestor && offer(node, accept, found)) return node;
    }
    return null;
  }
  for (let node = previousInDocument(start); node !== null; node = previousInDocument(node)) {
    if (node === nextAncestor) nextAncestor = node.parent;
    else if ((node.nameCode & mask) === code && offer(node, accept, found)) return node;
  }
  return null;
};

/** The child axis from its end. */
export const childBackwards: Scan = (origin, mask, code, accept, found) =>
  origin.lastChild &&
  (self(origin.lastChild, mask, code, accept, found) ??
    precedingSibling(origin.lastChild, mask, code, accept, found));

/** A child step and then another scan. It needs no list of the nodes in between. */
export function throughChildren(childMask: number, childCode: number, rest: Scan): Scan {
  return (origin, mask, code, accept, found) => {
    for (let node = origin.firstChild; node !== null; node = node.nextSibling) {
      if ((node.nameCode & childMask) !== childCode) continue;
      const first = rest(node, mask, code, accept, found);
      if (first !== null) return first;
    }
    return null;
  };
}

export const AXES = {
  self,
  child,
  attribute,
  namespace,
  parent,
  ancestor,
  'ancestor-or-self': ancestorOrSelf,
  descendant,
  'descendant-or-self': descendantOrSelf,
  'following-sibling': followingSibling,
  'preceding-sibling': precedingSibling,
  following,
  preceding,
} as const;

export type Axis = keyof typeof AXES;

export function isReverseAxis(axis: Axis): boolean {
  return axis === 'parent' || axis.startsWith('ancestor') || axis.startsWith('preceding');
}

/** Sorts in place and drops duplicates. Most paths are in order already, which one pass shows. */
export function inDocumentOrder(nodes: XdmNode[]): XdmNode[] {
  let sorted = 1;
  while (sorted < nodes.length && compareOrder(nodes[sorted - 1], nodes[sorted]) < 0) sorted++;
  if (sorted >= nodes.length) return nodes;
  nodes.sort(compareOrder);
  let kept = 1;
  for (let index = 1; index < nodes.length; index++) {
    if (nodes[index] !== nodes[kept - 1]) nodes[kept++] = nodes[index];
  }
  nodes.length = kept;
  return nodes;
}
