/** The proleptic Gregorian calendar, with a year zero. Days are numbered from 1970-01-01. */

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const SECONDS_PER_DAY = 86400;
const DAYS_FROM_YEAR_ZERO_TO_1970 = 719528;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysBeforeMonth(year: number, month: number): number {
  // The quotient counts as if February had 30 days.
  const days = Math.floor((367 * month - 362) / 12);
  if (month <= 2) return days;
  return isLeapYear(year) ? days - 1 : days - 2;
}

function firstDayOfYear(year: number): number {
  const leapDays = Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);
  return year * 365 + leapDays - DAYS_FROM_YEAR_ZERO_TO_1970;
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

/** From 1. */
export function dayOfYear({ year, month, day }: CalendarDate): number {
  return daysBeforeMonth(year, month) + day;
}

export function dayNumber(date: CalendarDate): number {
  return firstDayOfYear(date.year) + dayOfYear(date) - 1;
}

export function dateOfDayNumber(days: number): CalendarDate {
  let year = Math.floor((days + DAYS_FROM_YEAR_ZERO_TO_1970) / 365.2425) + 1;
  while (firstDayOfYear(year) > days) year--;
  const daysIntoYear = days - firstDayOfYear(year);
  let month = 12;
  while (daysBeforeMonth(year, month) > daysIntoYear) month--;
  return { year, month, day: daysIntoYear - daysBeforeMonth(year, month) + 1 };
}

/** Monday is 1 and Sunday is 7, as in ISO 8601. */
export function dayOfWeek(date: CalendarDate): number {
  return ((((dayNumber(date) + 3) % 7) + 7) % 7) + 1;
}

/** By ISO 8601, a week belongs to the year and the month of its Thursday. */
function thursdayOfWeek(date: CalendarDate): CalendarDate {
  return dateOfDayNumber(dayNumber(date) + 4 - dayOfWeek(date));
}

export function weekOfYear(date: CalendarDate): number {
  return Math.ceil(dayOfYear(thursdayOfWeek(date)) / 7);
}

export function weekOfMonth(date: CalendarDate): number {
  return Math.ceil(thursdayOfWeek(date).day / 7);
}
