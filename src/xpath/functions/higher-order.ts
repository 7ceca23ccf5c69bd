import { fail } from '../../diagnostics/error.js';
import { counted } from '../../diagnostics/plural.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { concatenate } from '../runtime/values.js';
import type { XdmArray } from '../values/array.js';
import { describeValue } from '../values/describe.js';
import { firstOf, qnameValue, type FunctionItem, type Item, type Sequence } from '../values/items.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';

export const higherOrderFunctions = new FunctionSet(FN_NS);

/* These serve the items of a sequence and the members of an array alike. */

export function mapEach(
  context: DynamicContext,
  values: readonly Sequence[],
  action: FunctionItem,
): Sequence[] {
  return values.map((value) => action.call(context, [value]));
}

export function mapPairs(
  context: DynamicContext,
  left: readonly Sequence[],
  right: readonly Sequence[],
  action: FunctionItem,
): Sequence[] {
  return left.slice(0, right.length).map((value, index) => action.call(context, [value, right[index]]));
}

export function filter<T extends Sequence>(
  context: DynamicContext,
  values: readonly T[],
  test: FunctionItem,
): T[] {
  return values.filter((value) => firstOf(test.call(context, [value])) === true);
}

export function foldLeft(
  context: DynamicContext,
  values: readonly Sequence[],
  zero: Sequence,
  step: FunctionItem,
): Sequence {
  return values.reduce((result, value) => step.call(context, [result, value]), zero);
}

export function foldRight(
  context: DynamicContext,
  values: readonly Sequence[],
  zero: Sequence,
  step: FunctionItem,
): Sequence {
  return values.reduceRight((result, value) => step.call(context, [value, result]), zero);
}

function apply(
  context: DynamicContext,
  _site: StaticContext,
  target: FunctionItem,
  args: XdmArray,
): Sequence {
  const { length } = args.members;
  if (length !== target.signature.parameters.length) {
    fail('FOAP0001', `apply() cannot pass ${counted(length, 'argument')} to ${describeValue(target)}.`);
  }
  return target.call(context, args.members);
}

higherOrderFunctions.define(
  'function-name(function(*)) as xs:QName?',
  ({ name }: FunctionItem) => name && qnameValue(name),
);
higherOrderFunctions.define(
  'function-arity(function(*)) as int',
  ({ signature }: FunctionItem) => signature.parameters.length,
);

// The function that is passed in may have effects, so all of these count as impure.
export const CALLS_BACK = { impure: true };

higherOrderFunctions.defineContextual('apply(function(*), array(*)) as item()*', apply, CALLS_BACK);
higherOrderFunctions.defineContextual(
  'for-each(item()*, function(item()) as item()*) as item()*',
  (context: DynamicContext, _site, items: readonly Item[], action: FunctionItem) =>
    concatenate(mapEach(context, items, action)),
  CALLS_BACK,
);
higherOrderFunctions.defineContextual(
  'for-each-pair(item()*, item()*, function(item(), item()) as item()*) as item()*',
  (context: DynamicContext, _site, left: readonly Item[], right: readonly Item[], action: FunctionItem) =>
    concatenate(mapPairs(context, left, right, action)),
  CALLS_BACK,
);
higherOrderFunctions.defineContextual(
  'filter(item()*, function(item()) as xs:boolean) as item()*',
  (context: DynamicContext, _site, items: readonly Item[], test: FunctionItem) =>
    filter(context, items, test),
  CALLS_BACK,
);
higherOrderFunctions.defineContextual(
  'fold-left(item()*, sequence, function(item()*, item()) as item()*) as item()*',
  (context: DynamicContext, _site, items: readonly Item[], zero: Sequence, step: FunctionItem) =>
    foldLeft(context, items, zero, step),
  CALLS_BACK,
);
higherOrderFunctions.defineContextual(
  'fold-right(item()*, sequence, function(item(), item()*) as item()*) as item()*',
  (context: DynamicContext, _site, items: readonly Item[], zero: Sequence, step: FunctionItem) =>
    foldRight(context, items, zero, step),
  CALLS_BACK,
);
