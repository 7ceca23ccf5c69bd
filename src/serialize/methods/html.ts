import { fail } from '../../diagnostics/error.js';
import { XHTML_NS } from '../../tree/namespace-uris.js';
import { doctypeDeclaration } from '../doctype.js';
import { HTML_4, HTML_5, quote } from '../escapes.js';
import { BOOLEAN_5, EMPTY_4, VOID_5 } from '../html-vocabulary.js';
import { HtmlLayout } from '../layout/html-layout.js';
import type { Markup } from '../markup.js';
import type { SerializationParameters } from '../parameters.js';
import { HtmlFamilySerializer } from './html-family.js';

function isHtml5({ htmlVersion, version }: SerializationParameters): boolean {
  const requested = htmlVersion ?? Number(version ?? 5);
  if (!(requested >= 1 && requested < 6)) {
    fail('SESU0013', `HTML version "${htmlVersion ?? version}" is not supported`, {
      remedy: 'Use 4.0, 4.01 or 5.0.',
    });
  }
  return requested >= 5;
}

/** The HTML output method (Serialization 3.1, section 7). */
export class HtmlSerializer extends HtmlFamilySerializer {
  private readonly voidTrait: number;

  constructor(parameters: SerializationParameters) {
    const html5 = isHtml5(parameters);
    super(parameters, html5, html5 ? HTML_5 : HTML_4);
    this.voidTrait = html5 ? VOID_5 : EMPTY_4;
    this.layout = parameters.indent === false ? null : new HtmlLayout(this.buffer, parameters, html5);
  }

  protected isHtml({ name }: Markup): boolean {
    return name.uri === '' || (this.html5 && name.uri === XHTML_NS);
  }

  protected override attribute(attribute: Markup, value: string, element: Markup): string {
    const { name, traits, lowerCase } = attribute;
    if (traits & BOOLEAN_5 && name.uri === '' && value.toLowerCase() === lowerCase && this.isHtml(element)) {
      return ` ${name.local}`;
    }
    if (this.rawDepth > 0) return ` ${name.lexical}=${quote(this.escapeRaw(value))}`;
    return super.attribute(attribute, value, element);
  }

  protected override emptyElementEnd(element: Markup): string {
    return this.isHtml(element) ? `>${this.endTag(element)}` : '/>';
  }

  protected override endTag(element: Markup): string {
    return element.traits & this.voidTrait && this.isHtml(element) ? '' : element.endTag;
  }

  protected override instructionEnd(value: string): string {
    if (value.includes('>')) {
      fail('SERE0015', `A processing instruction in HTML cannot hold ">", as "${value}" does`);
    }
    return '>';
  }

  protected override usesCdata(element: Markup): boolean {
    return !this.isHtml(element) && super.usesCdata(element);
  }

  protected override doctypeFor(root: Markup): string {
    const { doctypePublic, doctypeSystem } = this.parameters;
    const wanted = doctypePublic || doctypeSystem || this.needsHtml5Doctype(root);
    return wanted ? doctypeDeclaration('html', doctypePublic, doctypeSystem) : '';
  }
}
