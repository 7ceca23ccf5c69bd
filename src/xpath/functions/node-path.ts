/** `fn:path`. */
import { FN_NS } from '../../tree/namespace-uris.js';
import { ATTRIBUTE, COMMENT, DOCUMENT, ELEMENT, NAMESPACE, TEXT, type XdmNode } from '../../tree/node.js';

/** Past this many siblings, all are numbered at once, so that a path for each of them is not quadratic. */
const LONG_WALK = 64;

/** By parent. Trees never change, so this holds across transformations. */
const positionsOfChildren = new WeakMap<XdmNode, ReadonlyMap<XdmNode, number>>();

function numberChildren(parent: XdmNode): ReadonlyMap<XdmNode, number> {
  const positions = new Map<XdmNode, number>();
  const counts = new Map<number, number>();
  for (let child = parent.firstChild; child !== null; child = child.nextSibling) {
    const position = (counts.get(child.nameCode) ?? 0) + 1;
    counts.set(child.nameCode, position);
    positions.set(child, position);
  }
  positionsOfChildren.set(parent, positions);
  return positions;
}

/** A child's position among those of its kind and name. */
function positionOf(node: XdmNode, parent: XdmNode): number {
  let position = 1;
  let steps = 0;
  for (let sibling = node.previousSibling; sibling !== null; sibling = sibling.previousSibling) {
    if (++steps > LONG_WALK) return (positionsOfChildren.get(parent) ?? numberChildren(parent)).get(node)!;
    if (sibling.nameCode === node.nameCode) position++;
  }
  return position;
}

function stepTo(node: XdmNode, parent: XdmNode): string {
  const { uri, local, expanded } = node.name;
  if (node.kind === ATTRIBUTE) return `@${expanded}`;
  if (node.kind === NAMESPACE) return `namespace::${local || `*[Q{${FN_NS}}local-name()=""]`}`;
  const position = positionOf(node, parent);
  if (node.kind === ELEMENT) return `Q{${uri}}${local}[${position}]`;
  if (node.kind === TEXT) return `text()[${position}]`;
  return node.kind === COMMENT ? `comment()[${position}]` : `processing-instruction(${local})[${position}]`;
}

export function pathTo(node: XdmNode): string {
  let path = '';
  for (let step = node; step.parent !== null; step = step.parent) {
    path = `/${stepTo(step, step.parent)}${path}`;
  }
  return node.tree.root.kind === DOCUMENT ? path || '/' : `Q{${FN_NS}}root()${path}`;
}
