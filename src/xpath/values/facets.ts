/** What the built-in subtypes of `xs:integer` and `xs:string` allow. */
import { isNCName, NCNAME_CHARS, normalizeSpace } from '../../tree/characters.js';
import type { AtomicType } from '../types/atomic-types.js';

type Range = readonly [least: bigint | number, greatest: bigint | number];

const RANGES: Readonly<Record<string, Range | undefined>> = {
  nonPositiveInteger: [-Infinity, 0],
  negativeInteger: [-Infinity, -1],
  nonNegativeInteger: [0, Infinity],
  positiveInteger: [1, Infinity],
  long: [-0x8000000000000000n, 0x7fffffffffffffffn],
  int: [-0x80000000, 0x7fffffff],
  short: [-0x8000, 0x7fff],
  byte: [-0x80, 0x7f],
  unsignedLong: [0, 0xffffffffffffffffn],
  unsignedInt: [0, 0xffffffff],
  unsignedShort: [0, 0xffff],
  unsignedByte: [0, 0xff],
};

/** The values of `xs:language`. */
export const LANGUAGE_CODE = /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/;

let nameToken: RegExp | undefined;

export function isInRange(value: number | bigint, type: AtomicType): boolean {
  const range = RANGES[type.name];
  return !range || (value >= range[0] && value <= range[1]);
}

export function describeRange(type: AtomicType): string | undefined {
  const range = RANGES[type.name];
  if (!range) return undefined;
  const [least, greatest] = range;
  if (least === -Infinity) return `a whole number no greater than ${greatest}`;
  if (greatest === Infinity) return `a whole number no less than ${least}`;
  return `a whole number from ${least} to ${greatest}`;
}

/** The text as a value of a proper subtype of `xs:string`, or null if the type has no such value. */
export function restrictString(text: string, type: AtomicType): string | null {
  if (type.name === 'normalizedString') return text.replace(/[\t\r\n]/g, ' ');
  const token = normalizeSpace(text);
  return isValidToken(token, type) ? token : null;
}

function isValidToken(token: string, type: AtomicType): boolean {
  switch (type.name) {
    case 'token':
      return true;
    case 'language':
      return LANGUAGE_CODE.test(token);
    case 'NMTOKEN':
      nameToken ??= new RegExp(`^[${NCNAME_CHARS}:]+$`, 'u');
      return nameToken.test(token);
    case 'Name':
      return isNCName(token.replaceAll(':', '_'));
    default:
      return isNCName(token);
  }
}
