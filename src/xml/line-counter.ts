import { indexOrEnd } from '../tree/characters.js';

/** The line and column of offsets that only increase, in time proportional to the number of lines. */
export class LineCounter {
  private lineStart = 0;
  private lineEnd: number;

  /** With no text the position never moves: an internal entity's nodes are all at its reference. */
  constructor(
    private readonly text: string | null,
    public line = 1,
    public column = 1,
  ) {
    this.lineEnd = text === null ? 0 : indexOrEnd(text, '\n', 0);
  }

  moveTo(offset: number): void {
    const { text } = this;
    if (text === null) return;
    while (this.lineEnd < offset) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = indexOrEnd(text, '\n', this.lineStart);
    }
    this.column = offset - this.lineStart + 1;
  }
}
