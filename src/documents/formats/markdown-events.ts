import type { Token } from 'markdown-it';

export type Attributes = readonly (readonly [name: string, value: string])[];

export interface MarkupSink {
  open(tag: string, attributes: Attributes, line: number): void;
  close(tag: string): void;
  text(text: string): void;
  /** HTML that the author wrote. */
  raw(html: string): void;
  end(): void;
}

function plainText(tokens: readonly Token[] | null): string {
  let text = '';
  for (const { type, content, children } of tokens ?? []) {
    if (type === 'softbreak' || type === 'hardbreak') text += ' ';
    else if (type === 'image') text += plainText(children);
    else if (type.startsWith('text') || type === 'code_inline') text += content;
  }
  return text;
}

function attributesOf({ attrs }: Token): Attributes {
  return attrs?.map(([name, value]) => [name, String(value)] as const) ?? [];
}

/** A footnote's number, and the id of this one of the references to it. */
function footnoteOf(token: Token): { number: number; reference: string } {
  const { id, subId } = token.meta as { id: number; subId?: number };
  return { number: id + 1, reference: `fnref-${id + 1}${subId ? `-${subId + 1}` : ''}` };
}

/** Turns the parser's tokens into HTML elements, with ids on headings and a line on each element. */
export class MarkdownEvents {
  /** For each id in use, the last suffix that has been added to it. */
  private readonly ids = new Map<string, number>();
  private line = 1;

  constructor(private readonly sink: MarkupSink) {}

  send(tokens: readonly Token[]): void {
    tokens.forEach((token, index) => {
      if (token.map) this.line = token.map[0] + 1;
      if (token.type === 'heading_open') token.attrSet('id', this.headingId(tokens[index + 1]));
      if (token.type.startsWith('footnote_')) this.footnote(token);
      else if (!token.hidden) this.token(token);
    });
  }

  /** The ids that GitHub gives, so that a link to a heading works there too. */
  private headingId({ children }: Token): string {
    const text = plainText(children).trim().toLowerCase();
    const stem = text.replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '').replaceAll(' ', '-') || 'section';
    let id = stem;
    let suffix = this.ids.get(stem) ?? 0;
    while (this.ids.has(id)) id = `${stem}-${++suffix}`;
    this.ids.set(id, 0).set(stem, suffix);
    return id;
  }

  private leaf(tag: string, attributes: Attributes, text: string): void {
    this.sink.open(tag, attributes, this.line);
    this.sink.text(text);
    this.sink.close(tag);
  }

  private token(token: Token): void {
    const { sink } = this;
    switch (token.type) {
      case 'inline':
        return this.send(token.children ?? []);
      case 'text':
        return sink.text(token.content);
      case 'html_block':
      case 'html_inline':
        return sink.raw(token.content);
      case 'hardbreak':
      case 'softbreak':
        if (token.type === 'hardbreak') this.leaf('br', [], '');
        this.line++;
        return sink.text('\n');
      case 'code_inline':
        return this.leaf('code', [], token.content);
      case 'code_block':
      case 'fence':
        return this.codeBlock(token);
      case 'image':
        token.attrSet('alt', plainText(token.children));
        return this.leaf('img', attributesOf(token), '');
    }
    if (token.nesting >= 0) sink.open(token.tag, attributesOf(token), this.line);
    if (token.nesting <= 0) sink.close(token.tag);
    // Without this, the string value of two paragraphs would run their words together.
    if (token.nesting <= 0 && token.block) sink.text('\n');
  }

  private codeBlock({ info, content }: Token): void {
    const [language, ...rest] = info.trim().split(/\s+/);
    const attributes: [string, string][] = [];
    if (language) attributes.push(['class', `language-${language}`]);
    if (rest.length > 0) attributes.push(['data-info', rest.join(' ')]);
    this.sink.open('pre', [], this.line);
    this.leaf('code', attributes, content);
    this.sink.close('pre');
    this.sink.text('\n');
  }

  private footnote(token: Token): void {
    const { sink, line } = this;
    switch (token.type) {
      case 'footnote_block_open':
        sink.open('section', Object.entries({ class: 'footnotes', role: 'doc-endnotes' }), line);
        return sink.open('ol', [], line);
      case 'footnote_block_close':
        sink.close('ol');
        return sink.close('section');
      case 'footnote_open':
        return sink.open('li', [['id', `fn-${footnoteOf(token).number}`]], line);
      case 'footnote_close':
        return sink.close('li');
      case 'footnote_ref': {
        const { number, reference } = footnoteOf(token);
        const link = { href: `#fn-${number}`, id: reference, role: 'doc-noteref' };
        sink.open('sup', [['class', 'footnote-ref']], line);
        this.leaf('a', Object.entries(link), String(number));
        return sink.close('sup');
      }
      case 'footnote_anchor': {
        const link = { href: `#${footnoteOf(token).reference}`, role: 'doc-backlink' };
        sink.text(' ');
        // The variation selector keeps the arrow from being drawn as an emoji.
        return this.leaf('a', Object.entries(link), '\u21a9\ufe0e');
      }
    }
  }
}
