import type { Namespaces } from '../../tree/namespaces.js';
import type { QName } from '../../tree/qname.js';
import { AttributeList } from '../../tree/receiver.js';
import { doctypeDeclaration } from '../doctype.js';
import { escapeXslt10Uri, quote, XSLT10_HTML } from '../escapes.js';
import { BOOLEAN_4, EMPTY_4, HEAD, META, RAW_TEXT, XSLT10_URI } from '../html-vocabulary.js';
import { Xslt10HtmlLayout } from '../layout/xslt10-html-layout.js';
import type { Markup } from '../markup.js';
import type { SerializationParameters } from '../parameters.js';
import { HtmlFamilySerializer } from './html-family.js';

/** The public and system identifiers that xsltproc derives from `version`. They decide on quirks mode. */
function identifiersOf(version: string): [publicId?: string, systemId?: string] {
  const transitional = '-//W3C//DTD HTML 4.01 Transitional//EN';
  switch (version) {
    case '5':
    case '5.0':
      return [];
    case '4.01':
      return [transitional, 'http://www.w3.org/TR/1999/REC-html401-19991224/loose.dtd'];
    case '4.0':
      return [transitional, 'http://www.w3.org/TR/html4/loose.dtd'];
    case '3.2':
      return ['-//W3C//DTD HTML 3.2//EN'];
    default:
      return ['-//W3C//DTD HTML 4.0 Transitional//EN', 'http://www.w3.org/TR/REC-html40/loose.dtd'];
  }
}

/** The HTML output method of XSLT 1.0 (section 16.2), with the choices that xsltproc makes. */
export class Xslt10HtmlSerializer extends HtmlFamilySerializer {
  /** How many elements are open from the outermost one that HTML declares empty. Their content is dropped. */
  private emptyDepth = 0;

  constructor(parameters: SerializationParameters) {
    super(parameters, false, XSLT10_HTML);
    this.layout = parameters.indent === false ? null : new Xslt10HtmlLayout(this.buffer);
  }

  override startElement(name: QName, namespaces: Namespaces, attributes: AttributeList): void {
    if (this.emptyDepth > 0) {
      this.emptyDepth++;
      return;
    }
    super.startElement(name, namespaces, attributes);
    if (this.traitsOf(this.openElements[this.openElements.length - 1]) & EMPTY_4) this.emptyDepth = 1;
  }

  override endElement(): void {
    if (this.emptyDepth === 0 || --this.emptyDepth === 0) super.endElement();
  }

  override text(value: string): void {
    if (this.emptyDepth === 0) super.text(value);
  }

  override unescapedText(value: string): void {
    if (this.emptyDepth === 0) super.unescapedText(value);
  }

  override comment(value: string): void {
    if (this.emptyDepth === 0) super.comment(value);
  }

  override processingInstruction(target: string, value: string): void {
    if (this.emptyDepth === 0) super.processingInstruction(target, value);
  }

  protected isHtml({ name }: Markup): boolean {
    return name.uri === '';
  }

  /** Pages in the XHTML namespace need their scripts unescaped and their encoding declared, too. */
  protected override traitsOf(element: Markup): number {
    return this.isHtml(element) ? element.traits : element.traits & (RAW_TEXT | HEAD | META);
  }

  protected override attribute(attribute: Markup, value: string, element: Markup): string {
    const { name, traits } = attribute;
    if (traits & BOOLEAN_4) return ` ${name.lexical}`;
    const isUri = traits & XSLT10_URI || (attribute.lowerCase === 'name' && element.lowerCase === 'a');
    if (isUri && name.uri === '' && this.isHtml(element) && this.parameters.escapeUriAttributes !== false) {
      return `${attribute.attributeStart}${this.escapes.attribute(escapeXslt10Uri(value))}"`;
    }
    const escaped = this.escapeAttribute(value);
    return escaped.includes('"')
      ? ` ${name.lexical}=${quote(escaped)}`
      : `${attribute.attributeStart}${escaped}"`;
  }

  protected override emptyElementEnd(element: Markup): string {
    return element.lowerCase === 'li' && this.isHtml(element) ? '>' : `>${this.endTag(element)}`;
  }

  protected override endTag(element: Markup): string {
    return element.traits & EMPTY_4 && this.isHtml(element) ? '' : element.endTag;
  }

  protected override instructionEnd(): string {
    return '>';
  }

  protected override usesCdata(): boolean {
    return false;
  }

  protected override endsWithLineBreak(): boolean {
    return true;
  }

  protected override doctypeFor(): string {
    const { doctypePublic, doctypeSystem, version } = this.parameters;
    if (!doctypePublic && doctypeSystem === 'about:legacy-compat') return doctypeDeclaration('html');
    if (doctypePublic || doctypeSystem) return doctypeDeclaration('html', doctypePublic, doctypeSystem);
    return version === undefined ? '' : doctypeDeclaration('html', ...identifiersOf(version));
  }

  protected override contentType(): string {
    return `text/html; charset=${this.parameters.encoding}`;
  }

  /** A content type that names another encoding is corrected. */
  protected override ownMetaAttributes(attributes: AttributeList): AttributeList {
    const encoding = this.parameters.encoding!.toLowerCase();
    const corrected = new AttributeList();
    for (let index = 0; index < attributes.length; index++) {
      const name = attributes.names[index];
      const value = attributes.values[index];
      const wrong = name.expanded.toLowerCase() === 'content' && !value.toLowerCase().includes(encoding);
      corrected.add(name, wrong ? this.contentType() : value);
    }
    return corrected;
  }
}
