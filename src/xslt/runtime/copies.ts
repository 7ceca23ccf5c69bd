/** Copies that keep their accumulator values: `copy-of()`, `snapshot()` and `copy-accumulators`. */
import { attributesOf, namespaceNodes } from '../../tree/accessors.js';
import { ATTRIBUTE, DOCUMENT, NAMESPACE, XdmNode } from '../../tree/node.js';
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
  for (let ancestor = node.parent; ancestor !== null; ancestor = ancestor.parent) ancestors.unshift(ancestor);
  const isChild = ancestors.length === 0 || (node.kind !== ATTRIBUTE && node.kind !== NAMESPACE);
  const out = new SequenceOutput(transformation, null, null);
  for (const ancestor of ancestors) {
    out.startCopy(ancestor, true, false);
    out.appendAll(attributesOf(ancestor));
  }
  if (isChild) out.copy(node, true);
  for (const ancestor of ancestors.toReversed()) out.endCopy(ancestor);
  let copy = out.items[0] as XdmNode;
  const { hasAccumulators } = transformation.compilation;
  for (const [depth, original] of (isChild ? [...ancestors, node] : ancestors).entries()) {
    if (depth > 0) copy = copy.firstChild!;
    if (hasAccumulators) AccumulatorValues.of(transformation).carryOver(original, copy);
  }
  if (isChild) return copy;
  const candidates = node.kind === ATTRIBUTE ? attributesOf(copy) : namespaceNodes(copy);
  return candidates.find(({ nameCode }) => nameCode === node.nameCode)!;
}
