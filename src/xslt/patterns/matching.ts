/** What the code of patterns calls. */
import { DOCUMENT, XdmNode } from '../../tree/node.js';
import { isItemArray, itemsOf, type Item, type Sequence } from '../../xpath/values/items.js';
import { isCatchable } from '../runtime/catching.js';
import type { Context } from '../runtime/context.js';

export function isNode(item: Item): boolean {
  return item instanceof XdmNode;
}

export function someAncestor(start: XdmNode | null, test: (node: XdmNode) => boolean): boolean {
  for (let node = start; node !== null; node = node.parent) {
    if (test(node)) return true;
  }
  return false;
}

export function includes(value: Sequence, node: XdmNode): boolean {
  return isItemArray(value) ? value.includes(node) : value === node;
}

export function isInDocument(node: XdmNode): boolean {
  return node.tree.root.kind === DOCUMENT;
}

/**
 * Whether a node is among those that `select` gives from an origin. They are remembered, so that matching all
 * the children of one parent stays linear. `key` stands for the expression.
 */
export function isSelected(
  { environment }: Context,
  key: object,
  origin: XdmNode,
  node: XdmNode,
  select: () => Sequence,
): boolean {
  const known = environment.state(key, () => new WeakMap<XdmNode, ReadonlySet<Item>>());
  let selected = known.get(origin);
  if (!selected) known.set(origin, (selected = new Set(itemsOf(select()))));
  return selected.has(node);
}

/** An error in a pattern means that it does not match: XSLT 3.0, section 5.5.4. */
export function failedMatch({ environment }: Context, error: unknown): false {
  if (!isCatchable(environment, error) || error.code === 'XTDE0640') throw error;
  const message = `${error.diagnostic.message} The pattern is taken not to match.`;
  environment.report({ ...error.diagnostic, severity: 'warning', message });
  return false;
}
