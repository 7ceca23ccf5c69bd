/**
 * Memory for paths that depend on nothing but where they start. Trees and sequences never change, so an
 * entry holds for as long as its origin lives, across transformations too.
 */
import { inDocumentOrder } from '../../tree/axes.js';
import { XdmNode } from '../../tree/node.js';
import { EMPTY, isItemArray, type Item, type Sequence } from '../values/items.js';
import { filterItems } from './paths.js';
import { WORTH_INDEXING, textsOf } from './text-comparisons.js';
import type { Focused } from './values.js';

export type PathMemory = WeakMap<XdmNode, Sequence>;

export function rememberPath(
  memory: PathMemory,
  root: XdmNode,
  evaluate: (root: XdmNode) => Sequence,
): Sequence {
  let value = memory.get(root);
  if (value === undefined) memory.set(root, (value = evaluate(root)));
  return value;
}

interface Candidates {
  readonly items: readonly Item[];
  byKey: Map<string, XdmNode[]> | null;
}

export type JoinMemory = WeakMap<object, Candidates>;

function indexByKey(items: readonly Item[], keysOf: (item: Item) => Sequence): Map<string, XdmNode[]> {
  const byKey = new Map<string, XdmNode[]>();
  for (const node of items as readonly XdmNode[]) {
    for (const key of new Set(textsOf(keysOf(node)))) {
      const nodes = byKey.get(key);
      if (!nodes) byKey.set(key, [node]);
      else nodes.push(node);
    }
  }
  return byKey;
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
}

/**
 * `origin/path[key = sought]`. From its second use with one origin, it is a look-up in an index.
 * `mergeable` says that the hits of several sought values may be merged in document order.
 */
export function evaluateJoin(
  memory: JoinMemory,
  start: Sequence,
  mergeable: boolean,
  join: Join,
): readonly Item[] {
  const origin = isItemArray(start) && start.length === 1 ? start[0] : start;
  const known = origin !== null && typeof origin === 'object' ? memory.get(origin) : undefined;
  if (!known) {
    const items = join.select(origin);
    if (items.length >= WORTH_INDEXING && items.every((item) => item instanceof XdmNode)) {
      memory.set(origin as object, { items, byKey: null });
    }
    return items.length === 0 ? items : filterItems(items, join.accept(join.sought()));
  }
  const sought = join.sought();
  const keys = textsOf(sought);
  if (keys === null || (keys.length > 1 && !mergeable)) return filterItems(known.items, join.accept(sought));
  const byKey = (known.byKey ??= indexByKey(known.items, join.keysOf));
  if (keys.length === 1) return byKey.get(keys[0]) ?? EMPTY;
  return inDocumentOrder(keys.flatMap((key) => byKey.get(key) ?? []));
}
