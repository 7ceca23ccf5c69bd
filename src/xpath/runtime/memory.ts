/**
 * Memory for work that depends on nothing but where it starts. Trees and sequences never change, so an entry
 * holds for as long as its origin lives, across transformations too.
 */
import type { Accept, Scan } from '../../tree/axes.js';
import type { XdmNode } from '../../tree/node.js';
import { isItemArray, type Item, type Sequence } from '../values/items.js';
import type { Nodes } from './paths.js';
import type { selectFrom } from './steps.js';
import { WORTH_INDEXING } from './text-comparisons.js';

/** A node with fewer descendants than this is searched faster than it is remembered. */
const LARGE_SUBTREE = 256;

type Origin = XdmNode | readonly Item[];

class Entry {
  origin: Origin | null = null;
  value: Sequence = null;

  fill(origin: Origin, value: Sequence): Sequence {
    this.origin = origin;
    return (this.value = value);
  }
}

/** That of one place in the code. It has an entry for each sequence, but only one for each tree. */
export class Memory {
  private entries: WeakMap<object, Entry> | null = null;

  entryFor(origin: Origin): Entry {
    const key = isItemArray(origin) ? origin : origin.tree;
    let entry = (this.entries ??= new WeakMap()).get(key);
    if (!entry) this.entries.set(key, (entry = new Entry()));
    return entry;
  }
}

/** `evaluate` is called once for each origin that is asked about several times in a row. */
function recall<T extends Origin>(memory: Memory, origin: T, evaluate: (origin: T) => Sequence): Sequence {
  const entry = memory.entryFor(origin);
  return entry.origin === origin ? entry.value : entry.fill(origin, evaluate(origin));
}

export function recallInDocument(
  memory: Memory,
  root: XdmNode,
  evaluate: (root: XdmNode) => Sequence,
): Sequence {
  return root.tree.size < LARGE_SUBTREE ? evaluate(root) : recall(memory, root, evaluate);
}

export function recallIfLong(
  memory: Memory,
  items: readonly Item[],
  evaluate: (items: readonly Item[]) => Sequence,
): Sequence {
  return items.length < WORTH_INDEXING ? evaluate(items) : recall(memory, items, evaluate);
}

function isLarge(origins: XdmNode | readonly XdmNode[]): boolean {
  if (isItemArray(origins)) return origins.length >= WORTH_INDEXING;
  // The last child tells the size well enough, unless it holds nearly everything itself.
  const last = origins.lastChild;
  return last !== null && (last.lastChild ?? last).order - origins.order >= LARGE_SUBTREE;
}

type Walk = (...args: Parameters<typeof selectFrom>) => Sequence;

/** A step that depends only on its origins, which a loop may well give it again. */
export function recallStep(
  memory: Memory,
  walk: Walk,
  scan: Scan,
  from: Nodes,
  mask: number,
  code: number,
  accept: Accept,
  reverse: boolean,
): Sequence {
  const origins = isItemArray(from) && from.length === 1 ? from[0] : from;
  if (origins === null || !isLarge(origins)) return walk(scan, origins, mask, code, accept, reverse);
  // Not `recall`: a closure for it would cost an allocation on every call, also with few origins.
  const entry = memory.entryFor(origins);
  return entry.origin === origins
    ? entry.value
    : entry.fill(origins, walk(scan, origins, mask, code, accept, reverse));
}
