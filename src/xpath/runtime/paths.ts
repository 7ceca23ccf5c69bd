/** Run-time helpers for paths, predicates and sets of nodes. */
import { fail } from '../../diagnostics/error.js';
import { inDocumentOrder } from '../../tree/axes.js';
import { DOCUMENT, XdmNode, compareOrder } from '../../tree/node.js';
import { effectiveBooleanValue } from '../values/atomize.js';
import type { ComparisonOperator } from '../values/compare.js';
import { describeValue } from '../values/describe.js';
import {
  FunctionItem,
  countOf,
  firstOf,
  isItemArray,
  isNumeric,
  itemsOf,
  type Item,
  type Sequence,
} from '../values/items.js';
import { numericToDouble } from '../values/numeric.js';
import { plainNumber } from './comparisons.js';
import { flatMapItems, requireFocus, type Focused } from './values.js';

export type Nodes = XdmNode | readonly XdmNode[] | null;

export function contextNode(item: Item | null): XdmNode {
  if (item instanceof XdmNode) return item;
  const found = describeValue(requireFocus(item, item));
  return fail('XPTY0020', `A step needs a node to start from, but the context item is ${found}.`, {
    remedy: 'Keep the node in a variable before the loop over values, and start the path from that.',
  });
}

export function documentRoot(node: XdmNode): XdmNode {
  const { root } = node.tree;
  if (root.kind === DOCUMENT) return root;
  return fail('XPDY0050', `"/" needs a document, but the root of this tree is ${describeValue(root)}.`, {
    remedy: 'Start the path with root(), or build the tree in a variable without an "as" attribute.',
  });
}

function firstNonNode(value: Sequence): Item | undefined {
  if (value === null || value instanceof XdmNode) return undefined;
  if (!isItemArray(value)) return value;
  for (let index = 0; index < value.length; index++) {
    if (!(value[index] instanceof XdmNode)) return value[index];
  }
  return undefined;
}

function originRemedy(item: Item): string {
  if (isNumeric(item)) return 'To divide, write "div".';
  if (item instanceof FunctionItem) return 'Look inside a map or an array with "?", as in $map?key.';
  return 'To go through values, write "!". To read a file by its name, use doc(…).';
}

export function pathOrigins(value: Sequence): Nodes {
  const item = firstNonNode(value);
  if (item === undefined) return value as Nodes;
  return fail('XPTY0019', `A path can only go on from nodes, but before "/" is ${describeValue(item)}.`, {
    remedy: originRemedy(item),
  });
}

export function setOperand(value: Sequence): Nodes {
  const item = firstNonNode(value);
  if (item === undefined) return value as Nodes;
  return fail('XPTY0004', `"|", "intersect" and "except" take only nodes, but got ${describeValue(item)}.`, {
    remedy: typeof item === 'boolean' ? 'Join conditions with "or".' : 'Join other values with a comma.',
  });
}

export function reversed(value: Sequence): readonly Item[] {
  const items = itemsOf(value);
  return items.length > 1 ? items.toReversed() : items;
}

/** The general `/`. */
export function evaluatePath(origins: Nodes, step: Focused<Sequence>): readonly Item[] {
  const items = flatMapItems(itemsOf(origins), step);
  let nodes = 0;
  for (const item of items) if (item instanceof XdmNode) nodes++;
  if (nodes === items.length) return inDocumentOrder(items as XdmNode[]);
  if (nodes === 0) return items;
  return fail(
    'XPTY0018',
    `The last step of a path gives both nodes and ${describeValue(firstNonNode(items)!)}.`,
    {
      remedy: 'Write "!" in place of the last "/".',
    },
  );
}

export function filterItems(items: readonly Item[], accept: Focused<boolean>): Item[] {
  const kept: Item[] = [];
  for (let index = 0; index < items.length; index++) {
    if (accept(items[index], index + 1, items.length)) kept.push(items[index]);
  }
  return kept;
}

