import type { NodeKind } from '../../tree/node.js';
import type { AtomicType } from './atomic-types.js';

/** A kind test or a name test. An absent part matches anything. */
export interface NodeTest {
  readonly is: 'node';
  readonly kind?: NodeKind;
  readonly uri?: string;
  readonly local?: string;
  /** The local name of the schema type in `element(N, T)` and `attribute(N, T)`. */
  readonly annotation?: string;
  /** False if an element's type is given without `?`. No node here is nilled, so it matters only to subtypes. */
  readonly nillable?: boolean;
  /** The test inside `document-node(…)`. */
  readonly documentElement?: NodeTest;
}

export interface Signature {
  readonly parameters: readonly SequenceType[];
  readonly result: SequenceType;
}

export type ItemType =
  | { readonly is: 'item' }
  | NodeTest
  | { readonly is: 'atomic'; readonly type: AtomicType }
  | { readonly is: 'function'; readonly signature?: Signature }
  | { readonly is: 'map'; readonly key?: AtomicType; readonly value?: SequenceType }
  | { readonly is: 'array'; readonly member?: SequenceType };

/** The occurrence indicator, with `1` for none and `0` for `empty-sequence()`. */
export type Occurrence = '0' | '1' | '?' | '*' | '+';

export interface SequenceType {
  readonly item: ItemType;
  readonly occurrence: Occurrence;
}

export const ANY_ITEM: ItemType = { is: 'item' };
export const ANY_NODE: NodeTest = { is: 'node' };
export const ANY_SEQUENCE: SequenceType = { item: ANY_ITEM, occurrence: '*' };

export function atomicSequenceType(type: AtomicType, occurrence: Occurrence = '1'): SequenceType {
  return { item: { is: 'atomic', type }, occurrence };
}

export function allowsEmpty(occurrence: Occurrence): boolean {
  return occurrence !== '1' && occurrence !== '+';
}

export function allowsMany(occurrence: Occurrence): boolean {
  return occurrence === '*' || occurrence === '+';
}

export function allowsCount(occurrence: Occurrence, count: number): boolean {
  if (count === 0) return allowsEmpty(occurrence);
  return count === 1 ? occurrence !== '0' : allowsMany(occurrence);
}
