import type { QName } from '../../tree/qname.js';
import { XS } from '../../xpath/types/atomic-types.js';
import { AtomicValue, itemsOf, type Item, type Sequence } from '../../xpath/values/items.js';
import { atomicToString } from '../../xpath/values/strings.js';

const END_OF_ARGUMENT = Symbol();
/** A map takes -0 for 0. */
const NEGATIVE_ZERO = Symbol();

/** Equal for items that no expression can tell apart. */
function identityOf(item: Item): unknown[] {
  if (!(item instanceof AtomicValue)) return [Object.is(item, -0) ? NEGATIVE_ZERO : item];
  return [item.type, item.type === XS.QName ? (item.value as QName) : atomicToString(item)];
}

/** The results of a function, by its arguments. */
export class Memo {
  private result: Sequence | undefined;
  private readonly longer = new Map<unknown, Memo>();

  get(args: readonly Sequence[], compute: () => Sequence): Sequence {
    const steps = args.flatMap((arg) => [...itemsOf(arg).flatMap(identityOf), END_OF_ARGUMENT]);
    const entry = steps.reduce<Memo>((memo, step) => memo.after(step), this);
    if (entry.result === undefined) entry.result = compute();
    return entry.result;
  }

  private after(step: unknown): Memo {
    let memo = this.longer.get(step);
    if (!memo) this.longer.set(step, (memo = new Memo()));
    return memo;
  }
}
