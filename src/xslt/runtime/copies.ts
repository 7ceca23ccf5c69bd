/** Copies that keep their accumulator values: `copy-of()`, `snapshot()` and `copy-accumulators`. */
import { attributesOf, namespaceNodes } from '../../tree/accessors.js';
import { ATTRIBUTE, DOCUMENT, ELEMENT, NAMESPACE, XdmNode } from '../../tree/node.js';
import { itemsOf, type Item, type Sequence } from '../../xpath/values/items.js';
import { AccumulatorValues } from './accumulators.js';
import type { Output } from './outputs/output.js';
import { SequenceOutput } from './outputs/sequence-output.js';
import type { Transformation } from './transformation.js';

export function copyWithAccumulators(out: Output, value: Sequence, withNamespaces: boolean): void {
  const { transformation, home } = out;
  for (const item of itemsOf(value)) {
    if (!(item instanceof XdmNode)) {
      out.append(item);
      continue;
    }
    out.copy(item, withNamespaces);
    if (!transformation.compilation.hasAccumulators) continue;
    // A document that is copied into a tree gives its children to that tree's root.
    const { lastNode } = out;
    const copy = item.kind === DOCUMENT && lastNode?.kind !== DOCUMENT ? home : lastNode;
    if (copy instanceof XdmNode && copy.kind === item.kind) {
      AccumulatorValues.of(transformation).carryOver(item, copy);
    }
  }
}

export function copiesOf(transformation: Transformation, value: Sequence): Item[] {
  const out = new SequenceOutput(transformation, null, null);
  copyWithAccumulators(out, value, true);
  return out.items;
}

/** A copy of a node's subtree, its ancestors and their attributes. */
export function snapshotOf(transformation: Transformation, node: XdmNode): XdmNode {
  const ancestors: XdmNode[] = [];
  for (let ancestor = node.parent; ancestor !== null; ancestor = ancestor.parent) ancestors.push(ancestor);
  ancestors.reverse();
  // An attribute or namespace node is copied with its element.
  const isAttached = node.parent !== null && (node.kind === ATTRIBUTE || node.kind === NAMESPACE);
  const out = new SequenceOutput(transformation, null, null);
  for (const ancestor of ancestors) {
    out.startCopy(ancestor, true, false);
    out.appendAll(attributesOf(ancestor));
  }
  if (!isAttached) out.copy(node, true);
  for (const ancestor of ancestors.toReversed()) out.endCopy(ancestor);
  let copy = out.items[0] as XdmNode;
  if (copy.kind === ELEMENT) copy.tree.baseUri = node.tree.baseUri;
  const { hasAccumulators } = transformation.compilation;
  const path = isAttached ? ancestors : [...ancestors, node];
  for (const [depth, original] of path.entries()) {
    if (depth > 0) copy = copy.firstChild!;
    if (hasAccumulators) AccumulatorValues.of(transformation).carryOver(original, copy);
  }
  if (!isAttached) return copy;
  const candidates = node.kind === ATTRIBUTE ? attributesOf(copy) : namespaceNodes(copy);
  return candidates.find(({ nameCode }) => nameCode === node.nameCode)!;
}
