/**
 * Output that can still be changed at chosen places. Layout depends on what comes later, such as whether
 * an element turns out to have mixed content, and slots let the serializer stream all the same.
 */
export class OutputBuffer {
  /** What follows the last slot. Writers append to it directly. */
  tail = '';
  private readonly parts: string[] = [];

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
