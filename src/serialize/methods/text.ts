import { CharacterExpansion, keep, type Escape } from '../expansion.js';
import type { SerializationParameters } from '../parameters.js';
import { withEncoding, type Serializer } from './method.js';

/** The text output method (Serialization 3.1, section 8). */
export class TextSerializer implements Serializer {
  readonly parameters: SerializationParameters;
  empty = true;
  private readonly expand: Escape;
  /** Expanded in one piece, since normalization may join characters of different events. */
  private pending = '';

  constructor(parameters: SerializationParameters) {
    this.parameters = withEncoding(parameters);
    this.expand = new CharacterExpansion(this.parameters).literal(keep, 'text output');
  }

  startElement(): void {
    this.empty = false;
  }

  endElement(): void {}

  text(value: string): void {
    this.empty = false;
    this.pending += value;
  }

  unescapedText(value: string): void {
    this.text(value);
  }

  comment(): void {
    this.empty = false;
  }

  processingInstruction(): void {
    this.empty = false;
  }

  doctype(declaration: string): void {
    this.text(`${declaration}\n`);
  }

  finish(): string {
    return this.expand(this.pending);
  }
}
