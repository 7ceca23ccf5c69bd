import { XS } from '../types/atomic-types.js';
import { ANY_ITEM, ANY_NODE, type ItemType, type SequenceType } from '../types/sequence-type.js';
import { isItemSubtype } from '../types/subtypes.js';
import { firstOf, itemsOf } from '../values/items.js';
import { boxInteger } from '../runtime/values.js';
import { Constant, call, js, type Code } from './code.js';

/**
 * What the items are known to be. `string`, `boolean` and `double` are JavaScript's own values. `int` is an
 * `xs:integer` held as a bare number: it is always single, and must be boxed before it is passed on.
 */
export type Kind = 'string' | 'boolean' | 'double' | 'int' | 'atomic' | 'node' | 'item';

/** How the code holds them: one item, an item or null, an array, or any `Sequence`. */
export type Shape = 'one' | 'optional' | 'array' | 'any';

export interface StaticType {
  readonly kind: Kind;
  readonly shape: Shape;
  /** A closer item type than `kind` tells, where one was declared. */
  readonly declared?: ItemType;
}

/** A JavaScript expression, with what is known about its value. */
export interface Compiled extends StaticType {
  readonly code: Code;
}

export function one(kind: Kind, code: Code): Compiled {
  return { code, kind, shape: 'one' };
}

export function typed(code: Code, { kind, shape, declared }: StaticType): Compiled {
  return { code, kind, shape, declared };
}

export function unknown(code: Code): Compiled {
  return { code, kind: 'item', shape: 'any' };
}

export function isSingle(value: StaticType, kind: Kind): boolean {
  return value.kind === kind && value.shape === 'one';
}

export function atMostOne({ shape }: StaticType): boolean {
  return shape === 'one' || shape === 'optional';
}

/** Whether the code gives a bare JavaScript number. */
export function isBareNumber(value: StaticType): boolean {
  return value.kind === 'int' || isSingle(value, 'double');
}

export function boxed(value: Compiled): Compiled {
  if (value.kind !== 'int') return value;
  const code =
    value.code instanceof Constant ? js`${boxInteger(value.code.value)}` : call(boxInteger, value.code);
  return { code, kind: 'atomic', shape: 'one', declared: ITEM_TYPES.int };
}

export function asSequence(value: Compiled): Code {
  return boxed(value).code;
}

export function asArray(value: Compiled): Code {
  if (value.shape === 'array') return value.code;
  return value.shape === 'one' ? js`[${asSequence(value)}]` : call(itemsOf, value.code);
}

export function firstItem(value: Compiled): Compiled {
  return atMostOne(value) ? value : { ...value, code: call(firstOf, value.code), shape: 'optional' };
}

/** The type of one item of a value. */
export function itemOf(value: Compiled, code: Code): Compiled {
  return { ...boxed(value), code, shape: 'one' };
}

const ITEM_TYPES: Record<Kind, ItemType> = {
  string: { is: 'atomic', type: XS.string },
  boolean: { is: 'atomic', type: XS.boolean },
  double: { is: 'atomic', type: XS.double },
  int: { is: 'atomic', type: XS.integer },
  atomic: { is: 'atomic', type: XS.anyAtomicType },
  node: ANY_NODE,
  item: ANY_ITEM,
};

export function itemTypeOf(value: StaticType): ItemType {
  return value.declared ?? ITEM_TYPES[value.kind];
}

function kindOf(type: ItemType): Kind {
  if (type.is === 'node') return 'node';
  if (type.is !== 'atomic') return 'item';
  // Not xs:string: values of its subtypes are boxed.
  if (type.type === XS.boolean) return 'boolean';
  return type.type === XS.double ? 'double' : 'atomic';
}

/** What is known of a value that has been converted to a type, and has been unwrapped if it is single. */
export function staticTypeOf({ item, occurrence }: SequenceType): StaticType {
  const shapes = { '1': 'one', '?': 'optional', '0': 'optional', '*': 'any', '+': 'any' } as const;
  return { kind: kindOf(item), shape: shapes[occurrence], declared: item };
}

/** Whether a value is known to match a type as it is. */
export function fits(value: StaticType, { item, occurrence }: SequenceType): boolean {
  const counted =
    occurrence === '*' ||
    (occurrence === '?' ? atMostOne(value) : occurrence !== '0' && value.shape === 'one');
  return counted && (item.is === 'item' || isItemSubtype(itemTypeOf(value), item));
}

export function commonKind(a: Kind, b: Kind): Kind {
  if (a === b) return a;
  return [a, b].some((kind) => kind === 'node' || kind === 'item') ? 'item' : 'atomic';
}

export function commonShape(a: StaticType, b: StaticType): Shape {
  if (a.shape === b.shape) return a.shape;
  return atMostOne(a) && atMostOne(b) ? 'optional' : 'any';
}
