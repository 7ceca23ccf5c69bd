import { COMMENT, ELEMENT, PROCESSING_INSTRUCTION, TEXT, type XdmNode } from './node.js';
import { AttributeList, type Receiver } from './receiver.js';

/** Sends a text node, with escaping disabled wherever it was when the node was built. */
export function replayText(node: XdmNode, receiver: Pick<Receiver, 'text' | 'unescapedText'>): void {
  const { value } = node;
  const ranges = node.tree.annotations?.unescapedRanges.get(node);
  let sent = 0;
  for (let index = 0; ranges && index < ranges.length; index += 2) {
    if (ranges[index] > sent) receiver.text(value.slice(sent, ranges[index]));
    sent = ranges[index + 1];
    receiver.unescapedText(value.slice(ranges[index], sent));
  }
  if (sent < value.length) receiver.text(sent === 0 ? value : value.slice(sent));
}

/** Visits `top` and its descendants without recursion. `leave` is called for elements only. */
export function traverse(
  top: XdmNode,
  enter: (node: XdmNode) => void,
  leave: (element: XdmNode) => void,
): void {
  let node = top;
  for (;;) {
    enter(node);
    if (node.firstChild !== null) {
      node = node.firstChild;
      continue;
    }
    for (;;) {
      if (node.kind === ELEMENT) leave(node);
      if (node === top) return;
      if (node.nextSibling !== null) break;
      node = node.parent!;
    }
    node = node.nextSibling;
  }
}

/** Sends a node, or a document's children, to a receiver. Attribute and namespace nodes send nothing. */
export function replay(top: XdmNode, receiver: Receiver): void {
  const attributes = new AttributeList();
  const enter = (node: XdmNode): void => {
    switch (node.kind) {
      case ELEMENT:
        attributes.length = 0;
        for (let attribute = node.firstAttribute; attribute !== null; attribute = attribute.nextSibling) {
          attributes.add(attribute.name, attribute.value);
        }
        return receiver.startElement(node.name, node.namespaces, attributes);
      case TEXT:
        return replayText(node, receiver);
      case COMMENT:
        return receiver.comment(node.value);
      case PROCESSING_INSTRUCTION:
        return receiver.processingInstruction(node.name.local, node.value);
    }
  };
  traverse(top, enter, () => receiver.endElement());
}
