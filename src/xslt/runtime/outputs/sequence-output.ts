import { checkSequenceLength } from '../../../diagnostics/exhaustion.js';
import { attributeValue, baseUriOf } from '../../../tree/accessors.js';
import { TreeBuilder, parentlessNode } from '../../../tree/builder.js';
import { XML_NS } from '../../../tree/namespace-uris.js';
import type { Namespaces } from '../../../tree/namespaces.js';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  NAMESPACE,
  PROCESSING_INSTRUCTION,
  TEXT,
  type XdmNode,
} from '../../../tree/node.js';
import { NO_NAME, qname, type QName } from '../../../tree/qname.js';
import type { Item } from '../../../xpath/values/items.js';
import type { Transformation } from '../transformation.js';
import { NO_BUILDER, Output, type Home } from './output.js';

export function textNode(value: string): XdmNode {
  return parentlessNode(TEXT, NO_NAME, value);
}

/** Keeps what instructions give as a sequence. Each node made at the top is the root of a tree. */
export class SequenceOutput extends Output {
  readonly items: Item[] = [];
  private builder = NO_BUILDER;
  /** Open elements and documents. */
  protected open = 0;

  constructor(
    transformation: Transformation,
    home: Home,
    private readonly baseUri: string | null,
  ) {
    super(transformation, home, NO_BUILDER);
  }

  protected add(item: Item): void {
    checkSequenceLength(this.items.push(item));
  }

  override startElement(name: QName, namespaces: Namespaces, inherited: boolean): void {
    if (this.open++ === 0) this.receiver = this.builder = new TreeBuilder(this.baseUri);
    super.startElement(name, namespaces, inherited);
  }

  override endElement(): void {
    super.endElement();
    if (--this.open === 0) this.add(this.builder.root);
  }

  override startDocument(baseUri: string | null): void {
    if (this.open++ === 0) this.receiver = this.builder = TreeBuilder.forDocument(baseUri);
    super.startDocument(baseUri);
  }

  override endDocument(): void {
    super.endDocument();
    if (--this.open === 0) this.add(this.builder.root);
  }

  override attribute(name: QName, value: string): void {
    if (this.open > 0) return super.attribute(name, value);
    const prefixed = name.uri !== '' && name.prefix === '' ? qname(name.local, name.uri, 'ns0') : name;
    this.add(parentlessNode(ATTRIBUTE, prefixed, value));
  }

  override namespace(prefix: string, uri: string): void {
    if (this.open > 0) super.namespace(prefix, uri);
    else this.add(parentlessNode(NAMESPACE, qname(prefix), uri));
  }

  override text(value: string): void {
    if (this.open > 0) super.text(value);
    else this.add(textNode(value));
  }

  override unescapedText(value: string): void {
    if (this.open > 0) return super.unescapedText(value);
    const node = textNode(value);
    if (this.mayDisableEscaping) node.tree.annotate().unescapedRanges.set(node, [0, value.length]);
    this.add(node);
  }

  override comment(value: string): void {
    if (this.open > 0) super.comment(value);
    else this.add(parentlessNode(COMMENT, NO_NAME, value));
  }

  override processingInstruction(target: string, value: string): void {
    if (this.open > 0) super.processingInstruction(target, value);
    else this.add(parentlessNode(PROCESSING_INSTRUCTION, qname(target), value, this.baseUri));
  }

  override append(item: Item): void {
    if (this.open > 0) super.append(item);
    else this.add(item);
  }

  /** An `xml:base` that is copied with a root resolves against the instruction's base URI: section 11.9.2. */
  override copy(top: XdmNode, withNamespaces: boolean): void {
    super.copy(top, withNamespaces);
    if (this.open === 0 && attributeValue(top, 'base', XML_NS) !== undefined) {
      this.builder.tree.baseUri = this.baseUri;
    }
  }

  /** A copy that is a root keeps the base URI of its original, and a document its unparsed entities. */
  override startCopy(node: XdmNode, withNamespaces: boolean, inherited: boolean): boolean {
    const isRoot = this.open === 0;
    const opened = super.startCopy(node, withNamespaces, inherited);
    if (!isRoot) return opened;
    const { tree } = this.builder;
    if (node.kind === ELEMENT) tree.baseUri = baseUriOf(node);
    if (node.kind === DOCUMENT) {
      for (const [name, entity] of node.tree.annotations?.unparsedEntities ?? []) {
        tree.annotate().unparsedEntities.set(name, entity);
      }
    }
    return opened;
  }

  override get lastNode(): XdmNode | null {
    return this.open > 0 ? (this.builder.current?.lastChild ?? null) : (this.items.at(-1) as XdmNode);
  }
}
