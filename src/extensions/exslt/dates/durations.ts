/** EXSLT's durations, and the arithmetic of dates. */
import { trimSpace } from '../../../tree/characters.js';
import { dayNumber, daysInMonth } from '../../../xpath/values/calendar.js';
import {
  formatSeconds,
  momentAt,
  roundSeconds,
  secondOfDay,
  SECONDS_IN_A_DAY,
  WITH_YEAR,
  type Format,
  type Moment,
} from './moment.js';

/** Days are kept apart from seconds so that fractions stay precise in long durations. */
export interface Duration {
  readonly months: number;
  readonly days: number;
  /** Less than a day, and of the same sign as `days`. */
  readonly seconds: number;
}

const DURATION =
  /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*|\.\d+)S)?)?$/;

/** Beyond this many days or months, the calendar's arithmetic would not be exact. */
const LIMIT = 1e13;

/** Null if it is out of range, or if its parts have opposite signs and so cannot be written. */
export function duration(months: number, days: number, seconds: number): Duration | null {
  const rounded = roundSeconds(seconds);
  let whole = days + Math.trunc(rounded / SECONDS_IN_A_DAY);
  let rest = rounded % SECONDS_IN_A_DAY;
  if (whole * rest < 0) {
    rest += Math.sign(whole) * SECONDS_IN_A_DAY;
    whole -= Math.sign(whole);
  }
  const inRange = Math.abs(months) < LIMIT && Math.abs(whole) < LIMIT;
  return inRange && months * (whole + rest) >= 0 ? { months, days: whole, seconds: rest } : null;
}

export function parseDuration(text: string): Duration | null {
  const match = DURATION.exec(trimSpace(text));
  if (!match) return null;
  const sign = match[1] ? -1 : 1;
  const [years, months, days, hours, minutes, seconds] = match
    .slice(2)
    .map((part) => sign * Number(part ?? 0));
  return duration(years * 12 + months, days, hours * 3600 + minutes * 60 + seconds);
}

export function formatDuration(value: Duration | null): string {
  if (!value) return '';
  const [months, days, seconds] = [value.months, value.days, value.seconds].map(Math.abs);
  const part = (amount: number, unit: string): string => (amount === 0 ? '' : formatSeconds(amount) + unit);
  const date = part(Math.floor(months / 12), 'Y') + part(months % 12, 'M') + part(days, 'D');
  const time =
    part(Math.floor(seconds / 3600), 'H') +
    part(Math.floor(seconds / 60) % 60, 'M') +
    part(roundSeconds(seconds % 60), 'S');
  if (date + time === '') return 'P0D';
  return `${value.months + value.days + value.seconds < 0 ? '-' : ''}P${date}${time && `T${time}`}`;
}

export function addDurations(a: Duration | null, b: Duration | null): Duration | null {
  return a && b && duration(a.months + b.months, a.days + b.days, a.seconds + b.seconds);
}

/** The format of `start`, or a more specific one if the sum needs it. */
function formatOfSum(start: Moment, sum: Moment): Format {
  if (start.format === 'dateTime' || secondOfDay(sum) !== 0) return 'dateTime';
  if (start.format === 'date' || sum.day !== 1) return 'date';
  return start.format === 'gYearMonth' || sum.month !== 1 ? 'gYearMonth' : 'gYear';
}

/** XML Schema, appendix E. As in xsltproc, a sum that has a time and no zone is in UTC. */
export function addToMoment(start: Moment, { months, days, seconds }: Duration): Moment {
  const monthCount = start.year * 12 + start.month - 1 + months;
  const year = Math.floor(monthCount / 12);
  const month = monthCount - year * 12 + 1;
  const day = Math.min(start.day, daysInMonth(year, month));
  const sum = momentAt(dayNumber({ year, month, day }) + days, secondOfDay(start) + seconds, start.zone);
  const format = formatOfSum(start, sum);
  return { ...sum, format, zone: format === 'dateTime' ? (sum.zone ?? 0) : sum.zone };
}

/** Both are first cut down to the less specific of their formats. */
export function difference(start: Moment, end: Moment): Duration | null {
  const format = WITH_YEAR[Math.max(WITH_YEAR.indexOf(start.format), WITH_YEAR.indexOf(end.format))];
  if (format === 'gYear') return duration((end.year - start.year) * 12, 0, 0);
  if (format === 'gYearMonth') return duration((end.year - start.year) * 12 + end.month - start.month, 0, 0);
  const seconds = (moment: Moment): number =>
    (format === 'date' ? 0 : secondOfDay(moment)) - (moment.zone ?? 0) * 60;
  return duration(0, dayNumber(end) - dayNumber(start), seconds(end) - seconds(start));
}
