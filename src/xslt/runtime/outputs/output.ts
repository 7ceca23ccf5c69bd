/** Constructing complex content: XSLT 3.0, section 5.7.1. */
import { fail } from '../../../diagnostics/error.js';
import { TreeBuilder } from '../../../tree/builder.js';
import { Namespaces } from '../../../tree/namespaces.js';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  NAMESPACE,
  PROCESSING_INSTRUCTION,
  TEXT,
  XdmNode,
} from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import type { Receiver } from '../../../tree/receiver.js';
import { replayText } from '../../../tree/replay.js';
import { XdmArray, flatten } from '../../../xpath/values/array.js';
import { describeValue } from '../../../xpath/values/describe.js';
import { isAtomic, isItemArray, type Atomic, type Item, type Sequence } from '../../../xpath/values/items.js';
import { atomicToString, numberToString10 } from '../../../xpath/values/strings.js';
import type { FinalResult } from '../final-result.js';
import type { Transformation } from '../transformation.js';
import { StartTag } from './start-tag.js';

/**
 * What an output is part of: a final result, or the root of a temporary tree. The value of a function, or of
 * a variable with a declared type, is part of nothing.
 */
export type Home = FinalResult | XdmNode | null;

/** Stands in for a receiver until an output has a tree to build. Nothing is ever sent to it. */
export const NO_BUILDER = new TreeBuilder(null);

/** Takes what instructions give, and sends it to a receiver as the content of one tree. */
export class Output {
  /** The start tag that can still take attributes and namespaces. */
  private pending: StartTag | null = null;
  private spareTag: StartTag | null = null;
  /** Document nodes that were opened since the pending start tag. */
  private documents = 0;
  protected afterAtomic = false;
  /** What the next element inherits, and the same for each open element. */
  private inheritable = Namespaces.EMPTY;
  private outerNamespaces: Namespaces[] | null = null;

  constructor(
    readonly transformation: Transformation,
    private readonly givenHome: Home,
    protected receiver: Receiver,
  ) {}

  get home(): Home {
    return this.givenHome;
  }

  startElement(name: QName, namespaces: Namespaces, inherited: boolean): void {
    this.beforeChild();
    const tag = (this.spareTag ??= new StartTag(this.transformation.compilation.xslt10));
    tag.reset(name, namespaces, inherited);
    this.pending = tag;
    this.documents = 0;
  }

  endElement(): void {
    this.beforeChild();
    this.inheritable = this.outerNamespaces!.pop()!;
    this.receiver.endElement();
  }

  startDocument(_baseUri: string | null): void {
    this.afterAtomic = false;
    this.documents++;
  }

  endDocument(): void {
    this.afterAtomic = false;
    this.documents--;
  }

  attribute(name: QName, value: string): void {
    if (this.pending === null || this.documents > 0) return this.misplaced(`attribute "${name.lexical}"`);
    this.afterAtomic = false;
    this.pending.setAttribute(name, value);
  }

  namespace(prefix: string, uri: string): void {
    const { pending } = this;
    if (pending === null || this.documents > 0) return this.misplaced(`namespace node "${prefix}"`);
    this.afterAtomic = false;
    const bound = pending.own.bindings.get(prefix);
    if (bound !== undefined && bound !== uri) {
      const message = `The prefix "${prefix}" cannot stand for both "${bound}" and "${uri}" on one element.`;
      return this.transformation.recover('XTDE0430', message);
    }
    if (prefix === '' && pending.name.uri === '') {
      const message = `<${pending.name.lexical}> is in no namespace, so it cannot have a default namespace.`;
      return this.transformation.recover('XTDE0440', message);
    }
    pending.own = pending.own.with(prefix, uri);
  }

  text(value: string): void {
    this.afterAtomic = false;
    if (value === '') return;
    if (this.pending !== null) this.flush(this.pending);
    this.receiver.text(value);
  }

  unescapedText(value: string): void {
    if (value === '' || !this.mayDisableEscaping) return this.text(value);
    this.beforeChild();
    this.receiver.unescapedText(value);
  }

  comment(value: string): void {
    this.beforeChild();
    this.receiver.comment(value);
  }

  processingInstruction(target: string, value: string): void {
    this.beforeChild();
    this.receiver.processingInstruction(target, value);
  }

