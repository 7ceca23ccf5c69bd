import type { QName } from '../../tree/qname.js';
import { DateTime } from './date-time.js';
import type { TrieKey } from './hash-trie.js';
import type { Atomic } from './items.js';
import { atomicToString } from './strings.js';

/** A decimal numeral as the double that has exactly its value, or else as text. */
function exactNumberKey(numeral: string): TrieKey {
  const [whole, fraction = ''] = numeral.split('.');
  // A binary fraction with n decimal places becomes whole when it is doubled n times.
  const doubled = Number(numeral) * 2 ** fraction.length;
  const isExact =
    Number.isInteger(doubled) && BigInt(doubled) * 5n ** BigInt(fraction.length) === BigInt(whole + fraction);
  return isExact ? Number(numeral) : `\0decimal ${numeral}`;
}

function numberKey(value: number): TrieKey {
  return Number.isNaN(value) ? '\0NaN' : value;
}

/**
 * A primitive that is identical for two values exactly when `op:same-key` holds. Strings stand for
 * themselves, and other types start with NUL, which no XML string contains.
 */
export function sameKeyOf(key: Atomic): TrieKey {
  if (typeof key === 'string') return key;
  if (typeof key !== 'object') return typeof key === 'number' ? numberKey(key) : `\0boolean ${key}`;
  const { type, value } = key;
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberKey(value);
  if (value instanceof DateTime) {
    // Values with a timezone are the same key if they are the same instant.
    const zoned = value.timezone === null ? '' : 'Z';
    return `\0${type.family} ${value.epochSeconds(0)} ${value.nanosecond}${zoned}`;
  }
  switch (type.family) {
    case 'duration':
      return `\0duration ${String(value)}`;
    case 'integer':
    case 'decimal':
      return exactNumberKey(atomicToString(key));
    case 'QName':
      return `\0QName ${(value as QName).expanded}`;
    default:
      return `\0${type.family} ${atomicToString(key)}`;
  }
}
