import { TreeCopier } from './copier.js';
import type { XdmNode } from './node.js';
import type { QName } from './qname.js';
import { traverse } from './replay.js';
import { SpaceStripping } from './space-stripping.js';

/** A copy of a tree without the whitespace-only text of some elements. Positions and annotations are kept. */
export function stripSpace(document: XdmNode, strips: (name: QName) => boolean): XdmNode {
  const copier = new TreeCopier(document.tree, new SpaceStripping(strips));
  traverse(
    document,
    (node) => copier.enter(node),
    () => copier.leave(),
  );
  return copier.finish();
}
