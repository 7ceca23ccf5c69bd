/** Run-time helpers for single values and plain sequences. */
import { fail } from '../../diagnostics/error.js';
import { XS } from '../types/atomic-types.js';
import {
  appendTo,
  AtomicValue,
  integer,
  type IntegerValue,
  type Item,
  type Sequence,
} from '../values/items.js';

export type Focused<T> = (item: Item, position: number, size: number) => T;

export function boxInteger(value: number): IntegerValue {
  return new AtomicValue(XS.integer, value);
}

export function requireFocus<T>(item: Item | null, part: T): T {
  if (item !== null) return part;
  return fail('XPDY0002', 'The expression needs a context item, and there is none here.', {
    remedy:
      'Start the path from a variable or a document. Functions and source-less runs have no context item.',
  });
}

export function isTrueNumber(value: number): boolean {
  return value !== 0 && !Number.isNaN(value);
}

export function boxOptionalInteger(value: number | null): IntegerValue | null {
  return value === null ? null : integer(value);
}

export function concatenate(values: readonly Sequence[]): Item[] {
  const items: Item[] = [];
  for (const value of values) appendTo(items, value);
  return items;
}

export function flatMapItems(input: readonly Item[], map: Focused<Sequence>): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < input.length; index++) {
    appendTo(items, map(input[index], index + 1, input.length));
  }
  return items;
}

export function substringBefore(text: string, part: string): string {
  return text.slice(0, Math.max(0, text.indexOf(part)));
}

export function substringAfter(text: string, part: string): string {
  const index = text.indexOf(part);
  return index < 0 ? '' : text.slice(index + part.length);
}
