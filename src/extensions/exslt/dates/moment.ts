/**
 * EXSLT's date/time strings. They follow XML Schema 1.0, which has no year zero and writes a month as
 * `--MM--`, so the types of XPath 3.1 do not serve.
 */
import { trimSpace } from '../../../tree/characters.js';
import {
  dateOfDayNumber,
  dayNumber,
  daysInMonth,
  type CalendarDate,
} from '../../../xpath/values/calendar.js';

export const SECONDS_IN_A_DAY = 86400;

/** Rounding must not give a minute a sixtieth second. */
const LAST_NANOSECOND = 59.999999999;

/** Which components a string has. */
export type Format = 'dateTime' | 'date' | 'gYearMonth' | 'gYear' | 'time' | 'gMonthDay' | 'gMonth' | 'gDay';

/** From the most specific to the least. */
export const WITH_YEAR: readonly Format[] = ['dateTime', 'date', 'gYearMonth', 'gYear'];
export const WITH_MONTH: readonly Format[] = ['dateTime', 'date', 'gYearMonth', 'gMonthDay', 'gMonth'];
export const WITH_DAY: readonly Format[] = ['dateTime', 'date', 'gMonthDay', 'gDay'];
export const WITH_DATE: readonly Format[] = ['dateTime', 'date'];
export const WITH_TIME: readonly Format[] = ['dateTime', 'time'];

/** Components that the format lacks have their least values. The year counts 1 BC as 0. */
export interface Moment extends CalendarDate {
  readonly format: Format;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** In minutes east of UTC. */
  readonly zone: number | null;
}

const YEAR = '(?<year>-?(?:[1-9]\\d{4,10}|\\d{4}))';
const MONTH = '(?<month>\\d\\d)';
const DAY = '(?<day>\\d\\d)';
const TIME = '(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d(?:\\.\\d+)?)';

const PATTERNS: readonly (readonly [Format, string])[] = [
  ['dateTime', `${YEAR}-${MONTH}-${DAY}T${TIME}`],
  ['date', `${YEAR}-${MONTH}-${DAY}`],
  ['gYearMonth', `${YEAR}-${MONTH}`],
  ['gYear', YEAR],
  ['time', TIME],
  ['gMonthDay', `--${MONTH}-${DAY}`],
  ['gMonth', `--${MONTH}(?:--)?`],
  ['gDay', `---${DAY}`],
];

/** Pure cache. */
let expressions: (readonly [Format, RegExp])[] | undefined;

/** Reads `Z`, `+hh:mm` or `+hhmm`. NaN if it is out of range. */
export function parseZone(text: string): number {
  if (text === 'Z') return 0;
  const [hours, minutes] = [Number(text.slice(1, 3)), Number(text.slice(-2))];
  if (hours > 23 || minutes > 59) return NaN;
  return (text[0] === '-' ? -1 : 1) * (hours * 60 + minutes);
}

export function isValid({ year, month, day, hour, minute, second, zone }: Moment): boolean {
  const isDate = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return isDate && hour < 24 && minute < 60 && second < 60 && !Number.isNaN(zone);
}

export function parseMoment(text: string): Moment | null {
  expressions ??= PATTERNS.map(([format, pattern]) => [
    format,
    new RegExp(`^${pattern}(?<zone>Z|[+-]\\d\\d:\\d\\d)?$`),
  ]);
  for (const [format, expression] of expressions) {
    const groups: Partial<Record<string, string>> | undefined = expression.exec(trimSpace(text))?.groups;
    if (!groups) continue;
    // A leap year stands in for none, so that --02-29 is valid.
    const year = Number(groups.year ?? 2000);
    const moment: Moment = {
      format,
      year: year < 0 ? year + 1 : year,
      month: Number(groups.month ?? 1),
      day: Number(groups.day ?? 1),
      hour: Number(groups.hour ?? 0),
      minute: Number(groups.minute ?? 0),
      second: Number(groups.second ?? 0),
      zone: groups.zone ? parseZone(groups.zone) : null,
    };
    return year !== 0 && isValid(moment) ? moment : null;
  }
  return null;
}

/** The year as it is written, with 1 BC as -1. */
export function writtenYear({ year }: Moment): number {
  return year > 0 ? year : year - 1;
}

export function digits(value: number, width: number): string {
  return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');
}

/** Nanoseconds are as fine as results get, which hides the errors of binary fractions. */
export function roundSeconds(seconds: number): number {
  return Number(seconds.toFixed(9));
}

export function formatSeconds(seconds: number): string {
  return seconds.toFixed(9).replace(/\.?0+$/, '');
}

export function formatOffset(zone: number, separator = ':'): string {
  const size = Math.abs(zone);
  return `${zone < 0 ? '-' : '+'}${digits(Math.floor(size / 60), 2)}${separator}${digits(size % 60, 2)}`;
}

export function formatMoment(moment: Moment, format = moment.format): string {
  const year = digits(writtenYear(moment), 4);
  const [month, day, hour, minute] = [moment.month, moment.day, moment.hour, moment.minute].map((part) =>
    digits(part, 2),
  );
  const second = roundSeconds(Math.min(moment.second, LAST_NANOSECOND));
  const time = `${hour}:${minute}:${second < 10 ? '0' : ''}${formatSeconds(second)}`;
  const texts: Record<Format, string> = {
    dateTime: `${year}-${month}-${day}T${time}`,
    date: `${year}-${month}-${day}`,
    gYearMonth: `${year}-${month}`,
    gYear: year,
    time,
    gMonthDay: `--${month}-${day}`,
    gMonth: `--${month}--`,
    gDay: `---${day}`,
  };
  if (moment.zone === null) return texts[format];
  return texts[format] + (moment.zone === 0 ? 'Z' : formatOffset(moment.zone));
}

export function secondOfDay({ hour, minute, second }: Moment): number {
  return hour * 3600 + minute * 60 + second;
}

/** The moment that is some seconds, perhaps many or negative, after the start of a numbered day. */
export function momentAt(days: number, seconds: number, zone: number | null): Moment {
  const rounded = roundSeconds(seconds);
  const carried = Math.floor(rounded / SECONDS_IN_A_DAY);
  const rest = rounded - carried * SECONDS_IN_A_DAY;
  return {
    format: 'dateTime',
    ...dateOfDayNumber(days + carried),
    hour: Math.floor(rest / 3600),
    minute: Math.floor(rest / 60) % 60,
    second: roundSeconds(rest % 60),
    zone,
  };
}

/** Since 1970. A moment without a zone is taken to be in UTC. */
export function epochSeconds(moment: Moment): number {
  return dayNumber(moment) * SECONDS_IN_A_DAY + secondOfDay(moment) - (moment.zone ?? 0) * 60;
}
