import { Namespaces } from './namespaces.js';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  PROCESSING_INSTRUCTION,
  TEXT,
  XdmNode,
  type NodeKind,
} from './node.js';
import { NO_NAME, qname, type QName } from './qname.js';
import type { AttributeList, Receiver } from './receiver.js';
import { Tree } from './tree.js';

/** Builds one tree in document order. Its root is the first node added. */
export class TreeBuilder implements Receiver {
  readonly tree: Tree;
  /** The open element or document. */
  current: XdmNode | null = null;
  private lastAttribute: XdmNode | null = null;

  constructor(baseUri: string | null) {
    this.tree = new Tree(baseUri);
  }

  /** A builder whose document node is already open. */
  static forDocument(baseUri: string | null): TreeBuilder {
    const builder = new TreeBuilder(baseUri);
    builder.current = builder.append(DOCUMENT, NO_NAME, '', Namespaces.EMPTY);
    return builder;
  }

  get root(): XdmNode {
    return this.tree.root;
  }

  append(kind: NodeKind, name: QName, value: string, namespaces: Namespaces): XdmNode {
    const { tree, current: parent } = this;
    const node = new XdmNode(kind, name, value, parent, tree, tree.size++, namespaces);
    if (kind === ELEMENT) tree.elements.push(node);
    if (parent === null) {
      tree.root = node;
      return node;
    }
    const previous = parent.lastChild;
    if (previous === null) parent.firstChild = node;
    else previous.nextSibling = node;
    node.previousSibling = previous;
    parent.lastChild = node;
    return node;
  }

  openElement(name: QName, namespaces: Namespaces): XdmNode {
    this.lastAttribute = null;
    return (this.current = this.append(ELEMENT, name, '', namespaces));
  }

  /** Adds to the element just opened, before any of its children. */
  addAttribute(name: QName, value: string): XdmNode {
    const { tree, current: element } = this;
    const node = new XdmNode(ATTRIBUTE, name, value, element, tree, tree.size++, Namespaces.EMPTY);
    if (this.lastAttribute !== null) this.lastAttribute.nextSibling = node;
    else element!.firstAttribute = node;
    return (this.lastAttribute = node);
  }

  startElement(name: QName, namespaces: Namespaces, attributes: AttributeList): void {
    this.openElement(name, namespaces);
    for (let index = 0; index < attributes.length; index++) {
      this.addAttribute(attributes.names[index], attributes.values[index]);
    }
  }

  endElement(): void {
    this.current = this.current!.parent;
  }

  /** Returns the text node, which may hold earlier text too. */
  text(value: string): XdmNode {
    const previous = this.current!.lastChild;
    if (previous === null || previous.kind !== TEXT) {
      return this.append(TEXT, NO_NAME, value, Namespaces.EMPTY);
    }
    previous.value += value;
    return previous;
  }

  unescapedText(value: string): void {
    const node = this.text(value);
    const { unescapedRanges } = this.tree.annotate();
    const ranges = unescapedRanges.get(node) ?? [];
    ranges.push(node.value.length - value.length, node.value.length);
    unescapedRanges.set(node, ranges);
  }

  comment(value: string): XdmNode {
    return this.append(COMMENT, NO_NAME, value, Namespaces.EMPTY);
  }

  processingInstruction(target: string, value: string): XdmNode {
    return this.append(PROCESSING_INSTRUCTION, qname(target), value, Namespaces.EMPTY);
  }
}

/** A text, attribute, comment, instruction or namespace node without a parent. */
export function parentlessNode(
  kind: NodeKind,
  name: QName,
  value: string,
  baseUri: string | null = null,
): XdmNode {
  return new TreeBuilder(baseUri).append(kind, name, value, Namespaces.EMPTY);
}

/** A document that holds only text. */
export function textDocument(text: string, baseUri: string | null): XdmNode {
  const builder = TreeBuilder.forDocument(baseUri);
  if (text !== '') builder.text(text);
  return builder.root;
}
