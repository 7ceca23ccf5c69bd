/** Run-time helpers that walk an axis. */
import { firstFollowing, inDocumentOrder, type Accept, type Axis, type Scan } from '../../tree/axes.js';
import { ATTRIBUTE, NAMESPACE, compareOrder, type XdmNode } from '../../tree/node.js';
import { atomize } from '../values/atomize.js';
import { toDouble } from '../values/cast.js';
import { EMPTY, isItemArray, type Sequence } from '../values/items.js';
import { earlier, positionIn, type Nodes } from './paths.js';

/** The nodes on an axis, in the order of the axis. */
export function selectOnAxis(
  scan: Scan,
  origin: XdmNode,
  mask: number,
  code: number,
  accept: Accept,
): XdmNode[] {
  const found: XdmNode[] = [];
  scan(origin, mask, code, accept, found);
  return found;
}

/** A step without positional predicates, from any number of nodes. */
export function selectFrom(
  scan: Scan,
  origins: Nodes,
  mask: number,
  code: number,
  accept: Accept,
  reverse: boolean,
): readonly XdmNode[] {
  if (origins === null) return EMPTY;
  const found: XdmNode[] = [];
  if (isItemArray(origins) && origins.length !== 1) {
    for (const origin of origins) scan(origin, mask, code, accept, found);
    return inDocumentOrder(found);
  }
  scan(isItemArray(origins) ? origins[0] : origins, mask, code, accept, found);
  return reverse ? found.reverse() : found;
}

/** The first node that a step meets. */
export function findFrom(
  scan: Scan,
  origins: Nodes,
  mask: number,
  code: number,
  accept: Accept,
): XdmNode | null {
  if (!isItemArray(origins)) return origins && scan(origins, mask, code, accept, null);
  for (const origin of origins) {
    const node = scan(origin, mask, code, accept, null);
    if (node !== null) return node;
  }
  return null;
}

/** The first in document order of the nodes that a forward step selects from origins in any order. */
export const findEarliestFrom: typeof findFrom = (scan, origins, mask, code, accept) => {
  if (!isItemArray(origins)) return origins && scan(origins, mask, code, accept, null);
  let first: XdmNode | null = null;
  for (const origin of origins) {
    if (first === null || compareOrder(origin, first) < 0) {
      first = earlier(first, scan(origin, mask, code, accept, null));
    }
  }
  return first;
};

export function stepFromOptional(origin: XdmNode | null, step: (origin: XdmNode) => Sequence): Sequence {
  return origin && step(origin);
}

export function nthOnAxis(
  scan: Scan,
  origin: XdmNode,
  mask: number,
  code: number,
  accept: Accept,
  position: number,
): XdmNode | null {
  let seen = 0;
  return scan(origin, mask, code, (node) => (accept === null || accept(node)) && ++seen === position, null);
}

/** The nodes on an axis up to a position, which is asked for only if there is a node. */
export function takeOnAxis(
  scan: Scan,
  origin: XdmNode,
  mask: number,
  code: number,
  accept: Accept,
  lastPosition: () => number,
): XdmNode[] {
  const found: XdmNode[] = [];
  let limit: number | undefined;
  const isLast = (node: XdmNode): boolean =>
    (accept === null || accept(node)) && found.push(node) >= (limit ??= lastPosition());
  scan(origin, mask, code, isLast, null);
  return found;
}

/** The last position that a predicate with this value can keep. */
export function positionOrAll(value: Sequence): number {
  return positionIn(value) ?? Infinity;
}

/** The last position that is not greater than this value. */
export function boundOrAll(value: Sequence): number {
  const atoms = atomize(value);
  return atoms.length === 1 && typeof atoms[0] !== 'boolean' ? toDouble(atoms[0]) : Infinity;
}

/** Higher for the origin that reaches more nodes on the axis. */
function reach(axis: Axis, origin: XdmNode): number {
  if (axis === 'following') return -(firstFollowing(origin)?.order ?? Infinity);
  return axis === 'following-sibling' ? -origin.order : origin.order;
}

/**
 * On the following and preceding axes, one origin of each tree or parent reaches all that the others do.
 * Walking from the others too would be quadratic.
 */
export function coveringOrigins(axis: Axis, origins: Nodes): Nodes {
  if (!isItemArray(origins) || origins.length < 2) return origins;
  const amongSiblings = axis.endsWith('sibling');
  const best = new Map<object | null, XdmNode>();
  for (const origin of origins) {
    if (amongSiblings && (origin.kind === ATTRIBUTE || origin.kind === NAMESPACE)) continue;
    const group = amongSiblings ? origin.parent : origin.tree;
    const rival = best.get(group);
    if (!rival || reach(axis, origin) > reach(axis, rival)) best.set(group, origin);
  }
  return [...best.values()];
}
