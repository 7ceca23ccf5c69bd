import { Namespaces } from '../../tree/namespaces.js';
import { qname, type QName } from '../../tree/qname.js';
import { AttributeList } from '../../tree/receiver.js';
import { escapeUri, type Escapes } from '../escapes.js';
import { keep, type Escape } from '../expansion.js';
import { BLOCK, HEAD, holdsUri, META, RAW_TEXT, URI } from '../html-vocabulary.js';
import { markupOf, type Markup } from '../markup.js';
import type { SerializationParameters } from '../parameters.js';
import { normalizedName, normalizedNamespaces } from '../prefix-normalization.js';
import { XmlSerializer } from './xml.js';

function declaresContentType(attributes: AttributeList): boolean {
  for (let index = 0; index < attributes.length; index++) {
    if (attributes.names[index].expanded.toLowerCase() === 'http-equiv') {
      return attributes.values[index].trim().toLowerCase() === 'content-type';
    }
  }
  return false;
}

/** What the HTML and XHTML methods share: the content type, prefix normalization, scripts and URIs. */
export abstract class HtmlFamilySerializer extends XmlSerializer {
  /** The depth of the outermost open element whose content is not escaped, or 0. */
  protected rawDepth = 0;
  protected readonly escapeRaw: Escape;
  private readonly escapeOrdinary = this.escapeText;
  /** The depth of the open `head` that was given a `meta` element, or 0. */
  private headDepth = 0;
  /** The slots around that `meta` element. */
  private addedMeta: readonly [number, number] = [0, 0];
  /** The depth of an open element that is being discarded, or 0, and the slot before it. */
  private discardedDepth = 0;
  private discardedFrom = 0;

  constructor(
    parameters: SerializationParameters,
    protected readonly html5: boolean,
    escapes?: Escapes,
  ) {
    super(parameters, escapes);
    this.escapeRaw = this.expansion.literal(keep, 'a script or style element');
  }

  /** Whether HTML's rules apply to an element. */
  protected abstract isHtml(element: Markup): boolean;

  override startElement(name: QName, namespaces: Namespaces, attributes: AttributeList): void {
    if (this.html5 && namespaces !== Namespaces.EMPTY) {
      name = normalizedName(name);
      namespaces = normalizedNamespaces(name, namespaces, attributes);
    }
    const element = markupOf(name);
    const traits = this.traitsOf(element);
    const depth = this.openElements.length + 1;
    if (traits & META && depth === this.headDepth + 1 && depth > 1 && declaresContentType(attributes)) {
      return this.startOwnMeta(element, namespaces, attributes);
    }
    this.writeStartTag(element, traits, namespaces, attributes);
    if (traits & HEAD && this.headDepth === 0 && this.wantsMeta(depth)) this.addMeta(name, namespaces);
    if (traits & RAW_TEXT && this.rawDepth === 0 && this.parameters.method === 'html') {
      this.rawDepth = depth;
      this.escapeText = this.escapeRaw;
    }
  }

  override endElement(): void {
    const depth = this.openElements.length;
    super.endElement();
    if (depth === this.headDepth) this.headDepth = 0;
    if (depth === this.rawDepth) {
      this.rawDepth = 0;
      this.escapeText = this.escapeOrdinary;
    }
    if (depth === this.discardedDepth) {
      this.buffer.erase(this.discardedFrom, this.buffer.reserve(''));
      this.discardedDepth = 0;
    }
  }

  /** Other vocabularies are laid out as a `div` is. */
  protected traitsOf(element: Markup): number {
    return this.isHtml(element) ? element.traits : BLOCK;
  }

  protected contentType(): string {
    return `${this.parameters.mediaType ?? 'text/html'}; charset=${this.parameters.encoding}`;
  }

  protected override attribute(attribute: Markup, value: string, element: Markup): string {
    if (attribute.traits & URI && this.escapesAsUri(attribute, element)) {
      // Character maps do not apply to a value that is escaped as a URI.
      return `${attribute.attributeStart}${this.escapes.attribute(escapeUri(value))}"`;
    }
    return super.attribute(attribute, value, element);
  }

  /** Whether the document is HTML5 and has no other way to say so. */
  protected needsHtml5Doctype(root: Markup): boolean {
    return this.html5 && root.lowerCase === 'html' && this.isHtml(root) && !this.hasTopLevelText;
  }

  /** The attributes to write for the stylesheet's own content type, in XSLT 1.0 mode. */
  protected ownMetaAttributes(attributes: AttributeList): AttributeList {
    return attributes;
  }

  private escapesAsUri(attribute: Markup, element: Markup): boolean {
    return (
      this.parameters.escapeUriAttributes !== false &&
      attribute.name.uri === '' &&
      this.isHtml(element) &&
      holdsUri(element.lowerCase, attribute.lowerCase)
    );
  }

  private wantsMeta(depth: number): boolean {
    if (this.parameters.includeContentType === false) return false;
    if (!this.parameters.xslt10) return true;
    return depth === 1 || (depth === 2 && this.openElements[0].lowerCase === 'html');
  }

  private addMeta(head: QName, namespaces: Namespaces): void {
    const attributes = new AttributeList();
    attributes.add(qname('http-equiv'), 'Content-Type');
    attributes.add(qname('content'), this.contentType());
    this.startMarkup();
    const before = this.buffer.reserve('');
    this.startElement(qname('meta', head.uri, head.prefix), namespaces, attributes);
    this.endElement();
    this.addedMeta = [before, this.buffer.reserve('')];
    this.headDepth = this.openElements.length;
  }

  /** Of the two `meta` elements, the specification keeps the added one and xsltproc the stylesheet's. */
  private startOwnMeta(meta: Markup, namespaces: Namespaces, attributes: AttributeList): void {
    const traits = this.traitsOf(meta);
    if (this.parameters.xslt10) {
      this.writeStartTag(meta, traits, namespaces, this.ownMetaAttributes(attributes));
      this.buffer.erase(...this.addedMeta);
    } else {
      this.startMarkup();
      this.discardedFrom = this.buffer.reserve('');
      this.writeStartTag(meta, traits, namespaces, attributes);
      this.discardedDepth = this.openElements.length;
    }
  }
}
