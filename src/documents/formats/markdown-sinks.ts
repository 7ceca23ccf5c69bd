import { createRequire } from 'node:module';
import type * as Parse5 from 'parse5';
import type { TreeBuilder } from '../../tree/builder.js';
import { isNCName } from '../../tree/characters.js';
import { Namespaces } from '../../tree/namespaces.js';
import { qname } from '../../tree/qname.js';
import { appendHtml, attributeName, openHtmlElement, type HtmlElement } from '../html.js';
import type { Attributes, MarkupSink } from './markdown-events.js';

/** For Markdown with no raw HTML, whose elements are balanced. */
export class TreeSink implements MarkupSink {
  constructor(private readonly builder: TreeBuilder) {}

  open(tag: string, attributes: Attributes, line: number): void {
    const element = this.builder.openElement(qname(tag), Namespaces.EMPTY);
    element.line = line;
    element.column = 1;
    for (const [name, value] of attributes) this.builder.addAttribute(qname(name), value);
  }

  close(): void {
    this.builder.endElement();
  }

  text(text: string): void {
    if (text !== '') this.builder.text(text);
  }

  raw(html: string): void {
    this.text(html);
  }

  end(): void {}
}

/** Carries an element's line in the Markdown through the HTML parser. */
const LINE_ATTRIBUTE = 'data-markdown-line';

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
}

/** Writes HTML, and then reads it as a browser would. */
export class HtmlSink implements MarkupSink {
  private html = '';
  private line = 1;

  constructor(private readonly builder: TreeBuilder) {}

  open(tag: string, attributes: Attributes, line: number): void {
    this.html += `<${tag} ${LINE_ATTRIBUTE}="${line}"`;
    for (const [name, value] of attributes) this.html += ` ${name}="${escape(value)}"`;
    this.html += '>';
  }

  close(tag: string): void {
    // An HTML parser reads `</br>` as another line break.
    if (tag !== 'br') this.html += `</${tag}>`;
  }

  text(text: string): void {
    this.html += escape(text);
  }

  raw(html: string): void {
    this.html += html;
  }

  end(): void {
    const { parseFragment, defaultTreeAdapter, html } = createRequire(import.meta.url)(
      'parse5',
    ) as typeof Parse5;
    // The default context is a template, in which a first tag such as `<tr>` changes how all the rest is read.
    const context = defaultTreeAdapter.createElement('body', html.NS.HTML, []);
    const { childNodes } = parseFragment(context, this.html, { scriptingEnabled: false });
    appendHtml(this.builder, childNodes, (element) => this.openElement(element));
  }

  private openElement({ tagName, namespaceURI, attrs }: HtmlElement): void {
    const names = attrs.map((attribute) => {
      const name = attributeName(attribute);
      return name && qname(xmlName(name.local), name.uri, name.prefix);
    });
    const element = openHtmlElement(this.builder, xmlName(tagName), namespaceURI, names);
    names.forEach((name, index) => {
      // Two names may have become one.
      if (name === null || names.indexOf(name) < index) return;
      if (name.expanded === LINE_ATTRIBUTE) this.line = Number(attrs[index].value);
      else this.builder.addAttribute(name, attrs[index].value);
    });
    element.line = this.line;
    element.column = 1;
  }
}

/** HTML allows names that XML does not, such as `@click`, and the body may go into a feed. */
function xmlName(name: string): string {
  return isNCName(name) ? name : name.replace(/^[^a-z_]|[^\w.-]/gi, '_');
}
