import { fail } from '../../diagnostics/error.js';
import { stringValue, TEXT, XdmNode } from '../../tree/node.js';
import { XdmArray } from './array.js';
import type { Decimal } from './decimal.js';
import { describeValue } from './describe.js';
import {
  AtomicValue,
  EMPTY,
  isAtomic,
  isItemArray,
  itemsOf,
  untypedAtomic,
  type Atomic,
  type FunctionItem,
  type Item,
  type Sequence,
} from './items.js';
import { atomicToString } from './strings.js';

/** The typed value. Comments, instructions and namespace nodes have strings; the rest are untyped. */
export function atomizeNode(node: XdmNode): Atomic {
  return node.kind > TEXT ? node.value : untypedAtomic(stringValue(node));
}

function atomizeInto(atoms: Atomic[], items: readonly Item[]): void {
  for (const item of items) {
    if (item instanceof XdmNode) atoms.push(atomizeNode(item));
    else if (isAtomic(item)) atoms.push(item);
    else for (const member of membersToAtomize(item)) atomizeInto(atoms, itemsOf(member));
  }
}

function membersToAtomize(item: FunctionItem): readonly Sequence[] {
  if (item instanceof XdmArray) return item.members;
  return fail('FOTY0013', `An atomic value is needed, and ${describeValue(item)} cannot be atomized.`, {
    remedy: 'Look up an entry of the map (as in $map?key), or call the function.',
  });
}

export function atomize(value: Sequence): readonly Atomic[] {
  if (value === null) return EMPTY;
  if (value instanceof XdmNode) return [atomizeNode(value)];
  const items = itemsOf(value);
  if (items.every(isAtomic)) return items;
  const atoms: Atomic[] = [];
  atomizeInto(atoms, items);
  return atoms;
}

/** `fn:string`. */
export function itemToString(item: Item): string {
  if (typeof item === 'string') return item;
  if (item instanceof XdmNode) return stringValue(item);
  if (isAtomic(item)) return atomicToString(item);
  return fail('FOTY0014', `A string is needed, and ${describeValue(item)} has no string value.`, {
    remedy: "To see what it holds, use serialize($value, map { 'method': 'adaptive' }).",
  });
}

function noBooleanValue(value: Sequence): never {
  return fail('FORG0006', `A condition cannot be ${describeValue(value)}: it is neither true nor false.`, {
    remedy: 'Use exists(…) to test whether there is a value, or compare it with another.',
  });
}

/** XPath 3.1, section 2.4.3. */
export function effectiveBooleanValue(value: Sequence): boolean {
  if (typeof value !== 'object' || value === null) return Boolean(value);
  if (value instanceof XdmNode) return true;
  if (isItemArray(value)) {
    if (value.length === 0) return false;
    if (value.length === 1) return effectiveBooleanValue(value[0]);
    return value[0] instanceof XdmNode || noBooleanValue(value);
  }
  if (!(value instanceof AtomicValue)) return noBooleanValue(value);
  switch (value.type.family) {
    case 'string':
    case 'untypedAtomic':
    case 'anyURI':
    case 'integer':
    case 'float':
      return Boolean(value.value);
    case 'decimal':
      return (value.value as Decimal).sign !== 0;
    default:
      return noBooleanValue(value);
  }
}
