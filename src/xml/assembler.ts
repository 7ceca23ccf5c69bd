import { depthError } from '../resources/limits.js';
import { attributeValue } from '../tree/accessors.js';
import { TreeBuilder } from '../tree/builder.js';
import { isWhitespace, normalizeSpace } from '../tree/characters.js';
import { XML_NS, XSLT_NS } from '../tree/namespace-uris.js';
import type { XdmNode } from '../tree/node.js';
import type { QName } from '../tree/qname.js';
import { SpaceStripping } from '../tree/space-stripping.js';
import { resolveUri } from '../tree/uri.js';
import type { ParseContext } from './context.js';
import type { AttributeDefinitions } from './dtd/declarations.js';
import type { StartTag } from './start-tag.js';

/** Which text is left out if it is only whitespace. */
export interface SpaceOptions {
  /** That of the elements which this accepts, unless `xml:space` preserves it: `xsl:strip-space`. */
  readonly strips?: (element: QName) => boolean;
  /** That of elements which the DTD allows no text (XDM 3.1, section 6.7.3). */
  readonly stripsElementContent?: boolean;
}

/** Turns the markup of a document and its entities into a tree: namespaces, attribute types, space stripping. */
export class Assembler {
  readonly builder: TreeBuilder;
  depth = 0;
  /** The external entity being read, and the depth of the nodes that start in it. */
  entityUri: string | null = null;
  entityDepth = -1;
  /** Text may come in pieces, and only the whole can be judged to be whitespace. */
  private pendingText = '';
  private readonly stripping: SpaceStripping | null;
  private readonly stripsElementContent: boolean;

  constructor(
    private readonly context: ParseContext,
    { strips, stripsElementContent = false }: SpaceOptions,
    private readonly withoutRemarks: boolean,
  ) {
    this.builder = TreeBuilder.forDocument(context.document.uri);
    this.stripping = strips ? new SpaceStripping(strips) : null;
    this.stripsElementContent = stripsElementContent;
  }

  text(value: string): void {
    this.pendingText += value;
  }

  startElement(tag: StartTag): void {
    const { builder, context } = this;
    this.flushText();
    const definitions = context.entities.dtd?.attributesOf(tag.name.text);
    if (definitions !== undefined) {
      tag.addDefaults(definitions, context);
      tag.normalizeTokens(definitions);
    }
    const namespaces = tag.declareNamespaces(builder.current!.namespaces, context);
    const name =
      (tag.name.isQualified && tag.name.ofElement(namespaces)) || tag.rejectName(tag.name, tag.offset + 1);
    const element = builder.openElement(name, namespaces);
    this.place(element, tag.line, tag.column);
    if (tag.length > 0) this.addAttributes(element, tag, definitions);
    this.stripping?.enter(element);
    if (++this.depth > context.limits.elementDepth) {
      throw depthError(context.limits.elementDepth, tag.source.locationAt(tag.offset));
    }
  }

  endElement(): void {
    this.flushText();
    this.builder.endElement();
    this.stripping?.leave();
    this.depth--;
  }

  comment(value: string, line: number, column: number): void {
    if (this.withoutRemarks) return this.skipRemark();
    this.flushText();
    this.place(this.builder.comment(value), line, column);
  }

  processingInstruction(target: string, value: string, line: number, column: number): void {
    if (this.withoutRemarks) return this.skipRemark();
    this.flushText();
    this.place(this.builder.processingInstruction(target, value), line, column);
  }

  finish(): XdmNode {
    this.flushText();
    const { dtd } = this.context.entities;
    for (const subset of dtd?.subsets ?? []) {
      for (const [name, { systemId, publicId, baseUri }] of subset.unparsedEntities) {
        if (dtd!.entity(name) !== subset.entities.get(name)) continue;
        const entity = { systemId: resolveUri(systemId, baseUri), publicId: publicId ?? '' };
        this.builder.tree.annotate().unparsedEntities.set(name, entity);
      }
    }
    return this.builder.root;
  }

  private addAttributes(
    element: XdmNode,
    tag: StartTag,
    definitions: AttributeDefinitions | undefined,
  ): void {
    for (let index = 0; index < tag.length; index++) {
      const attribute = tag.attributes[index];
      const written = attribute.name;
      if (!written.isQualified) tag.rejectName(written, attribute.offset);
      if (written.declares !== null) {
        attribute.identity = written.text;
        continue;
      }
      const name = written.ofAttribute(element.namespaces) ?? tag.rejectName(written, attribute.offset);
      attribute.identity = name.fingerprint;
      const node = this.builder.addAttribute(name, attribute.value);
      node.line = attribute.line;
      node.column = attribute.column;
      if (name.uri === XML_NS && name.local === 'id') node.value = normalizeSpace(node.value);
      const type = definitions?.types.get(written.text);
      if (type === 'ID') element.tree.annotate().idAttributes.add(node);
      else if (type === 'IDREF') element.tree.annotate().idrefAttributes.add(node);
    }
    if (tag.length > 1) tag.checkDistinct();
  }

  private place(node: XdmNode, line: number, column: number): void {
    node.line = line;
    node.column = column;
    if (this.depth === this.entityDepth) node.tree.annotate().entityUris.set(node, this.entityUri!);
  }

  /** XSLT 1.0 strips whitespace before it drops a stylesheet's remarks, and later versions do so after. */
  private skipRemark(): void {
    const outermost = this.builder.root.firstChild;
    if (outermost === null || this.pendingText === '') return;
    const version = attributeValue(outermost, 'version', outermost.name.uri === XSLT_NS ? '' : XSLT_NS);
    if (Number(version) < 2) this.flushText();
  }

  private flushText(): void {
    const text = this.pendingText;
    if (text.length === 0) return;
    this.pendingText = '';
    if (!this.isStripping() || !isWhitespace(text)) this.builder.text(text);
  }

  private isStripping(): boolean {
    if (this.stripping !== null && this.stripping.active) return true;
    const { dtd } = this.context.entities;
    return (
      this.stripsElementContent && dtd !== null && dtd.hasElementContent(this.builder.current!.name.lexical)
    );
  }
}
