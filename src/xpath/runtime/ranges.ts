/** The `to` operator. */
import { fail } from '../../diagnostics/error.js';
import { XS } from '../types/atomic-types.js';
import { convert } from '../types/convert.js';
import { atomicSequenceType } from '../types/sequence-type.js';
import { EMPTY, firstOf, integer, type IntegerValue, type Item, type Sequence } from '../values/items.js';
import { boxInteger } from './values.js';

const RANGE_LIMIT = 20_000_000;
const RANGE_BOUND = atomicSequenceType(XS.integer, '?');
const RANGE_ROLE = { label: 'an operand of "to"', code: 'XPTY0004' };

/** The ends of `from to to`. If it is empty, the first is the greater. */
export function rangeEnds(from: Sequence, to: Sequence): [first: bigint, last: bigint] {
  const [first, last] = [from, to].map(
    (bound) => firstOf(convert(bound, RANGE_BOUND, RANGE_ROLE)) as IntegerValue | null,
  );
  return first === null || last === null ? [1n, 0n] : [BigInt(first.value), BigInt(last.value)];
}

export function rangeLength(from: Sequence, to: Sequence): number {
  const [first, last] = rangeEnds(from, to);
  return Math.max(0, Number(last - first) + 1);
}

export function range(from: Sequence, to: Sequence): readonly Item[] {
  const [first, last] = rangeEnds(from, to);
  const length = Number(last - first) + 1;
  if (length <= 0) return EMPTY;
  if (length > RANGE_LIMIT) fail('XPDY0130', `A range may hold ${RANGE_LIMIT} integers, not ${length}.`);
  const start = Number(first);
  const small = Number.isSafeInteger(start) && Number.isSafeInteger(start + length);
  const items: Item[] = [];
  for (let offset = 0; offset < length; offset++) {
    items.push(small ? boxInteger(start + offset) : integer(first + BigInt(offset)));
  }
  return items;
}
