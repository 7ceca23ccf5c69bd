import { fail } from '../../diagnostics/error.js';
import { ARRAY_NS } from '../../tree/namespace-uris.js';
import { flatten, XdmArray } from '../values/array.js';
import type { FunctionItem, IntegerValue, Sequence } from '../values/items.js';
import { FunctionSet, type DynamicContext } from './definition.js';
import { CALLS_BACK, filter, foldLeft, foldRight, mapEach, mapPairs } from './higher-order.js';
import { sortValues } from './sort.js';

export const arrayFunctions = new FunctionSet(ARRAY_NS);

function subarray(array: XdmArray, start: number, length = array.members.length - start + 1): XdmArray {
  array.checkPosition(start, 1);
  if (length < 0) fail('FOAY0002', `array:subarray() cannot take ${length} members.`);
  if (length > 0) array.checkPosition(start + length - 1);
  return new XdmArray(array.members.slice(start - 1, start - 1 + length));
}

function remove(array: XdmArray, positions: readonly IntegerValue[]): XdmArray {
  const removed = new Set(positions.map(({ value }) => Number(value)));
  for (const position of removed) array.checkPosition(position);
  return new XdmArray(array.members.filter((_, index) => !removed.has(index + 1)));
}

arrayFunctions.define('size(array(*)) as int', (array: XdmArray) => array.members.length);
arrayFunctions.define('get(array(*), int) as item()*', (array: XdmArray, position: number) =>
  array.get(position),
);
arrayFunctions.define('head(array(*)) as item()*', (array: XdmArray) => array.get(1));
arrayFunctions.define('tail(array(*)) as array(*)', (array: XdmArray) => {
  array.checkPosition(1);
  return new XdmArray(array.members.slice(1));
});
arrayFunctions.define('subarray(array(*), int, [int]) as array(*)', subarray);
arrayFunctions.define('remove(array(*), xs:integer*) as array(*)', remove);
arrayFunctions.define('flatten(sequence) as item()*', flatten);
arrayFunctions.define(
  'reverse(array(*)) as array(*)',
  (array: XdmArray) => new XdmArray(array.members.toReversed()),
);
arrayFunctions.define(
  'join(array(*)*) as array(*)',
  (arrays: readonly XdmArray[]) => new XdmArray(arrays.flatMap((array) => array.members)),
);
arrayFunctions.define(
  'append(array(*), sequence) as array(*)',
  (array: XdmArray, member: Sequence) => new XdmArray([...array.members, member]),
);
arrayFunctions.define(
  'put(array(*), int, sequence) as array(*)',
  (array: XdmArray, position: number, member: Sequence) => {
    array.checkPosition(position);
    return new XdmArray(array.members.with(position - 1, member));
  },
);
arrayFunctions.define(
  'insert-before(array(*), int, sequence) as array(*)',
  (array: XdmArray, position: number, member: Sequence) => {
    array.checkPosition(position, 1);
    return new XdmArray(array.members.toSpliced(position - 1, 0, member));
  },
);

arrayFunctions.defineContextual(
  'for-each(array(*), function(item()*) as item()*) as array(*)',
  (context: DynamicContext, _site, array: XdmArray, action: FunctionItem) =>
    new XdmArray(mapEach(context, array.members, action)),
  CALLS_BACK,
);
arrayFunctions.defineContextual(
  'for-each-pair(array(*), array(*), function(item()*, item()*) as item()*) as array(*)',
  (context: DynamicContext, _site, left: XdmArray, right: XdmArray, action: FunctionItem) =>
    new XdmArray(mapPairs(context, left.members, right.members, action)),
  CALLS_BACK,
);
arrayFunctions.defineContextual(
  'filter(array(*), function(item()*) as xs:boolean) as array(*)',
  (context: DynamicContext, _site, array: XdmArray, test: FunctionItem) =>
    new XdmArray(filter(context, array.members, test)),
  CALLS_BACK,
);
for (const [name, fold] of [
  ['fold-left', foldLeft],
  ['fold-right', foldRight],
] as const) {
  arrayFunctions.defineContextual(
    `${name}(array(*), sequence, function(item()*, item()*) as item()*) as item()*`,
    (context: DynamicContext, _site, array: XdmArray, zero: Sequence, step: FunctionItem) =>
      fold(context, array.members, zero, step),
    CALLS_BACK,
  );
}
arrayFunctions.defineContextual(
  'sort(array(*), [xs:string?], [function(item()*) as xs:anyAtomicType*]) as array(*)',
  (context: DynamicContext, site, array: XdmArray, collation?: string | null, key?: FunctionItem) =>
    new XdmArray(sortValues(context, site, array.members, collation, key)),
  CALLS_BACK,
);
