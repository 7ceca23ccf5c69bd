import { XHTML_NS } from '../../tree/namespace-uris.js';
import type { AttributeList } from '../../tree/receiver.js';
import type { OutputBuffer } from '../buffer.js';
import { BLOCK, FORMATTED } from '../html-vocabulary.js';
import type { Markup } from '../markup.js';
import type { SerializationParameters } from '../parameters.js';
import { lineBreak, preservesSpace, type Layout } from './layout.js';

/** Breaks lines only between two tags of block elements, where a browser renders no whitespace. */
export class HtmlLayout implements Layout {
  private readonly openTraits: number[] = [];
  /** The depth of the outermost open element whose content is left alone. */
  private verbatimDepth = Infinity;
  private last: 'block-start' | 'block-end' | 'inline' = 'inline';
  private readonly spaces: number;

  constructor(
    private readonly buffer: OutputBuffer,
    private readonly parameters: SerializationParameters,
    private readonly html5: boolean,
  ) {
    this.spaces = parameters.indentSpaces ?? 3;
  }

  startTag(element: Markup, traits: number, attributes: AttributeList): void {
    const depth = this.openTraits.push(traits);
    if (depth > this.verbatimDepth) return;
    if (traits & BLOCK && this.last !== 'inline') this.buffer.tail += lineBreak(depth - 1, this.spaces);
    this.last = traits & BLOCK ? 'block-start' : 'inline';
    if (traits & FORMATTED || preservesSpace(attributes) || this.isSuppressed(element)) {
      this.verbatimDepth = depth;
    }
  }

  endTag(): void {
    const depth = this.openTraits.length;
    const block = this.openTraits.pop()! & BLOCK;
    if (depth > this.verbatimDepth) return;
    if (depth === this.verbatimDepth) this.verbatimDepth = Infinity;
    else if (block && this.last === 'block-end') this.buffer.tail += lineBreak(depth - 1, this.spaces);
    this.last = block ? 'block-end' : 'inline';
  }

  text(): void {
    this.last = 'inline';
  }

  otherMarkup(): void {
    this.last = 'inline';
  }

  private isSuppressed({ name, lowerCase }: Markup): boolean {
    const suppressed = this.parameters.suppressIndentation;
    if (!suppressed) return false;
    if (suppressed.includes(name.expanded)) return true;
    if (name.uri !== '' && !(this.html5 && name.uri === XHTML_NS)) return false;
    return suppressed.some((entry) => {
      const local = this.html5 ? entry.replace(`Q{${XHTML_NS}}`, '') : entry;
      return local.toLowerCase() === lowerCase;
    });
  }
}
