/** `date:format-date` and `date:parse-date`, whose patterns are those of Java's SimpleDateFormat. */
import { fail } from '../../../diagnostics/error.js';
import { dayOfYear, weekOfYear } from '../../../xpath/values/calendar.js';
import { DAY_NAMES, dayName, dayOfWeekInMonth, MONTH_NAMES, monthName, weekInMonth } from './fields.js';
import {
  digits,
  formatOffset,
  isValid,
  parseZone,
  WITH_DATE,
  WITH_DAY,
  WITH_MONTH,
  WITH_TIME,
  WITH_YEAR,
  writtenYear,
  type Format,
  type Moment,
} from './moment.js';

interface Field {
  readonly letter: string;
  readonly width: number;
}

interface Letter {
  /** The formats that have the component, apart from those that have a year, which have all. */
  readonly needs: readonly Format[];
  format(moment: Moment, width: number): string;
}

function numeric(needs: readonly Format[], valueOf: (moment: Moment) => number): Letter {
  return { needs, format: (moment, width) => digits(valueOf(moment), width) };
}

function zoned(format: (zone: number) => string): Letter {
  return { needs: WITH_TIME, format: ({ zone }) => (zone === null ? '' : format(zone)) };
}

function millisecondOf({ second }: Moment): number {
  // Rounding hides the error of a binary fraction, but must not reach the next second.
  const microseconds = Math.round((second % 1) * 1e6);
  return Math.min(Math.floor(microseconds / 1000), 999);
}

const shortened = (name: string, width: number): string => (width > 3 ? name : name.slice(0, 3));

const LETTERS: Readonly<Partial<Record<string, Letter>>> = {
  G: { needs: WITH_YEAR, format: ({ year }) => (year > 0 ? 'AD' : 'BC') },
  y: {
    needs: WITH_YEAR,
    format: (moment, width) => digits(Math.abs(writtenYear(moment)) % (width === 2 ? 100 : Infinity), width),
  },
  M: {
    needs: WITH_MONTH,
    format: (moment, width) =>
      width > 2 ? shortened(monthName(moment), width) : digits(moment.month, width),
  },
  d: numeric(WITH_DAY, ({ day }) => day),
  E: { needs: WITH_DATE, format: (moment, width) => shortened(dayName(moment), width) },
  D: numeric(WITH_DATE, dayOfYear),
  F: numeric(WITH_DATE, dayOfWeekInMonth),
  w: numeric(WITH_DATE, weekOfYear),
  W: numeric(WITH_DATE, weekInMonth),
  a: { needs: WITH_TIME, format: ({ hour }) => (hour < 12 ? 'AM' : 'PM') },
  H: numeric(WITH_TIME, ({ hour }) => hour),
  k: numeric(WITH_TIME, ({ hour }) => hour || 24),
  K: numeric(WITH_TIME, ({ hour }) => hour % 12),
  h: numeric(WITH_TIME, ({ hour }) => hour % 12 || 12),
  m: numeric(WITH_TIME, ({ minute }) => minute),
  s: numeric(WITH_TIME, ({ second }) => Math.floor(second)),
  S: numeric(WITH_TIME, millisecondOf),
  z: zoned((zone) => (zone === 0 ? 'UTC' : `GMT${formatOffset(zone)}`)),
  Z: zoned((zone) => formatOffset(zone, '')),
};

function parsePattern(pattern: string): (Field | string)[] {
  return [...pattern.matchAll(/([A-Za-z])\1*|''|'((?:[^']|'')*)'?|[^A-Za-z']+/g)].map(
    ([text, letter, quoted]) => {
      if (letter === undefined) return (quoted ?? text).replaceAll("''", "'");
      if (!LETTERS[letter]) {
        fail('FOFD1340', `The letter "${letter}" has no meaning in the date pattern "${pattern}".`, {
          remedy: `Put literal text in apostrophes. The letters are ${Object.keys(LETTERS).join(' ')}.`,
        });
      }
      return { letter, width: text.length };
    },
  );
}

