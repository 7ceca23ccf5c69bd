import { isWhitespace } from '../../tree/characters.js';
import type { AttributeList } from '../../tree/receiver.js';
import type { OutputBuffer } from '../buffer.js';
import type { Markup } from '../markup.js';
import type { SerializationParameters } from '../parameters.js';
import { lineBreak, preservesSpace, type Layout } from './layout.js';

/**
 * Indents element content and leaves mixed content alone, at every depth. Each line break is tentative, and
 * is taken back if an enclosing element turns out to hold text.
 */
export class XmlLayout implements Layout {
  /** The slots of the line breaks that stand so far. */
  private readonly breaks: number[] = [];
  /** For each open element, how many breaks came before its content. */
  private readonly breaksBefore: number[] = [];
  /** The depth of the outermost open element whose content is left alone. */
  private verbatimDepth = Infinity;
  private last: 'nothing' | 'start-tag' | 'markup' | 'text' = 'nothing';
  private readonly spaces: number;

  constructor(
    private readonly buffer: OutputBuffer,
    private readonly parameters: SerializationParameters,
  ) {
    this.spaces = parameters.indentSpaces ?? (parameters.xslt10 ? 2 : 3);
  }

  startTag(element: Markup, _traits: number, attributes: AttributeList): void {
    this.otherMarkup();
    this.last = 'start-tag';
    const depth = this.breaksBefore.push(this.breaks.length);
    if (preservesSpace(attributes) || this.parameters.suppressIndentation?.includes(element.name.expanded)) {
      this.verbatimDepth = Math.min(this.verbatimDepth, depth);
    }
  }

  endTag(): void {
    const depth = this.breaksBefore.length;
    if (depth < this.verbatimDepth && this.last === 'markup') this.breakLine(depth - 1);
    if (depth === this.verbatimDepth) this.verbatimDepth = Infinity;
    this.breaksBefore.pop();
    this.last = 'markup';
  }

  text(value: string): void {
    this.last = 'text';
    const depth = this.breaksBefore.length;
    if (depth === 0 || depth >= this.verbatimDepth) return;
    // xsltproc takes even whitespace for mixed content.
    if (!this.parameters.xslt10 && isWhitespace(value)) return;
    this.verbatimDepth = depth;
    while (this.breaks.length > this.breaksBefore[depth - 1]) this.buffer.fill(this.breaks.pop()!, '');
  }

  otherMarkup(): void {
    const depth = this.breaksBefore.length;
    const afterMarkup = this.last === 'markup' || this.last === 'start-tag';
    if (afterMarkup && depth < this.verbatimDepth && (depth > 0 || !this.parameters.xslt10)) {
      this.breakLine(depth);
    }
    this.last = 'markup';
  }

  private breakLine(depth: number): void {
    this.breaks.push(this.buffer.reserve(lineBreak(depth, this.spaces)));
  }
}
