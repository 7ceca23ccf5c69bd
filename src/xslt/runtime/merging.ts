/** Merging: XSLT 3.0, section 15. */
import { fail } from '../../diagnostics/error.js';
import { trimSpace } from '../../tree/characters.js';
import type { Atomic, Item } from '../../xpath/values/items.js';
import type { Context } from './context.js';
import { SORT_ATTRIBUTES, compareKeys, sortKeyValue, type SortKey } from './sorting.js';

interface MergeSource {
  readonly name: string | undefined;
  readonly sequences: readonly (readonly Item[])[];
  readonly keys: readonly SortKey<Item>[];
  readonly sortsFirst: boolean;
}

interface Member {
  readonly item: Item;
  readonly source: MergeSource;
  readonly key: readonly (Atomic | null)[];
}

export class MergeGroup {
  readonly members: Member[] = [];

  constructor(private readonly sources: readonly MergeSource[]) {}

  get key(): Atomic[] {
    return this.members[0].key.filter((part) => part !== null);
  }

  items(sourceName?: string): Item[] {
    if (sourceName === undefined) return this.members.map(({ item }) => item);
    if (!this.sources.some(({ name }) => name === sourceName)) {
      fail('XTDE3490', `There is no xsl:merge-source named "${sourceName}".`);
    }
    return this.members.filter(({ source }) => source.name === sourceName).map(({ item }) => item);
  }
}

function requireSameOrder([first, ...others]: readonly MergeSource[]): void {
  const written = (key: SortKey<Item>, name: (typeof SORT_ATTRIBUTES)[number]): string =>
    trimSpace(key.order.attributes[name] ?? (name === 'order' ? 'ascending' : ''));
  for (const { keys } of others) {
    const differs = SORT_ATTRIBUTES.find((name) =>
      keys.some((key, index) => written(key, name) !== written(first.keys[index], name)),
    );
    if (differs) fail('XTDE2210', `The merge keys of two sources differ in "${differs}".`);
  }
}

export function merge(context: Context, sources: readonly MergeSource[]): MergeGroup[] {
  requireSameOrder(sources);
  const { implicitTimezone } = context.environment;
  const orders = sources[0].keys.map(({ order }) => ({ ...order, implicitTimezone }));
  const compare = (a: Member, b: Member): number => {
    for (const [index, order] of orders.entries()) {
      const result = compareKeys(a.key[index], b.key[index], order, 'XTTE2230');
      if (result !== 0) return order.descending ? -result : result;
    }
    return 0;
  };
  const membersOf = (source: MergeSource, items: readonly Item[]): Member[] => {
    const members = items.map((item) => {
      const values = source.keys.map((key) => sortKeyValue(key.valueOf(item, 1, 1), key.order));
      return { item, source, key: values };
    });
    const misplaced = source.sortsFirst
      ? -1
      : members.findIndex((member, index) => index > 0 && compare(members[index - 1], member) > 0);
    if (misplaced < 0) return members;
    return fail('XTDE2220', `Item ${misplaced + 1} of a merge input is out of order.`, {
      remedy: 'Add sort-before-merge="yes" to its xsl:merge-source.',
    });
  };
  const all = sources.flatMap((source) => source.sequences.flatMap((items) => membersOf(source, items)));
  const groups: MergeGroup[] = [];
  all.sort(compare).forEach((member, index) => {
    if (index === 0 || compare(all[index - 1], member) !== 0) groups.push(new MergeGroup(sources));
    groups[groups.length - 1].members.push(member);
  });
  return groups;
}
