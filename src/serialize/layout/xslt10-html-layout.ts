import type { OutputBuffer } from '../buffer.js';
import { BLOCK_4 } from '../html-vocabulary.js';
import type { Markup } from '../markup.js';
import type { Layout } from './layout.js';

interface OpenElement {
  readonly parent: OpenElement | null;
  readonly block: boolean;
  /** No line is broken directly inside it. */
  readonly tight: boolean;
  /** Adjacent pieces of text count once. */
  children: number;
  last: 'text' | 'block' | 'other';
  /** The place for a break before its first child, or -1. */
  firstBreak: number;
}

function openElement(parent: OpenElement | null, block: boolean, tight: boolean): OpenElement {
  return { parent, block, tight, children: 0, last: 'other', firstBreak: -1 };
}

/**
 * The line breaks of xsltproc's HTML, which pages have come to depend on. It never indents. It breaks after
 * a block, and just inside a block with several children, but never next to text.
 */
export class Xslt10HtmlLayout implements Layout {
  private current = openElement(null, false, true);

  constructor(private readonly buffer: OutputBuffer) {}

  startTag(element: Markup, traits: number): void {
    this.otherMarkup();
    // The initial is how xsltproc knows p and pre.
    this.current = openElement(this.current, (traits & BLOCK_4) !== 0, element.name.local[0] === 'p');
  }

  endTag(): void {
    const { block, tight, children, last, parent } = this.current;
    if (block && !tight && children > 1 && last !== 'text') this.buffer.tail += '\n';
    this.current = parent!;
    this.current.last = block ? 'block' : 'other';
  }

  text(): void {
    if (this.current.last === 'text') return;
    this.countChild();
    this.current.last = 'text';
  }

  otherMarkup(): void {
    const { current } = this;
    if (!current.tight) {
      if (current.last === 'block') this.buffer.tail += '\n';
      else if (current.block && current.children === 0) current.firstBreak = this.buffer.reserve('');
    }
    this.countChild();
    current.last = 'other';
  }

  private countChild(): void {
    const { current } = this;
    if (++current.children === 2 && current.firstBreak >= 0) this.buffer.fill(current.firstBreak, '\n');
  }
}