export function formatDate(moment: Moment, pattern: string): string {
  const texts = parsePattern(pattern).map((part) => {
    if (typeof part === 'string') return part;
    const { needs, format } = LETTERS[part.letter]!;
    return WITH_YEAR.includes(moment.format) || needs.includes(moment.format)
      ? format(moment, part.width)
      : '';
  });
  return texts.join('');
}

function namesExpression(names: readonly string[]): string {
  return [...names, ...names.map((name) => name.slice(0, 3))].join('|');
}

/** A number has its exact width only where another field follows at once. */
function expressionFor({ letter, width }: Field, next: Field | string | undefined): string {
  if (letter === 'M' && width > 2) return namesExpression(MONTH_NAMES);
  if (letter === 'E') return namesExpression(DAY_NAMES);
  if (letter === 'G') return 'AD|BC';
  if (letter === 'a') return 'AM|PM';
  if (letter === 'z' || letter === 'Z') return '(?:GMT|UTC)?[+-]\\d\\d:?\\d\\d|GMT|UTC|Z';
  return typeof next === 'object' && !'GEazZ'.includes(next.letter) ? `\\d{${width}}` : '\\d{1,9}';
}

/** The text of each field, in upper case, by its letter. */
type Found = Partial<Record<string, string>>;

function formatFor(found: Found): Format {
  const hasTime = [...'HkKhmsS'].some((letter) => letter in found);
  if (hasTime) return found.y || found.M || found.d ? 'dateTime' : 'time';
  if (found.d && found.y) return 'date';
  if (found.d) return found.M ? 'gMonthDay' : 'gDay';
  if (found.M) return found.y ? 'gYearMonth' : 'gMonth';
  return 'gYear';
}

/** Null for the year 0, which these dates do not have. */
function yearIn({ y, G }: Found, isShort: boolean): number | null {
  const year = Number(y);
  // POSIX's window is used and not Java's, which moves with the clock.
  if (isShort && y!.length === 2) return year + (year < 69 ? 2000 : 1900);
  if (year === 0) return null;
  return G === 'BC' ? 1 - year : year;
}

function monthIn({ M = '1' }: Found): number {
  return /\d/.test(M) ? Number(M) : MONTH_NAMES.findIndex((name) => name.toUpperCase().startsWith(M)) + 1;
}

/** `k` and `h` count from 1, and so write the first hour as 24 and 12. */
function hourIn({ H, k, K, h = '0', a }: Found): number {
  if (H !== undefined) return Number(H);
  if (k !== undefined) return Number(k) === 24 ? 0 : Number(k);
  const halfDay = a === 'PM' ? 12 : 0;
  if (K !== undefined) return halfDay + Number(K);
  return halfDay + (Number(h) === 12 ? 0 : Number(h));
}

export function parseDate(text: string, pattern: string): Moment | null {
  const parts = parsePattern(pattern);
  const sources = parts.map((part, index) =>
    typeof part === 'string' ? part.replace(/[^\w]/g, '\\$&') : `(${expressionFor(part, parts[index + 1])})`,
  );
  const match = new RegExp(`^${sources.join('')}$`, 'i').exec(text);
  const fields = parts.filter((part) => typeof part !== 'string');
  if (!match || fields.length === 0) return null;
  const found: Found = Object.fromEntries(
    fields.map(({ letter }, index) => [letter, match[index + 1].toUpperCase()]),
  );
  const format = formatFor(found);
  const zone = (found.z ?? found.Z)?.replace(/^(GMT|UTC)/, '');
  const isShort = fields.some(({ letter, width }) => letter === 'y' && width <= 2);
  const defaultYear = format === 'gMonthDay' ? 2000 : 1;
  const year = found.y ? yearIn(found, isShort) : defaultYear;
  if (year === null) return null;
  const moment: Moment = {
    format,
    year,
    month: monthIn(found),
    day: Number(found.d ?? 1),
    hour: hourIn(found),
    minute: Number(found.m ?? 0),
    second: Number(found.s ?? 0) + Number(found.S ?? 0) / 1000,
    zone: zone === undefined ? null : parseZone(zone || 'Z'),
  };
  return isValid(moment) ? moment : null;
}
