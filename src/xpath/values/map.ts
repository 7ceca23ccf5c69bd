import type { DynamicContext } from '../context.js';
import { XS, type AtomicType } from '../types/atomic-types.js';
import { convert } from '../types/convert.js';
import {
  ANY_SEQUENCE,
  atomicSequenceType,
  type SequenceType,
  type Signature,
} from '../types/sequence-type.js';
import { forEachInTrie, trieGet, trieSet, type HashTrie, type TrieKey } from './hash-trie.js';
import { firstOf, FunctionItem, type Atomic, type Sequence } from './items.js';
import { sameKeyOf } from './same-key.js';

type Entry = [key: Atomic, value: Sequence];

/** What `put` or `remove` did to a key since the map's table was built. */
interface Change {
  /** Null if the key was removed. */
  readonly entry: Entry | null;
  /** Orders the keys that were added. 0 if the key keeps its place in the table. */
  readonly added: number;
}

/** A type that a map was found to have, which spares checking every entry at each call that it is passed to. */
interface CheckedType {
  readonly key?: AtomicType;
  readonly value?: SequenceType;
  /** Entries that were put since, and may not have the type. They are all still in the map. */
  readonly unchecked: readonly Entry[];
}

const MOST_UNCHECKED = 8;
const SIGNATURE: Signature = { parameters: [atomicSequenceType(XS.anyAtomicType)], result: ANY_SEQUENCE };
const KEY_ROLE = { label: 'the key given to a map', code: 'XPTY0004' };

/** What is still known of a map's type once a key has a new entry, or none. */
function checkedAfter(checked: CheckedType | null, id: TrieKey, entry: Entry | null): CheckedType | null {
  if (checked === null || checked.unchecked.length >= MOST_UNCHECKED) return null;
  const unchecked = checked.unchecked.filter(([key]) => sameKeyOf(key) !== id);
  if (entry !== null) unchecked.push(entry);
  return { ...checked, unchecked };
}

/**
 * An immutable map that keeps its keys in the order of insertion. It is a native table, which is fastest
 * to build and to read, under a persistent layer of changes, which makes `put` and `remove` logarithmic.
 */
export class XdmMap extends FunctionItem {
  readonly name = null;
  readonly signature = SIGNATURE;
  checked: CheckedType | null = null;

  constructor(
    private table: ReadonlyMap<TrieKey, Entry>,
    readonly size = table.size,
    private changes: HashTrie<Change> = undefined,
    private readonly additions = 0,
  ) {
    super();
  }

  get(key: Atomic): Sequence | undefined {
    return this.find(sameKeyOf(key))?.[1];
  }

  has(key: Atomic): boolean {
    return this.find(sameKeyOf(key)) !== undefined;
  }

  put(key: Atomic, value: Sequence): XdmMap {
    const id = sameKeyOf(key);
    const isNew = this.find(id) === undefined;
    const added = isNew ? this.additions + 1 : (trieGet(this.changes, id)?.added ?? 0);
    const entry: Entry = [key, value];
    const changes = trieSet(this.changes, id, { entry, added });
    const map = new XdmMap(this.table, isNew ? this.size + 1 : this.size, changes, this.additions + 1);
    map.checked = checkedAfter(this.checked, id, entry);
    return map;
  }

  remove(key: Atomic): XdmMap {
    const id = sameKeyOf(key);
    if (this.find(id) === undefined) return this;
    const changes = trieSet(this.changes, id, { entry: null, added: 0 });
    const map = new XdmMap(this.table, this.size - 1, changes, this.additions);
    map.checked = checkedAfter(this.checked, id, null);
    return map;
  }

  entries(): Iterable<Entry> {
    if (this.changes !== undefined) this.applyChanges();
    return this.table.values();
  }

  call(_context: DynamicContext, args: readonly Sequence[]): Sequence {
    const key = firstOf(convert(args[0], SIGNATURE.parameters[0], KEY_ROLE)) as Atomic;
    return this.get(key) ?? null;
  }

  private find(id: TrieKey): Entry | undefined {
    const change = this.changes && trieGet(this.changes, id);
    return change ? (change.entry ?? undefined) : this.table.get(id);
  }

  /** Listing the entries is linear anyway, so it is the moment to make a table of this map's own. */
  private applyChanges(): void {
    const table = new Map(this.table);
    const appended: { id: TrieKey; entry: Entry; added: number }[] = [];
    forEachInTrie(this.changes, (id, { entry, added }) => {
      if (entry !== null && added === 0) table.set(id, entry);
      else table.delete(id);
      if (entry !== null && added > 0) appended.push({ id, entry, added });
    });
    for (const { id, entry } of appended.sort((a, b) => a.added - b.added)) table.set(id, entry);
    this.table = table;
    this.changes = undefined;
  }
}

/** Gathers the entries of one map. It must not be used after `build`. */
export class MapBuilder {
  private readonly table = new Map<TrieKey, Entry>();

  has(key: Atomic): boolean {
    return this.table.has(sameKeyOf(key));
  }

  get(key: Atomic): Sequence | undefined {
    return this.table.get(sameKeyOf(key))?.[1];
  }

  set(key: Atomic, value: Sequence): this {
    this.table.set(sameKeyOf(key), [key, value]);
    return this;
  }

  build(): XdmMap {
    return new XdmMap(this.table);
  }
}
