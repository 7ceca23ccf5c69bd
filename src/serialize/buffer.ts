const LONGEST_TAIL = 8192;
const ANYTHING = /^/;

/**
 * Output that can still be changed at chosen places. Layout depends on what comes later, such as whether
 * an element turns out to have mixed content, and slots let the serializer stream all the same.
 */
export class OutputBuffer {
  /** What follows the last slot. Writers append to it directly. */
  tail = '';
  private readonly parts: string[] = [];

  /**
   * To V8, a string that was appended to is a tree of its pieces until something reads it. Reading it now and
   * then lets the pieces die young, where they cost the garbage collector nothing.
   */
  compact(): void {
    if (this.tail.length < LONGEST_TAIL) return;
    ANYTHING.test(this.tail);
    this.parts.push(this.tail);
    this.tail = '';
  }

  /** Writes text that `fill` may replace later, and returns its slot. */
  reserve(text: string): number {
    this.parts.push(this.tail, text);
    this.tail = '';
    return this.parts.length - 1;
  }

  fill(slot: number, text: string): void {
    this.parts[slot] = text;
  }

  /** Takes back everything between two slots. */
  erase(from: number, to: number): void {
    this.parts.fill('', from, to);
  }

  toString(): string {
    return this.parts.length === 0 ? this.tail : this.parts.join('') + this.tail;
  }
}
