import type { Collation } from './definition.js';

export type Ordering = (a: string, b: string) => number;

/** The offsets at which a match may start or end: never between a character and its combining marks. */
function boundariesOf(text: string): number[] {
  const offsets = Array.from(text.matchAll(/^\p{M}+|\P{M}\p{M}*/gu), (match) => match.index);
  offsets.push(text.length);
  return offsets;
}

/** A collation of which only the order is known. It matches substrings by comparing candidates. */
export class OrderingCollation implements Collation {
  readonly key = null;

  constructor(
    readonly uri: string,
    readonly compare: Ordering,
  ) {}

  equals(a: string, b: string): boolean {
    return a === b || this.compare(a, b) === 0;
  }

  /** The end of the shortest match that starts at a boundary, or -1. */
  private matchAt(text: string, part: string, boundaries: readonly number[], first: number): number {
    // A letter expands to a few others at most, so a candidate that is much longer cannot match.
    let allowance = part.length * 4;
    for (let last = first + 1; last < boundaries.length && allowance > 0; last++) {
      if (this.equals(text.slice(boundaries[first], boundaries[last]), part)) return boundaries[last];
      if (!this.equals(text.slice(boundaries[last - 1], boundaries[last]), '')) allowance--;
    }
    return -1;
  }

  find(text: string, part: string): [start: number, end: number] | null {
    if (this.equals(part, '')) return [0, 0];
    const boundaries = boundariesOf(text);
    for (let first = 0; first < boundaries.length - 1; first++) {
      if (this.equals(text.slice(boundaries[first], boundaries[first + 1]), '')) continue;
      const end = this.matchAt(text, part, boundaries, first);
      if (end >= 0) return [boundaries[first], end];
    }
    return null;
  }

  contains(text: string, part: string): boolean {
    return this.find(text, part) !== null;
  }

  startsWith(text: string, part: string): boolean {
    return this.equals(part, '') || this.matchAt(text, part, boundariesOf(text), 0) >= 0;
  }

  endsWith(text: string, part: string): boolean {
    return boundariesOf(text).some((start) => this.equals(text.slice(start), part));
  }
}
