import type { Collation } from './definition.js';

export type Ordering = (a: string, b: string) => number;

/** A letter expands to a few others at most, so a candidate that is much longer than a text cannot equal it. */
const MOST_EXPANSION = 4;

/** A collation of which only the order is known. It matches substrings by comparing candidates. */
export class OrderingCollation implements Collation {
  readonly key = null;

  /** `numeric` says that the order takes a run of digits as one number. */
  constructor(
    readonly uri: string,
    readonly compare: Ordering,
    private readonly numeric: boolean,
  ) {}

  equals(a: string, b: string): boolean {
    return a === b || this.compare(a, b) === 0;
  }

  /** Where a match may start or end: not before a combining mark, nor inside a number that is one unit. */
  private boundariesOf(text: string): number[] {
    const unit = this.numeric ? /^\p{M}+|(?:\p{Nd}+|\P{M})\p{M}*/gu : /^\p{M}+|\P{M}\p{M}*/gu;
    const offsets = Array.from(text.matchAll(unit), (match) => match.index);
    offsets.push(text.length);
    return offsets;
  }

  /** Whether the order ignores the unit that starts at a boundary. */
  private ignores(text: string, boundaries: readonly number[], unit: number): boolean {
    return this.equals(text.slice(boundaries[unit], boundaries[unit + 1]), '');
  }

  /** The end of the shortest match that starts at a boundary, or -1. */
  private matchAt(text: string, part: string, boundaries: readonly number[], first: number): number {
    let allowance = part.length * MOST_EXPANSION;
    for (let last = first + 1; last < boundaries.length && allowance > 0; last++) {
      if (this.equals(text.slice(boundaries[first], boundaries[last]), part)) return boundaries[last];
      if (!this.ignores(text, boundaries, last - 1)) allowance--;
    }
    return -1;
  }

  find(text: string, part: string): [start: number, end: number] | null {
    if (this.equals(part, '')) return [0, 0];
    const boundaries = this.boundariesOf(text);
    for (let first = 0; first < boundaries.length - 1; first++) {
      if (this.ignores(text, boundaries, first)) continue;
      const end = this.matchAt(text, part, boundaries, first);
      if (end >= 0) return [boundaries[first], end];
    }
    return null;
  }

  contains(text: string, part: string): boolean {
    return this.find(text, part) !== null;
  }

  startsWith(text: string, part: string): boolean {
    return this.equals(part, '') || this.matchAt(text, part, this.boundariesOf(text), 0) >= 0;
  }

  endsWith(text: string, part: string): boolean {
    if (this.equals(part, '')) return true;
    const boundaries = this.boundariesOf(text);
    let allowance = part.length * MOST_EXPANSION;
    for (let first = boundaries.length - 2; first >= 0 && allowance > 0; first--) {
      if (this.ignores(text, boundaries, first)) continue;
      if (this.equals(text.slice(boundaries[first]), part)) return true;
      allowance--;
    }
    return false;
  }
}
