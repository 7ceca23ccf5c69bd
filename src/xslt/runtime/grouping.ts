/** Forming groups: XSLT 3.0, section 14. */
import { fail } from '../../diagnostics/error.js';
import type { StaticContext } from '../../xpath/context.js';
import type { Focused } from '../../xpath/runtime/values.js';
import { atomize } from '../../xpath/values/atomize.js';
import { findCollation } from '../../xpath/values/collation.js';
import { sameValue, type Comparer } from '../../xpath/values/compare.js';
import { describeValue } from '../../xpath/values/describe.js';
import type { Atomic, Item, Sequence } from '../../xpath/values/items.js';
import { CompositeTable } from './composite-table.js';
import type { Context } from './context.js';

export interface Group {
  readonly group: Item[];
  /** An untyped key compares as a string. It stays untyped, as in Saxon, since stylesheets use it as a number. */
  readonly groupingKey: Sequence | undefined;
}

export function groupingComparer(
  context: Context,
  site: StaticContext,
  uri = site.defaultCollation,
): Comparer {
  const collation =
    findCollation(uri, site.baseUri) ?? fail('XTDE1110', `The collation "${uri}" is not known.`);
  return { collation, implicitTimezone: context.environment.implicitTimezone };
}

export function groupBy(
  items: readonly Item[],
  keysOf: Focused<Sequence>,
  comparer: Comparer,
  composite: boolean,
): Group[] {
  const groups: Group[] = [];
  const table = new CompositeTable<Group & { lastIndex: number }>(comparer);
  const join = (entry: typeof table, groupingKey: Sequence, index: number): void => {
    if (!entry.value) {
      entry.value = { group: [], groupingKey, lastIndex: -1 };
      groups.push(entry.value);
    }
    if (entry.value.lastIndex !== index) entry.value.group.push(items[index]);
    entry.value.lastIndex = index;
  };
  items.forEach((item, index) => {
    const keys = atomize(keysOf(item, index + 1, items.length));
    if (composite) join(table.entryFor(keys), keys, index);
    else for (const key of keys) join(table.entry(key), key, index);
  });
  return groups;
}

export function groupAdjacent(
  items: readonly Item[],
  keysOf: Focused<Sequence>,
  comparer: Comparer,
  composite: boolean,
): Group[] {
  const groups: Group[] = [];
  let previous: readonly Atomic[] | null = null;
  items.forEach((item, index) => {
    const keys = atomize(keysOf(item, index + 1, items.length));
    if (!composite && keys.length !== 1) {
      fail('XTTE1100', `group-adjacent must give one value for each item, not ${describeValue(keys)}.`);
    }
    const same =
      previous?.length === keys.length && previous.every((key, at) => sameValue(key, keys[at], comparer));
    if (same) groups[groups.length - 1].group.push(item);
    else groups.push({ group: [item], groupingKey: keys });
    previous = keys;
  });
  return groups;
}

/** `group-starting-with`, or `group-ending-with` if `ending` is set. */
export function groupByPattern(
  items: readonly Item[],
  matches: (item: Item) => boolean,
  ending: boolean,
): Group[] {
  const groups: Group[] = [];
  items.forEach((item, index) => {
    if (index === 0 || matches(ending ? items[index - 1] : item)) {
      groups.push({ group: [], groupingKey: undefined });
    }
    groups[groups.length - 1].group.push(item);
  });
  return groups;
}

export function groupContext(context: Context, { group, groupingKey }: Group): Context {
  return context.with({ group, groupingKey });
}
