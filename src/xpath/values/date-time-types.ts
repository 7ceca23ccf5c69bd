/** The eight date and time types: the fields that each has, and its lexical form. */
import type { AtomicType, Family } from '../types/atomic-types.js';
import { DateTime } from './date-time.js';
import { AtomicValue } from './items.js';

interface Shape {
  readonly year: boolean;
  readonly month: boolean;
  readonly day: boolean;
  readonly time: boolean;
}

const SHAPES: Partial<Record<Family, Shape>> = {
  dateTime: { year: true, month: true, day: true, time: true },
  date: { year: true, month: true, day: true, time: false },
  time: { year: false, month: false, day: false, time: true },
  gYearMonth: { year: true, month: true, day: false, time: false },
  gYear: { year: true, month: false, day: false, time: false },
  gMonthDay: { year: false, month: true, day: true, time: false },
  gMonth: { year: false, month: true, day: false, time: false },
  gDay: { year: false, month: false, day: true, time: false },
};

const patterns = new Map<Shape, RegExp>();

export function isDateTimeFamily(family: Family): boolean {
  return SHAPES[family] !== undefined;
}

/** Joins the parts that a shape has. A missing year or month leaves its hyphen. */
function spell(shape: Shape, year: string, month: string, day: string, time: string): string {
  if (!shape.year && shape.time) return time;
  let text = shape.year ? year : '-';
  if (shape.month || shape.day) text += shape.month ? `-${month}` : '-';
  if (shape.day) text += `-${day}`;
  return shape.time ? `${text}T${time}` : text;
}

function patternOf(shape: Shape): RegExp {
  let pattern = patterns.get(shape);
  if (!pattern) {
    const fields = spell(
      shape,
      '(?<year>-?(?:\\d{4}|[1-9]\\d{4,}))',
      '(?<month>\\d\\d)',
      '(?<day>\\d\\d)',
      '(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d)(?:\\.(?<fraction>\\d+))?',
    );
    pattern = new RegExp(`^${fields}(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?$`);
    patterns.set(shape, pattern);
  }
  return pattern;
}

/** The digits after the point of a count of seconds, truncated to nanoseconds. */
export function nanosecondsOf(fraction: string | undefined): number {
  return fraction === undefined ? 0 : Number(fraction.slice(0, 9).padEnd(9, '0'));
}

/** The other way round, without zeros at the end. */
function fractionOf(nanoseconds: number): string {
  return String(nanoseconds).padStart(9, '0').replace(/0+$/, '');
}

function parseTimezone(zone: string | undefined): number | null {
  if (zone === undefined) return null;
  if (zone === 'Z') return 0;
  const minutes = Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  return zone[0] === '-' ? 0 - minutes : minutes;
}

/** Reads the lexical form of a date or time type, without surrounding space. */
export function parseDateTime(text: string, family: Family): DateTime | null {
  const groups = patternOf(SHAPES[family]!).exec(text)?.groups;
  if (!groups) return null;
  // Adding zero turns the year -0000 into 0.
  const field = (digits: string | undefined): number | undefined =>
    digits === undefined ? undefined : Number(digits) + 0;
  const value = DateTime.ifValid({
    year: field(groups.year),
    month: field(groups.month),
    day: field(groups.day),
    hour: field(groups.hour),
    minute: field(groups.minute),
    second: field(groups.second),
    nanosecond: nanosecondsOf(groups.fraction),
    timezone: parseTimezone(groups.zone),
  });
  return value && family === 'time' ? restrictTo(family, value) : value;
}

function restrictTo(family: Family, value: DateTime): DateTime {
  if (family === 'dateTime') return value;
  const { year, month, day, hour, minute, second, nanosecond, timezone } = value;
  if (family === 'time') return new DateTime({ hour, minute, second, nanosecond, timezone });
  const shape = SHAPES[family]!;
  return new DateTime({
    year: shape.year ? year : undefined,
    month: shape.month ? month : undefined,
    day: shape.day ? day : undefined,
    timezone,
  });
}

/** A value of a date or time type, with only the fields that the type has. */
export function dateTimeValue(type: AtomicType, value: DateTime): AtomicValue<DateTime> {
  return new AtomicValue(type, restrictTo(type.family, value));
}

function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : String(value);
}

function timezoneToString(timezone: number | null): string {
  if (timezone === null) return '';
  if (timezone === 0) return 'Z';
  const minutes = Math.abs(timezone);
  return `${timezone < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

export function dateTimeToString(value: DateTime, family: Family): string {
  const year = (value.year < 0 ? '-' : '') + String(Math.abs(value.year)).padStart(4, '0');
  const fraction = value.nanosecond === 0 ? '' : `.${fractionOf(value.nanosecond)}`;
  const time = `${twoDigits(value.hour)}:${twoDigits(value.minute)}:${twoDigits(value.second)}${fraction}`;
  const fields = spell(SHAPES[family]!, year, twoDigits(value.month), twoDigits(value.day), time);
  return fields + timezoneToString(value.timezone);
}