  append(item: Item): void {
    if (item instanceof XdmNode) return this.copy(item, true);
    if (item instanceof XdmArray) return this.appendAll(flatten(item));
    if (!isAtomic(item)) {
      const remedy = 'Look up a value in it, or serialize it with method="json".';
      const isSerialized = !this.isTemporary && !this.insideElement && (this.home as FinalResult).serializer;
      fail(isSerialized ? 'SENR0001' : 'XTDE0450', `A tree cannot hold ${describeValue(item)}.`, { remedy });
    }
    this.text(this.afterAtomic ? ` ${this.spell(item)}` : this.spell(item));
    this.afterAtomic = true;
  }

  appendAll(value: Sequence): void {
    if (isItemArray(value)) {
      for (let index = 0; index < value.length; index++) this.append(value[index]);
    } else if (value !== null) {
      this.append(value);
    }
  }

  /** A deep copy. It needs no stack, so any depth is safe. */
  copy(top: XdmNode, withNamespaces: boolean): void {
    let node = top;
    for (;;) {
      // An element that brings its namespaces may not inherit what its original did not. One without them
      // does inherit, as in Saxon, or each prefixed child of an unprefixed element would be written with xmlns="".
      const opened = this.startCopy(node, withNamespaces, !withNamespaces);
      for (let attribute = node.firstAttribute; attribute !== null; attribute = attribute.nextSibling) {
        this.attribute(attribute.name, attribute.value);
      }
      if (node.firstChild !== null) {
        node = node.firstChild;
        continue;
      }
      if (opened) this.endCopy(node);
      while (node !== top && node.nextSibling === null) {
        node = node.parent!;
        this.endCopy(node);
      }
      if (node === top) return;
      node = node.nextSibling!;
    }
  }

  /** A shallow copy. Returns whether it takes content, and so needs `endCopy`. */
  startCopy(node: XdmNode, withNamespaces: boolean, inherited: boolean): boolean {
    switch (node.kind) {
      case ELEMENT:
        this.startElement(node.name, withNamespaces ? node.namespaces : Namespaces.EMPTY, inherited);
        return true;
      case DOCUMENT:
        this.startDocument(node.tree.baseUri);
        this.transformation.subsidiaries?.copy(node, this.home);
        return true;
      case TEXT:
        this.copyText(node);
        break;
      case ATTRIBUTE:
        this.attribute(node.name, node.value);
        break;
      case COMMENT:
        this.comment(node.value);
        break;
      case PROCESSING_INSTRUCTION:
        this.processingInstruction(node.name.local, node.value);
        break;
      case NAMESPACE:
        this.namespace(node.name.local, node.value);
    }
    return false;
  }

  copyText(node: XdmNode): void {
    const ranges = node.tree.annotations?.unescapedRanges;
    if (ranges !== undefined && ranges.size > 0 && ranges.has(node)) replayText(node, this);
    else this.text(node.value);
  }

  endCopy(node: XdmNode): void {
    if (node.kind === ELEMENT) this.endElement();
    else this.endDocument();
  }

  /** The node that was completed last, if this output builds nodes. */
  get lastNode(): XdmNode | null {
    return null;
  }

  /** Whether an element has been started and not ended. */
  get insideElement(): boolean {
    return this.pending !== null || (this.outerNamespaces?.length ?? 0) > 0;
  }

  get isTemporary(): boolean {
    return this.home === null || this.home instanceof XdmNode;
  }

  /** Only XSLT 1.0 mode lets `disable-output-escaping` survive a variable. */
  protected get mayDisableEscaping(): boolean {
    return this.transformation.compilation.xslt10 || !this.isTemporary;
  }

  protected spell(value: Atomic): string {
    const asXPath10 = typeof value === 'number' && this.transformation.compilation.xslt10;
    return asXPath10 ? numberToString10(value) : atomicToString(value);
  }

  private beforeChild(): void {
    this.afterAtomic = false;
    if (this.pending !== null) this.flush(this.pending);
  }

  private flush(tag: StartTag): void {
    const outer = this.inheritable;
    const inScope = tag.fixUp(outer);
    this.pending = null;
    (this.outerNamespaces ??= []).push(outer);
    if (tag.inherited) this.inheritable = inScope;
    else if (inScope.defaultUri !== outer.defaultUri) this.inheritable = outer.with('', '');
    this.receiver.startElement(tag.name, inScope, tag.attributes);
  }

  private misplaced(what: string): void {
    if (this.insideElement && this.documents <= 0) {
      const remedy = 'Make attributes first, before any text or child element.';
      return this.transformation.recover(
        'XTDE0410',
        `The ${what} comes after its element's content.`,
        remedy,
      );
    }
    const remedy = 'Put it inside an element, or take its value with xsl:value-of.';
    this.transformation.recover('XTDE0420', `The ${what} has no element to belong to.`, remedy);
  }
}
