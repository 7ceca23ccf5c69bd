import { XHTML_NS, XML_NS } from '../../tree/namespace-uris.js';
import type { Namespaces } from '../../tree/namespaces.js';
import { qname, type QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import { BOOLEAN_4, EMPTY_4 } from '../html-vocabulary.js';
import type { Markup } from '../markup.js';
import type { SerializationParameters } from '../parameters.js';
import { HtmlFamilySerializer } from './html-family.js';
import { amended } from './method.js';

const NAME = qname('name');
const ID = qname('id');
const LANG = qname('lang');
const XML_LANG = qname('lang', XML_NS, 'xml');

export function hasXhtml1Doctype({
  doctypePublic = '',
  doctypeSystem = '',
}: SerializationParameters): boolean {
  return (
    /^-\/\/W3C\/\/DTD XHTML 1\.0 (Strict|Transitional|Frameset)\/\/EN$/.test(doctypePublic) ||
    /^http:\/\/www\.w3\.org\/TR\/xhtml1\/DTD\/xhtml1-(strict|transitional|frameset)\.dtd$/.test(doctypeSystem)
  );
}

/**
 * The XML method with an XHTML 1.0 doctype, in XSLT 1.0 mode. XSLT 1.0 has no xhtml method, so xsltproc
 * takes the doctype as the request to follow the HTML compatibility guidelines of XHTML 1.0, appendix C.
 */
export class Xslt10XhtmlSerializer extends HtmlFamilySerializer {
  constructor(parameters: SerializationParameters) {
    super(amended(parameters, { escapeUriAttributes: false }), false);
  }

  protected isHtml({ name }: Markup): boolean {
    return name.prefix === '' && (name.uri === '' || name.uri === XHTML_NS);
  }

  protected override writeStartTag(
    element: Markup,
    traits: number,
    namespaces: Namespaces,
    attributes: AttributeList,
  ): void {
    super.writeStartTag(element, traits, namespaces, attributes);
    if (element.name.expanded === 'html' && namespaces.bindings.size === 0) {
      this.buffer.tail += ` xmlns="${XHTML_NS}"`;
    }
    if (attributes.length === 0) return;
    if (/^(a|p|div|img|map|applet|form|frame|iframe)$/.test(element.name.local)) {
      this.mirror(attributes, NAME, ID);
    }
    this.mirror(attributes, LANG, XML_LANG);
    this.mirror(attributes, XML_LANG, LANG);
  }

  protected override attribute(attribute: Markup, value: string, element: Markup): string {
    const isBoolean = value === '' && attribute.traits & BOOLEAN_4;
    return super.attribute(attribute, isBoolean ? attribute.name.local : value, element);
  }

  protected override emptyElementEnd(element: Markup): string {
    return this.traitsOf(element) & EMPTY_4 ? ' />' : `>${element.endTag}`;
  }

  protected override contentType(): string {
    return `text/html; charset=${this.parameters.encoding}`;
  }

  private mirror(attributes: AttributeList, from: QName, to: QName): void {
    const index = attributes.indexOf(from);
    if (index >= 0 && attributes.indexOf(to) < 0) {
      this.buffer.tail += ` ${to.lexical}="${this.escapeAttribute(attributes.values[index])}"`;
    }
  }
}
