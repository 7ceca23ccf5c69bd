/** Converts the arguments of built-in functions to JavaScript values. */
import { XdmNode, stringValue } from '../../tree/node.js';
import { convert, type Role } from '../types/convert.js';
import type { SequenceType } from '../types/sequence-type.js';
import { itemToString } from '../values/atomize.js';
import { firstOf, itemsOf, type IntegerValue, type Sequence } from '../values/items.js';

/** An argument of type `xs:string` or `xs:string?`, as a JavaScript string. */
export function stringArgument(value: Sequence, type: SequenceType, role: Role): string | null {
  if (typeof value === 'string') return value;
  if (value instanceof XdmNode) return stringValue(value);
  const converted = firstOf(convert(value, type, role));
  return converted === null ? null : itemToString(converted);
}

export function stringsArgument(value: Sequence, type: SequenceType, role: Role): readonly string[] {
  return itemsOf(convert(value, type, role)).map(itemToString);
}

export function intArgument(value: Sequence, type: SequenceType, role: Role): number | null {
  const converted = firstOf(convert(value, type, role)) as IntegerValue | null;
  return converted && Number(converted.value);
}
