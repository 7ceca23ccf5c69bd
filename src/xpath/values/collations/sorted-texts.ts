import type { Collation } from './definition.js';

export interface TextEntry<V> {
  readonly key: string;
  value: V;
}

/** A table of strings in a collation's order, for collations that have no keys to hash. */
export class SortedTexts<V> {
  private readonly entries: TextEntry<V>[] = [];

  constructor(private readonly collation: Collation) {}

  /** The index of the text, or the complement of the index where it belongs. */
  private search(text: string): number {
    let low = 0;
    let high = this.entries.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = this.collation.compare(text, this.entries[middle].key);
      if (order === 0) return middle;
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    return ~low;
  }

  get(text: string): V | undefined {
    const index = this.search(text);
    return index < 0 ? undefined : this.entries[index].value;
  }

  /** The entry for the text. A new one gets its value from those of its neighbours. */
  ensure(text: string, create: (before: V | undefined, after: V | undefined) => V): TextEntry<V> {
    const found = this.search(text);
    if (found >= 0) return this.entries[found];
    const index = ~found;
    const entry = { key: text, value: create(this.entries[index - 1]?.value, this.entries[index]?.value) };
    this.entries.splice(index, 0, entry);
    return entry;
  }
}
