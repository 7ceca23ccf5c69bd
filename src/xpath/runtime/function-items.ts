/** Run-time helpers for function items, maps and arrays. */
import { fail } from '../../diagnostics/error.js';
import { counted } from '../../diagnostics/plural.js';
import { XdmNode } from '../../tree/node.js';
import type { DynamicContext } from '../context.js';
import { XS } from '../types/atomic-types.js';
import { convert } from '../types/convert.js';
import { atomicSequenceType } from '../types/sequence-type.js';
import { XdmArray } from '../values/array.js';
import { atomize } from '../values/atomize.js';
import { describeValue } from '../values/describe.js';
import { NativeFunction } from '../values/function.js';
import {
  FunctionItem,
  appendTo,
  countOf,
  firstOf,
  itemsOf,
  type Atomic,
  type Item,
  type Sequence,
} from '../values/items.js';
import { MapBuilder, XdmMap } from '../values/map.js';

function requireFunction(value: Sequence, arity: number): FunctionItem {
  const item = firstOf(value);
  if (!(item instanceof FunctionItem) || countOf(value) > 1) {
    fail('XPTY0004', `Only a function can be called, but this is ${describeValue(value)}.`);
  }
  const expected = item.signature.parameters.length;
  if (expected !== arity) {
    fail(
      'XPTY0004',
      `Cannot pass ${counted(arity, 'argument')} to ${describeValue(item)}: it takes ${expected}.`,
    );
  }
  return item;
}

export function callDynamically(
  context: DynamicContext,
  target: Sequence,
  args: readonly Sequence[],
): Sequence {
  return requireFunction(target, args.length).call(context, args);
}

/** An undefined argument is a placeholder. */
export function applyPartially(target: Sequence, args: readonly (Sequence | undefined)[]): FunctionItem {
  const applied = requireFunction(target, args.length);
  const { parameters, result } = applied.signature;
  const fixed = args.map((arg, index) => {
    const role = { label: `argument ${index + 1} of a partial application`, code: 'XPTY0004' };
    return arg === undefined ? undefined : convert(arg, parameters[index], role);
  });
  const signature = { parameters: parameters.filter((_, index) => args[index] === undefined), result };
  return new NativeFunction(null, signature, (context, rest) => {
    let next = 0;
    return applied.call(
      context,
      fixed.map((arg) => (arg === undefined ? rest[next++] : arg)),
    );
  });
}

const MAP_KEY = atomicSequenceType(XS.anyAtomicType);
const MAP_KEY_ROLE = { label: 'a key of a map', code: 'XPTY0004' };

export function toMapKey(value: Sequence): Atomic {
  return firstOf(convert(value, MAP_KEY, MAP_KEY_ROLE)) as Atomic;
}

export function constructMap(entries: readonly (readonly [Sequence, Sequence])[]): XdmMap {
  const builder = new MapBuilder();
  for (const [keyValue, value] of entries) {
    const key = toMapKey(keyValue);
    if (builder.has(key)) fail('XQDY0137', `The map has two entries whose key is ${describeValue(key)}.`);
    builder.set(key, value);
  }
  return builder.build();
}

/** The `?` operator. Without `keys` it is the wildcard. */
export function lookUp(context: DynamicContext, base: Sequence, keys: (() => Sequence) | null): Item[] {
  const items: Item[] = [];
  for (const item of itemsOf(base)) {
    if (!(item instanceof XdmMap || item instanceof XdmArray)) {
      fail('XPTY0004', `"?" needs a map or an array, but it has ${describeValue(item)}.`, {
        remedy:
          item instanceof XdmNode ? 'Select from a node with "/".' : 'To read JSON text, use parse-json(…).',
      });
    }
    if (keys) for (const key of atomize(keys())) appendTo(items, item.call(context, [key]));
    else if (item instanceof XdmArray) for (const member of item.members) appendTo(items, member);
    else for (const [, value] of item.entries()) appendTo(items, value);
  }
  return items;
}
