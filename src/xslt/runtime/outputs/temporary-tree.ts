import { TreeBuilder } from '../../../tree/builder.js';
import type { Namespaces } from '../../../tree/namespaces.js';
import type { XdmNode } from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import type { Fragment } from '../../../xpath/compiler/fragments.js';
import type { Transformation } from '../transformation.js';
import { NO_BUILDER, Output } from './output.js';

/** The content of a variable that has no declared type. Most get only text, and never need a tree. */
export class TemporaryTreeOutput extends Output {
  private builder = NO_BUILDER;
  /** All the content, as long as there is no builder. */
  private leadingText = '';

  constructor(
    transformation: Transformation,
    private readonly baseUri: string | null,
  ) {
    super(transformation, null, NO_BUILDER);
  }

  /** The root. */
  override get home(): XdmNode {
    return this.build().root;
  }

  override get isTemporary(): boolean {
    return true;
  }

  override get lastNode(): XdmNode | null {
    return this.build().current!.lastChild;
  }

  get fragment(): Fragment {
    return this.builder === NO_BUILDER ? this.leadingText : this.builder.root;
  }

  override text(value: string): void {
    if (this.builder !== NO_BUILDER) return super.text(value);
    this.afterAtomic = false;
    this.leadingText += value;
  }

  override startElement(name: QName, namespaces: Namespaces, inherited: boolean): void {
    this.build();
    super.startElement(name, namespaces, inherited);
  }

  override unescapedText(value: string): void {
    this.build();
    super.unescapedText(value);
  }

  override comment(value: string): void {
    this.build();
    super.comment(value);
  }

  override processingInstruction(target: string, value: string): void {
    this.build();
    super.processingInstruction(target, value);
  }

  private build(): TreeBuilder {
    if (this.builder === NO_BUILDER) {
      this.receiver = this.builder = TreeBuilder.forDocument(this.baseUri);
      if (this.leadingText !== '') this.builder.text(this.leadingText);
    }
    return this.builder;
  }
}
