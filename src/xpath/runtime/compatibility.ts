/** The conversions of XPath 1.0 compatibility mode, which take the first item of a sequence. */
import { XdmNode, stringValue } from '../../tree/node.js';
import { XS } from '../types/atomic-types.js';
import { atomize, atomizeNode, itemToString } from '../values/atomize.js';
import { toDouble } from '../values/cast.js';
import { AtomicValue, firstOf, isNumeric, typeOf, type Atomic, type Sequence } from '../values/items.js';
import { numberToString10, parseNumber10 } from '../values/strings.js';
import { boxInteger } from './values.js';

/** The string value of the first item, as in XPath 1.0 compatibility mode. */
export function firstString(value: Sequence): string {
  if (typeof value === 'string') return value;
  const item = firstOf(value);
  if (item === null) return '';
  return item instanceof XdmNode ? stringValue(item) : itemToString(item);
}

/** The same, with numbers spelt as in XPath 1.0. */
export function firstString10(value: Sequence): string {
  if (typeof value === 'string') return value;
  const item = firstOf(value);
  if (item instanceof XdmNode) return stringValue(item);
  if (item === null) return '';
  return isNumeric(item) ? numberToString10(toDouble(item)) : itemToString(item);
}

function firstAtomic(value: Sequence): Atomic | null {
  const item = firstOf(value);
  return item instanceof XdmNode ? atomizeNode(item) : (atomize(item)[0] ?? null);
}

export function firstNumber(value: Sequence): number {
  if (typeof value === 'number') return value;
  const atomic = firstAtomic(value);
  return atomic === null ? NaN : toDouble(atomic);
}

/** The same, with numbers read as in XPath 1.0. */
export function firstNumber10(value: Sequence): number {
  if (typeof value === 'number') return value;
  const item = firstOf(value);
  if (item instanceof XdmNode) return parseNumber10(stringValue(item));
  if (typeof item === 'string') return parseNumber10(item);
  if (item instanceof AtomicValue && item.type === XS.untypedAtomic) {
    return parseNumber10(item.value as string);
  }
  return item instanceof AtomicValue && typeof item.value === 'number' ? item.value : firstNumber(item);
}

export function sumOfNodes10(nodes: readonly XdmNode[]): Atomic {
  let sum = 0;
  for (const node of nodes) sum += parseNumber10(stringValue(node));
  return nodes.length === 0 ? boxInteger(0) : sum;
}

/** An arithmetic operand in XPath 1.0 compatibility mode: a double, unless it is a date or the like. */
export function compatibleOperand(value: Sequence): Atomic {
  const atomic = firstAtomic(value);
  if (atomic === null) return NaN;
  const isText = typeOf(atomic).family === 'string' || typeOf(atomic) === XS.untypedAtomic;
  return isText || typeof atomic === 'boolean' || isNumeric(atomic) ? toDouble(atomic) : atomic;
}
