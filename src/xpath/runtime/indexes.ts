/** Indexes that are made on their own, for predicates that compare each candidate with the same value. */
import { inDocumentOrder } from '../../tree/axes.js';
import { XdmNode } from '../../tree/node.js';
import type { StaticContext } from '../context.js';
import { EMPTY, appendTo, isItemArray, itemsOf, type Item, type Sequence } from '../values/items.js';
import { comparedNumber, plainNumber } from './comparisons.js';
import { filterItems } from './paths.js';
import { WORTH_INDEXING, textsOf } from './text-comparisons.js';
import type { Focused } from './values.js';

type Index<Key> = Map<Key, XdmNode[]>;

interface Candidates {
  readonly items: readonly Item[];
  /** Undefined until it is needed, and null if some key is not of its kind. */
  byText?: Index<string> | null;
  byNumber?: Index<number> | null;
}

/** By origin. As trees and sequences never change, an entry holds for as long as that lives. */
export type JoinMemory = WeakMap<object, Candidates>;

function indexBy<Key>(
  items: readonly Item[],
  keysOf: (item: Item) => readonly Key[] | null,
): Index<Key> | null {
  const index: Index<Key> = new Map();
  for (const node of items as readonly XdmNode[]) {
    const keys = keysOf(node);
    if (keys === null) return null;
    for (const key of keys) {
      const nodes = index.get(key);
      if (!nodes) index.set(key, [node]);
      else if (nodes[nodes.length - 1] !== node) nodes.push(node);
    }
  }
  return index;
}

function numbersOf(value: Sequence, site: StaticContext): number[] | null {
  const numbers = itemsOf(value).map((item) => comparedNumber(item, site));
  return numbers.includes(null) ? null : (numbers as number[]);
}

export interface Join {
  /** The candidates, given where the path starts. */
  select(origin: Sequence): readonly Item[];
  /** The side of the comparison that depends on the candidate. It gives nodes or strings. */
  keysOf(item: Item): Sequence;
  /** The side that does not. */
  sought(): Sequence;
  /** The comparison as a predicate, for a value of that side. */
  accept(sought: Sequence): Focused<boolean>;
  /** Whether the hits of several sought values may be merged in document order. */
  readonly mergeable: boolean;
  /** Null for `eq`, which compares no node with a number. */
  readonly site: StaticContext | null;
}

/** Null if no index can answer. */
function lookUp(
  known: Candidates,
  sought: Sequence,
  { keysOf, mergeable, site }: Join,
): readonly Item[] | null {
  const number = plainNumber(sought);
  if (number !== null && site !== null) {
    if (known.byNumber === undefined) {
      known.byNumber = indexBy(known.items, (item) => numbersOf(keysOf(item), site));
    }
    return known.byNumber && (Number.isNaN(number) ? EMPTY : (known.byNumber.get(number) ?? EMPTY));
  }
  const keys = textsOf(sought);
  if (keys === null || (keys.length > 1 && !mergeable)) return null;
  if (known.byText === undefined) known.byText = indexBy(known.items, (item) => textsOf(keysOf(item)));
  const { byText } = known;
  if (byText === null) return null;
  if (keys.length === 1) return byText.get(keys[0]) ?? EMPTY;
  return inDocumentOrder(keys.flatMap((key) => byText.get(key) ?? []));
}

/** `origin/path[key = sought]`. From its second use with one origin, it is a look-up in an index. */
export function evaluateJoin(memory: JoinMemory, start: Sequence, join: Join): readonly Item[] {
  const origin = isItemArray(start) && start.length === 1 ? start[0] : start;
  const known = origin !== null && typeof origin === 'object' ? memory.get(origin) : undefined;
  if (!known) {
    const items = join.select(origin);
    if (items.length >= WORTH_INDEXING && items.every((item) => item instanceof XdmNode)) {
      memory.set(origin as object, { items });
    }
    return items.length === 0 ? items : filterItems(items, join.accept(join.sought()));
  }
  const sought = join.sought();
  return lookUp(known, sought, join) ?? filterItems(known.items, join.accept(sought));
}

/** Applies the predicates of a child step, which count positions among the children of each parent. */
export function amongSiblings(
  hits: readonly XdmNode[],
  filter: (siblings: readonly XdmNode[]) => Sequence,
): readonly Item[] {
  const byParent = indexBy(hits, (hit) => [(hit as XdmNode).parent])!;
  const kept: XdmNode[] = [];
  for (const siblings of byParent.values()) appendTo(kept, filter(siblings));
  return inDocumentOrder(kept);
}
