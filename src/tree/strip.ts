import { attributesOf, namespaceNodes } from './accessors.js';
import { TreeCopier } from './copier.js';
import { ATTRIBUTE, NAMESPACE, TEXT, type XdmNode } from './node.js';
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

/** What a node has become in a stripped copy of its tree. Null if it was stripped. */
export function counterpartOf(node: XdmNode, strippedRoot: XdmNode): XdmNode | null {
  if (node.parent === null) return strippedRoot;
  const parent = counterpartOf(node.parent, strippedRoot)!;
  if (node.kind === ATTRIBUTE || node.kind === NAMESPACE) {
    const candidates = node.kind === ATTRIBUTE ? attributesOf(parent) : namespaceNodes(parent);
    return candidates.find(({ nameCode }) => nameCode === node.nameCode)!;
  }
  let copy = parent.firstChild;
  for (let original = node.parent.firstChild!; ; original = original.nextSibling!) {
    const kept = original.kind !== TEXT || copy?.kind === TEXT;
    if (original === node) return kept ? copy : null;
    if (kept) copy = copy!.nextSibling;
  }
}
