import { createRequire } from 'node:module';
import type * as Parse5 from 'parse5';
import type { TreeBuilder } from '../../tree/builder.js';
import { isNCName } from '../../tree/characters.js';
import { XHTML_NS } from '../../tree/namespace-uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import { qname } from '../../tree/qname.js';
import type { Attributes, MarkupSink } from './markdown-events.js';

type HtmlNode = Parse5.DefaultTreeAdapterTypes.ChildNode;
type HtmlElement = Parse5.DefaultTreeAdapterTypes.Element;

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
    const { parseFragment } = createRequire(import.meta.url)('parse5') as typeof Parse5;
    // Null closes an element. A stack of our own makes any depth safe.
    const pending: (HtmlNode | null)[] = parseFragment(this.html).childNodes.toReversed();
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node === null) this.builder.endElement();
      else if ('value' in node) this.builder.text(node.value);
      else if ('data' in node) this.builder.comment(node.data);
      else if ('tagName' in node) {
        this.openElement(node);
        pending.push(null);
        const { childNodes } = 'content' in node ? node.content : node;
        for (let index = childNodes.length - 1; index >= 0; index--) pending.push(childNodes[index]);
      }
    }
  }

  private openElement({ tagName, namespaceURI, attrs }: HtmlElement): void {
    const uri = String(namespaceURI) === XHTML_NS ? '' : namespaceURI;
    let namespaces = Namespaces.EMPTY.with('', uri);
    const attributes = attrs.filter(({ name, prefix }) => name !== 'xmlns' && prefix !== 'xmlns');
    for (const { prefix, namespace } of attributes) {
      if (prefix && namespace) namespaces = namespaces.with(prefix, namespace);
    }
    const element = this.builder.openElement(qname(xmlName(tagName), uri), namespaces);
    for (const { name, value, namespace, prefix } of attributes) {
      if (name === LINE_ATTRIBUTE) this.line = Number(value);
      else this.builder.addAttribute(qname(xmlName(name), namespace, prefix), value);
    }
    element.line = this.line;
    element.column = 1;
  }
}

/** HTML allows names that XML does not, such as `@click`. */
function xmlName(name: string): string {
  return isNCName(name) ? name : name.replace(/^[^a-z_]|[^\w.-]/gi, '_');
}
