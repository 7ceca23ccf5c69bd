import { fail } from '../../diagnostics/error.js';
import type { DynamicContext } from '../context.js';
import { XS } from '../types/atomic-types.js';
import { convert } from '../types/convert.js';
import { ANY_SEQUENCE, atomicSequenceType, type Signature } from '../types/sequence-type.js';
import { firstOf, FunctionItem, itemsOf, type IntegerValue, type Item, type Sequence } from './items.js';

const SIGNATURE: Signature = { parameters: [atomicSequenceType(XS.integer)], result: ANY_SEQUENCE };
const POSITION_ROLE = { label: 'the position given to an array', code: 'XPTY0004' };

export class XdmArray extends FunctionItem {
  readonly name = null;
  readonly signature = SIGNATURE;

  constructor(readonly members: readonly Sequence[]) {
    super();
  }

  /** Positions count from 1. */
  get(position: number): Sequence {
    this.checkPosition(position);
    return this.members[position - 1];
  }

  /** `beyond` is how far past the last member a position may be. */
  checkPosition(position: number, beyond = 0): void {
    const { length } = this.members;
    if (position >= 1 && position <= length + beyond) return;
    const extent = length === 0 ? 'the array is empty' : `the array's positions are 1 to ${length}`;
    fail('FOAY0001', `There is no position ${position}: ${extent}.`);
  }

  call(_context: DynamicContext, args: readonly Sequence[]): Sequence {
    const position = firstOf(convert(args[0], SIGNATURE.parameters[0], POSITION_ROLE)) as IntegerValue;
    return this.get(Number(position.value));
  }
}

function flattenInto(items: Item[], value: Sequence): void {
  for (const item of itemsOf(value)) {
    if (item instanceof XdmArray) for (const member of item.members) flattenInto(items, member);
    else items.push(item);
  }
}

/** Replaces each array by its members, at any depth. */
export function flatten(value: Sequence): readonly Item[] {
  const items = itemsOf(value);
  if (!items.some((item) => item instanceof XdmArray)) return items;
  const flat: Item[] = [];
  flattenInto(flat, items);
  return flat;
}
