/** Atomic values as text, and the numerals of XPath 1.0. */
import type { QName } from '../../tree/qname.js';
import { XS } from '../types/atomic-types.js';
import { dateTimeToString } from './date-time-types.js';
import type { DateTime } from './date-time.js';
import { Decimal } from './decimal.js';
import type { Duration } from './duration.js';
import type { Atomic } from './items.js';

/** Casts to `xs:string`. */
export function atomicToString(value: Atomic): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return doubleToString(value);
  if (typeof value === 'boolean') return value ? 'true' : 'false';
  const content = value.value;
  if (typeof content === 'string') return content;
  const { family } = value.type;
  switch (family) {
    case 'integer':
    case 'decimal':
      return String(content);
    case 'float':
      return doubleToString(shortestFloat(content as number));
    case 'duration':
      return (content as Duration).toString(value.type === XS.yearMonthDuration ? 'P0M' : 'PT0S');
    case 'QName':
      return (content as QName).lexical;
    case 'hexBinary':
      return Buffer.from(content as Uint8Array)
        .toString('hex')
        .toUpperCase();
    case 'base64Binary':
      return Buffer.from(content as Uint8Array).toString('base64');
    default:
      return dateTimeToString(content as DateTime, family);
  }
}

/** The double with the fewest digits that rounds to this single-precision number. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let precision = 1; ; precision++) {
    const candidate = Number(value.toPrecision(precision));
    if (Math.fround(candidate) === Math.fround(value)) return candidate;
  }
}

export function doubleToString(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-6 && size < 1e6) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (Number.isNaN(value)) return 'NaN';
  if (size === Infinity) return value > 0 ? 'INF' : '-INF';
  const [mantissa, exponent] = value.toExponential().split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

/** XPath 1.0's `string()` of a number. JavaScript's differs only in using exponents. */
export function numberToString10(value: number): string {
  const size = Math.abs(value);
  if ((size >= 1e-6 && size < 1e21) || value === 0 || !Number.isFinite(value)) return String(value);
  return Decimal.nearDouble(value).toString();
}

const POINT = 0x2e - 0x30;

/**
 * The value of up to 15 digits with nothing around them, or -1. Most numerals in documents are such. If a point
 * is allowed, the result is the quotient of two exact numbers, and so is correctly rounded.
 */
export function parsePlainDigits(text: string, allowsPoint = false): number {
  const { length } = text;
  if (length === 0 || length > 15) return -1;
  let value = 0;
  let scale = 0;
  for (let index = 0; index < length; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit >= 0 && digit <= 9) {
      value = value * 10 + digit;
      scale *= 10;
    } else if (digit === POINT && allowsPoint && scale === 0 && length > 1) {
      scale = 1;
    } else {
      return -1;
    }
  }
  return scale === 0 ? value : value / scale;
}

/** XPath 1.0's `number()` of a string, which also takes an exponent, as libxml2 does. */
export function parseNumber10(text: string): number {
  const plain = parsePlainDigits(text, true);
  if (plain >= 0) return plain;
  return /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\r\n]*$/.test(text) ? Number(text) : NaN;
}
