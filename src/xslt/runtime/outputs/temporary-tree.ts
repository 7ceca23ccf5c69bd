import { TreeBuilder } from '../../../tree/builder.js';
import type { XdmNode } from '../../../tree/node.js';
import type { Transformation } from '../transformation.js';
import { Output } from './output.js';

/** The content of a variable that has no declared type. */
export class TemporaryTreeOutput extends Output {
  private readonly builder: TreeBuilder;

  constructor(transformation: Transformation, baseUri: string | null) {
    const builder = TreeBuilder.forDocument(baseUri);
    super(transformation, builder.root, builder);
    this.builder = builder;
  }

  override get lastNode(): XdmNode | null {
    return this.builder.current!.lastChild;
  }

  finish(): XdmNode {
    return this.builder.root;
  }
}

/** A temporary tree that holds only text. */
export function textDocument(text: string, baseUri: string | null): XdmNode {
  const builder = TreeBuilder.forDocument(baseUri);
  if (text !== '') builder.text(text);
  return builder.root;
}