export function findItem(items: readonly Item[], accept: Focused<boolean>): Item | null {
  for (let index = 0; index < items.length; index++) {
    if (accept(items[index], index + 1, items.length)) return items[index];
  }
  return null;
}

/** The position that the value of a predicate asks for, if it is a number. */
export function positionIn(value: Sequence): number | null {
  const item = firstOf(value);
  return item !== null && isNumeric(item) && countOf(value) === 1 ? numericToDouble(item) : null;
}

export function predicateTruth(value: Sequence, position: number): boolean {
  const wanted = positionIn(value);
  return wanted === null ? effectiveBooleanValue(value) : wanted === position;
}

export function itemAt(items: readonly Item[], position: number): Item | null {
  return Number.isInteger(position) && position >= 1 && position <= items.length ? items[position - 1] : null;
}

export function lastOf(items: readonly Item[]): Item | null {
  return itemAt(items, items.length);
}

/** A predicate that ignores the focus has one value for all items. */
export function filterByConstant(items: readonly Item[], predicate: () => Sequence): Sequence {
  if (items.length === 0) return null;
  const value = predicate();
  const position = positionIn(value);
  if (position !== null) return itemAt(items, position);
  return effectiveBooleanValue(value) ? items : null;
}

/** `items[position() operator bound]`. Unless the bound is a whole number, `general` gives the predicate. */
export function filterByPosition(
  items: readonly Item[],
  operator: ComparisonOperator,
  bound: () => Sequence,
  general: (bound: Sequence) => Focused<boolean>,
): readonly Item[] {
  if (items.length === 0) return items;
  const value = bound();
  const position = plainNumber(value);
  if (position === null || position < 1 || !Number.isInteger(position)) {
    return filterItems(items, general(value));
  }
  switch (operator) {
    case 'eq':
      return items.slice(position - 1, position);
    case 'ne':
      return items.toSpliced(position - 1, 1);
    case 'lt':
      return items.slice(0, position - 1);
    case 'le':
      return items.slice(0, position);
    case 'gt':
      return items.slice(position);
    case 'ge':
      return items.slice(position - 1);
  }
}

export function earlier(a: XdmNode | null, b: XdmNode | null): XdmNode | null {
  return a === null || (b !== null && compareOrder(b, a) < 0) ? b : a;
}

export function later(a: XdmNode | null, b: XdmNode | null): XdmNode | null {
  return a === null || (b !== null && compareOrder(b, a) > 0) ? b : a;
}

function merge(a: readonly XdmNode[], b: readonly XdmNode[]): XdmNode[] {
  const merged: XdmNode[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const order = compareOrder(a[i], b[j]);
    merged.push(order <= 0 ? a[i++] : b[j]);
    if (order >= 0) j++;
  }
  while (i < a.length) merged.push(a[i++]);
  while (j < b.length) merged.push(b[j++]);
  return merged;
}

/** Operands are nearly always in order, so they are merged, and the result is only checked. */
export function union(operands: readonly Nodes[]): readonly XdmNode[] {
  let all: XdmNode[] = [];
  for (const operand of operands) {
    if (countOf(operand) > 0) all = merge(all, itemsOf(operand) as readonly XdmNode[]);
  }
  return inDocumentOrder(all);
}

/** A pure cache, since sequences never change. */
const nodeSets = new WeakMap<readonly Item[], ReadonlySet<Item>>();

function membershipIn(nodes: readonly Item[]): (node: Item) => boolean {
  if (nodes.length < 16) return (node) => nodes.includes(node);
  const set = nodeSets.get(nodes) ?? new Set(nodes);
  nodeSets.set(nodes, set);
  return (node) => set.has(node);
}

/** In a loop, one operand is often a long sequence that stays the same. It is not walked again. */
export function intersect(left: Nodes, right: Nodes, keepShared: boolean): readonly XdmNode[] {
  const [walked, searched] = keepShared && countOf(left) > countOf(right) ? [right, left] : [left, right];
  const isShared = membershipIn(itemsOf(searched));
  return inDocumentOrder(itemsOf(walked).filter((node) => isShared(node) === keepShared) as XdmNode[]);
}
