import { fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { describeValue } from '../values/describe.js';
import { countOf, firstOf, type Item, type Sequence } from '../values/items.js';
import { FunctionSet } from './definition.js';

export const sequenceFunctions = new FunctionSet(FN_NS);

/** The offsets, as for `slice`, of the positions that `fn:subsequence` and `fn:substring` select. */
export function selectedRange(start: number, length?: number): [from: number, to: number] {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  // A NaN fails the comparison, and so selects nothing.
  return end > Math.max(first, 1) ? [Math.max(first, 1) - 1, end - 1] : [0, 0];
}

function wrongCardinality(code: string, name: string, value: Sequence): never {
  return fail(code, `The check ${name}() failed: its argument is ${describeValue(value)}.`);
}

sequenceFunctions.define('count(sequence) as int', countOf);
sequenceFunctions.define('empty(sequence) as xs:boolean', (value: Sequence) => countOf(value) === 0);
sequenceFunctions.define('exists(sequence) as xs:boolean', (value: Sequence) => countOf(value) > 0);
sequenceFunctions.define('head(sequence) as item()?', firstOf);
sequenceFunctions.define('tail(item()*) as item()*', (items: readonly Item[]) => items.slice(1));
sequenceFunctions.define('reverse(item()*) as item()*', (items: readonly Item[]) => items.toReversed());
sequenceFunctions.define('unordered(sequence) as item()*', (value: Sequence) => value);

sequenceFunctions.define(
  'insert-before(item()*, int, item()*) as item()*',
  (items: readonly Item[], position: number, inserts: readonly Item[]) => {
    const offset = Math.max(position - 1, 0);
    return items.slice(0, offset).concat(inserts, items.slice(offset));
  },
);
sequenceFunctions.define('remove(item()*, int) as item()*', (items: readonly Item[], position: number) =>
  position < 1 || position > items.length ? items : items.toSpliced(position - 1, 1),
);
sequenceFunctions.define(
  'subsequence(item()*, xs:double, [xs:double]) as item()*',
  (items: readonly Item[], start: number, length?: number) => items.slice(...selectedRange(start, length)),
);

sequenceFunctions.define('zero-or-one(sequence) as item()?', (value: Sequence) =>
  countOf(value) <= 1 ? firstOf(value) : wrongCardinality('FORG0003', 'zero-or-one', value),
);
sequenceFunctions.define('one-or-more(sequence) as item()+', (value: Sequence) =>
  countOf(value) >= 1 ? value : wrongCardinality('FORG0004', 'one-or-more', value),
);
sequenceFunctions.define('exactly-one(sequence) as item()', (value: Sequence) =>
  countOf(value) === 1 ? firstOf(value) : wrongCardinality('FORG0005', 'exactly-one', value),
);
