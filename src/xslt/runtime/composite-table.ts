import { AtomicTable } from '../../xpath/values/atomic-table.js';
import type { Comparer } from '../../xpath/values/compare.js';
import type { Atomic } from '../../xpath/values/items.js';

/** A table whose keys are sequences of atomic values, as composite keys and grouping keys are. */
export class CompositeTable<V> {
  /** The value for the empty key. */
  value: V | undefined;
  private longer: AtomicTable<CompositeTable<V>> | null = null;

  constructor(private readonly comparer: Comparer) {}

  /** The entry whose key is that of this one with one more part. It is made if need be. */
  entry(part: Atomic): CompositeTable<V> {
    this.longer ??= new AtomicTable(this.comparer);
    let entry = this.longer.get(part);
    if (!entry) this.longer.set(part, (entry = new CompositeTable(this.comparer)));
    return entry;
  }

  entryFor(key: readonly Atomic[]): CompositeTable<V> {
    return key.reduce<CompositeTable<V>>((table, part) => table.entry(part), this);
  }

  find(part: Atomic): CompositeTable<V> | undefined {
    return this.longer?.get(part);
  }

  get(key: readonly Atomic[]): V | undefined {
    return key.reduce<CompositeTable<V> | undefined>((table, part) => table?.find(part), this)?.value;
  }
}
