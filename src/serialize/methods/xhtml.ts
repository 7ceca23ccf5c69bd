import { XHTML_NS } from '../../tree/namespace-uris.js';
import { doctypeDeclaration } from '../doctype.js';
import { EMPTY_4, KNOWN, VOID_5 } from '../html-vocabulary.js';
import { HtmlLayout } from '../layout/html-layout.js';
import type { Markup } from '../markup.js';
import type { SerializationParameters } from '../parameters.js';
import { HtmlFamilySerializer } from './html-family.js';

/** The XHTML output method (Serialization 3.1, section 6). */
export class XhtmlSerializer extends HtmlFamilySerializer {
  constructor(parameters: SerializationParameters) {
    super(parameters, (parameters.htmlVersion ?? 4) >= 5);
    this.layout = parameters.indent === false ? null : new HtmlLayout(this.buffer, parameters, this.html5);
  }

  protected isHtml({ name, traits }: Markup): boolean {
    return name.uri === XHTML_NS || (this.html5 && name.uri === '' && (traits & KNOWN) !== 0);
  }

  protected override emptyElementEnd(element: Markup): string {
    if (!(this.traitsOf(element) & (this.html5 ? VOID_5 : EMPTY_4))) return `>${element.endTag}`;
    return this.html5 ? '/>' : ' />';
  }

  protected override doctypeFor(root: Markup): string {
    const requested = super.doctypeFor(root);
    return requested === '' && this.needsHtml5Doctype(root) ? doctypeDeclaration(root.name.local) : requested;
  }
}
