/** Casting from text: the lexical spaces of XML Schema 1.1. */
import { fail } from '../../diagnostics/error.js';
import { normalizeSpace, splitQName, trimSpace } from '../../tree/characters.js';
import type { Namespaces } from '../../tree/namespaces.js';
import { qname } from '../../tree/qname.js';
import { XS, type AtomicType } from '../types/atomic-types.js';
import { parseDateTime } from './date-time-types.js';
import { Decimal } from './decimal.js';
import { quote } from './describe.js';
import { Duration } from './duration.js';
import { describeRange, isInRange, restrictString } from './facets.js';
import { anyURI, AtomicValue, integer, qnameValue, untypedAtomic, type Atomic } from './items.js';
import { float } from './numeric.js';
import { parsePlainDigits } from './strings.js';

const EXPECTED_FORMS: Readonly<Record<string, string | undefined>> = {
  boolean: 'true, false, 1 or 0',
  integer: 'digits with an optional sign, such as -12',
  decimal: 'a number without an exponent, such as -12.5',
  float: 'a number such as -12.5 or 1.2E3, or INF, -INF or NaN',
  double: 'a number such as -12.5 or 1.2E3, or INF, -INF or NaN',
  numeric: 'a number such as -12.5 or 1.2E3',
  duration: 'a duration such as P1Y2M3DT4H5M6S',
  yearMonthDuration: 'years and months, such as P1Y2M',
  dayTimeDuration: 'days and a time, such as P3DT4H5M6S',
  dateTime: 'a real date and time as YYYY-MM-DDThh:mm:ss, such as 2024-03-31T14:30:00',
  dateTimeStamp: 'a real date and time with a timezone, such as 2024-03-31T14:30:00Z',
  date: 'a real date as YYYY-MM-DD, such as 2024-03-31',
  time: 'a time as hh:mm:ss, such as 14:30:00',
  gYearMonth: 'a year and month as YYYY-MM',
  gYear: 'a year of four or more digits',
  gMonthDay: 'a month and day as --MM-DD',
  gMonth: 'a month as --MM',
  gDay: 'a day as ---DD',
  hexBinary: 'pairs of hexadecimal digits',
  base64Binary: 'Base64 in groups of four characters, padded with =',
  QName: 'a name with an optional prefix, such as svg:path',
  NCName: 'an XML name without a colon',
  language: 'a language tag such as en-GB',
};

/** How values of the type are written, for a message. */
export function expectedForm(type: AtomicType): string | undefined {
  return EXPECTED_FORMS[type.name] ?? describeRange(type);
}

/** Null if the text is not an `xs:double`. */
export function parseDouble(text: string): number | null {
  const plain = parsePlainDigits(text, true);
  if (plain >= 0) return plain;
  const numeral = trimSpace(text);
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(numeral)) return Number(numeral);
  if (numeral === 'INF' || numeral === '+INF') return Infinity;
  if (numeral === '-INF') return -Infinity;
  return numeral === 'NaN' ? NaN : null;
}

/** Null if the text is not an `xs:boolean`. */
export function parseBoolean(text: string): boolean | null {
  const word = trimSpace(text);
  if (word === 'true' || word === '1') return true;
  return word === 'false' || word === '0' ? false : null;
}

function parseInteger(text: string, type: AtomicType): number | bigint | null {
  if (!/^[+-]?\d+$/.test(text)) return null;
  const { value } = integer(text.length <= 15 ? Number(text) : BigInt(text));
  return isInRange(value, type) ? value : null;
}

function parseDuration(text: string, type: AtomicType): Duration | null {
  if (type === XS.yearMonthDuration && /[DT]/.test(text)) return null;
  if (type === XS.dayTimeDuration && /^[^T]*[YM]/.test(text)) return null;
  return Duration.parse(text);
}

function parseHex(text: string): Uint8Array | null {
  return text.length % 2 === 0 && /^[0-9a-fA-F]*$/.test(text) ? Buffer.from(text, 'hex') : null;
}

function parseBase64(text: string): Uint8Array | null {
  const compact = text.replace(/[ \t\r\n]+/g, '');
  const bytes = Buffer.from(compact, 'base64');
  // The decoder forgives anything, but only the canonical form is valid.
  return bytes.toString('base64') === compact ? bytes : null;
}

function parseQName(text: string, namespaces: Namespaces): Atomic | null {
  const parts = splitQName(text);
  if (!parts) return null;
  const [prefix, local] = parts;
  const uri = namespaces.uriFor(prefix);
  if (uri === undefined) {
    fail('FONS0004', `The prefix "${prefix}" of the name ${quote(text)} is not declared`, {
      remedy: `Declare xmlns:${prefix}, or build the name with QName(uri, name).`,
    });
  }
  return qnameValue(qname(local, uri, prefix));
}

function wrap(type: AtomicType, content: unknown): AtomicValue | null {
  return content === null ? null : new AtomicValue(type, content);
}

/** The value of a concrete type that the text spells, or null. */
export function parseAtomic(text: string, type: AtomicType, namespaces: Namespaces): Atomic | null {
  switch (type.family) {
    case 'string':
      return type === XS.string ? text : wrap(type, restrictString(text, type));
    case 'untypedAtomic':
      return untypedAtomic(text);
    case 'anyURI':
      return anyURI(normalizeSpace(text));
    case 'boolean':
      return parseBoolean(text);
    case 'double':
      return parseDouble(text);
    case 'float': {
      const value = parseDouble(text);
      return value === null ? null : float(value);
    }
    case 'decimal':
      return wrap(type, Decimal.parse(trimSpace(text)));
    case 'integer':
      return wrap(type, parseInteger(trimSpace(text), type));
    case 'duration':
      return wrap(type, parseDuration(trimSpace(text), type));
    case 'hexBinary':
      return wrap(type, parseHex(trimSpace(text)));
    case 'base64Binary':
      return wrap(type, parseBase64(text));
    case 'QName':
      return parseQName(trimSpace(text), namespaces);
    default: {
      const value = parseDateTime(trimSpace(text), type.family);
      return type === XS.dateTimeStamp && value?.timezone === null ? null : wrap(type, value);
    }
  }
}
