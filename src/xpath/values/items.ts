import { checkSequenceLength } from '../../diagnostics/exhaustion.js';
import type { XdmNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import type { DynamicContext } from '../context.js';
import { XS, type AtomicType } from '../types/atomic-types.js';
import type { Signature } from '../types/sequence-type.js';

/**
 * An atomic value of any type but `xs:string`, `xs:boolean` and `xs:double`, which are JavaScript's own
 * string, boolean and number. By the type's family, `value` is:
 *
 * - string, untypedAtomic, anyURI: a string
 * - integer: a number if that is exact, and only otherwise a bigint
 * - decimal: a `Decimal`; float: a number rounded to single precision
 * - duration: a `Duration`; dates and times: a `DateTime`
 * - QName: a `QName`; the binary types: a `Uint8Array`
 */
export class AtomicValue<T = unknown> {
  constructor(
    readonly type: AtomicType,
    readonly value: T,
  ) {}
}

export type IntegerValue = AtomicValue<number | bigint>;

export type Atomic = string | boolean | number | AtomicValue;

/** A function, map or array. */
export abstract class FunctionItem {
  abstract readonly name: QName | null;
  abstract readonly signature: Signature;

  /** The caller checks the number of arguments; the function converts them to its parameter types. */
  abstract call(context: DynamicContext, args: readonly Sequence[]): Sequence;
}

export type Item = Atomic | XdmNode | FunctionItem;

/**
 * Any XDM value. Null is the empty sequence and a bare item is a sequence of one, so that most values need
 * no array; but arrays of no or one item are valid too. An array is never changed once it is passed on.
 */
export type Sequence = Item | readonly Item[] | null;

export const EMPTY: readonly never[] = [];

export function isItemArray(value: Sequence): value is readonly Item[] {
  return Array.isArray(value);
}

export function itemsOf(value: Sequence): readonly Item[] {
  if (isItemArray(value)) return value;
  return value === null ? EMPTY : [value];
}

export function firstOf(value: Sequence): Item | null {
  if (!isItemArray(value)) return value;
  return value.length > 0 ? value[0] : null;
}

export function countOf(value: Sequence): number {
  if (isItemArray(value)) return value.length;
  return value === null ? 0 : 1;
}

/** Appends without spreading, which would overflow the stack on long sequences. */
export function appendTo(items: Item[], value: Sequence): void {
  if (isItemArray(value)) {
    checkSequenceLength(items.length + value.length);
    for (let index = 0; index < value.length; index++) items.push(value[index]);
  } else if (value !== null) {
    items.push(value);
  }
}

export function isAtomic(item: Item): item is Atomic {
  return typeof item !== 'object' || item instanceof AtomicValue;
}

export function typeOf(value: Atomic): AtomicType {
  if (typeof value === 'object') return value.type;
  if (typeof value === 'string') return XS.string;
  return typeof value === 'number' ? XS.double : XS.boolean;
}

export function isNumeric(item: Item): item is number | AtomicValue {
  if (!(item instanceof AtomicValue)) return typeof item === 'number';
  const { family } = item.type;
  return family === 'integer' || family === 'decimal' || family === 'float';
}

/** An `xs:integer`. A number must be whole. */
export function integer(value: number | bigint): IntegerValue {
  const approximate = Number(value);
  // Adding zero turns -0 into 0.
  return new AtomicValue(XS.integer, Number.isSafeInteger(approximate) ? approximate + 0 : BigInt(value));
}

export function untypedAtomic(value: string): AtomicValue<string> {
  return new AtomicValue(XS.untypedAtomic, value);
}

export function anyURI(value: string): AtomicValue<string> {
  return new AtomicValue(XS.anyURI, value);
}

export function qnameValue(name: QName): AtomicValue<QName> {
  return new AtomicValue(XS.QName, name);
}
