import { namespaceNodes } from '../tree/accessors.js';
import { NAMESPACE, type XdmNode } from '../tree/node.js';
import type { Tree } from '../tree/tree.js';

/** `generate-id()`. Trees are numbered as they are asked about, so ids depend on one transformation alone. */
export class NodeIds {
  private readonly prefixes = new WeakMap<Tree, string>();
  private count = 0;

  idOf(node: XdmNode): string {
    let prefix = this.prefixes.get(node.tree);
    if (prefix === undefined) this.prefixes.set(node.tree, (prefix = `id${++this.count}n`));
    if (node.kind !== NAMESPACE || !node.parent) return prefix + node.order;
    return `${prefix}${node.order}x${namespaceNodes(node.parent).indexOf(node)}`;
  }
}
