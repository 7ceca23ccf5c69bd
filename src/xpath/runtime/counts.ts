/** `count()` of steps that stylesheets number things by, which would otherwise cost quadratic time. */
import { AXES, countBefore, firstFollowing, hasIndex, type Accept, type Scan } from '../../tree/axes.js';
import { ELEMENT, type XdmNode } from '../../tree/node.js';
import type { Tree } from '../../tree/tree.js';

export function countOnAxis(scan: Scan, origin: XdmNode, mask: number, code: number): number {
  let count = 0;
  scan(origin, mask, code, () => ++count < 0, null);
  return count;
}

/** In an index, the count is a difference of two positions. */
export function countNamed(
  axis: 'descendant' | 'preceding',
  origin: XdmNode,
  mask: number,
  code: number,
): number {
  if (origin.kind !== ELEMENT || !hasIndex(origin, mask, code)) {
    return countOnAxis(AXES[axis], origin, mask, code);
  }
  const named = origin.tree.elementsNamed(code);
  if (axis === 'descendant') {
    const end = firstFollowing(origin)?.order ?? origin.tree.size;
    return countBefore(named, end) - countBefore(named, origin.order + 1);
  }
  let count = countBefore(named, origin.order);
  for (let above = origin.parent; above !== null; above = above.parent) {
    if (above.nameCode === code) count--;
  }
  return count;
}

/** For each tree, the last node with many preceding siblings, and how many of them passed the test. */
export type CountMemory = WeakMap<Tree, { node: XdmNode; count: number }>;

/** A shorter walk is not worth remembering. */
const LONG_WALK = 16;

/** Goes on from the last answer if it meets that node. `accept` must depend on its argument alone. */
export function countPrecedingSiblings(
  memory: CountMemory,
  origin: XdmNode,
  mask: number,
  code: number,
  accept: Accept,
): number {
  const known = memory.get(origin.tree);
  let count = 0;
  let steps = 0;
  for (let node: XdmNode | null = origin; node !== null; node = node.previousSibling, steps++) {
    if (steps > 0 && (node.nameCode & mask) === code && (accept === null || accept(node))) count++;
    if (node === known?.node) {
      known.node = origin;
      return (known.count += count);
    }
  }
  if (steps >= LONG_WALK) memory.set(origin.tree, { node: origin, count });
  return count;
}
