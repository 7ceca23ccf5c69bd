/** What the EXSLT modules share: their views of node-sets, and the node-sets that they make. */
import { TreeBuilder } from '../../tree/builder.js';
import { Namespaces } from '../../tree/namespaces.js';
import { stringValue, type XdmNode } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';
import { parseNumber10 } from '../../xpath/values/strings.js';

export type NodeSet = readonly XdmNode[];

export function numberOf(node: XdmNode): number {
  return parseNumber10(stringValue(node));
}

/** An element for each text. They are siblings in a new document. */
export function textElements(local: string, texts: readonly string[]): NodeSet {
  const name = qname(local);
  const builder = TreeBuilder.forDocument(null);
  return texts.map((text) => {
    const element = builder.openElement(name, Namespaces.EMPTY);
    if (text !== '') builder.text(text);
    builder.endElement();
    return element;
  });
}
