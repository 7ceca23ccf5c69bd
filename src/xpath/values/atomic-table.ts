import type { QName } from '../../tree/qname.js';
import { XS } from '../types/atomic-types.js';
import { SortedTexts } from './collations/sorted-texts.js';
import { comparableText, sameValue, type Comparer } from './compare.js';
import { DateTime } from './date-time.js';
import { isNumeric, typeOf, type Atomic } from './items.js';
import { numericToDouble } from './numeric.js';
import { atomicToString } from './strings.js';

interface Entry<V> {
  readonly key: Atomic;
  value: V;
}

/** A table whose keys are told apart by `sameValue`. */
export class AtomicTable<V> {
  /** Text, by its collation key. */
  private readonly texts = new Map<string, V>();
  /** Text in order, under a collation that has no keys. */
  private readonly sortedTexts: SortedTexts<V>;
  private buckets = new Map<unknown, Entry<V>[]>();
  /** A float can equal many decimals, so once one is seen all numbers hash at single precision. */
  private singlePrecision = false;

  constructor(private readonly comparer: Comparer) {
    this.sortedTexts = new SortedTexts(comparer.collation);
  }

  get(key: Atomic): V | undefined {
    const text = comparableText(key);
    if (text === null) return this.entryIn(this.bucketOf(key), key)?.value;
    const { collation } = this.comparer;
    return collation.key ? this.texts.get(collation.key(text)) : this.sortedTexts.get(text);
  }

  set(key: Atomic, value: V): void {
    const text = comparableText(key);
    if (text !== null) return this.setText(text, value);
    const entry = this.entryIn(this.bucketOf(key), key);
    if (entry) entry.value = value;
    else this.insert({ key, value });
  }

  private setText(text: string, value: V): void {
    const { collation } = this.comparer;
    if (collation.key) this.texts.set(collation.key(text), value);
    else this.sortedTexts.ensure(text, () => value).value = value;
  }

  private entryIn(bucket: Entry<V>[] | undefined, key: Atomic): Entry<V> | undefined {
    return bucket?.find((entry) => sameValue(entry.key, key, this.comparer));
  }

  private bucketOf(key: Atomic): Entry<V>[] | undefined {
    if (!this.singlePrecision && typeOf(key) === XS.float) {
      const entries = [...this.buckets.values()].flat();
      this.singlePrecision = true;
      this.buckets = new Map();
      for (const entry of entries) this.insert(entry);
    }
    return this.buckets.get(this.hash(key));
  }

  private insert(entry: Entry<V>): void {
    const hash = this.hash(entry.key);
    const bucket = this.buckets.get(hash);
    if (bucket) bucket.push(entry);
    else this.buckets.set(hash, [entry]);
  }

  private hash(key: Atomic): unknown {
    if (typeof key === 'object') {
      const { type, value } = key;
      if (value instanceof DateTime) return value.epochSeconds(this.comparer.implicitTimezone);
      if (type === XS.QName) return (value as QName).expanded;
      if (type.family === 'duration') return String(value);
    }
    if (!isNumeric(key)) return atomicToString(key);
    return this.singlePrecision ? Math.fround(numericToDouble(key)) : numericToDouble(key);
  }
}
