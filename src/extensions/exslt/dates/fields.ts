/** The English names and the numberings that EXSLT's functions and date patterns share. */
import { dayOfWeek } from '../../../xpath/values/calendar.js';
import type { Moment } from './moment.js';

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** Sunday is 1. */
export function dayInWeek(moment: Moment): number {
  return (dayOfWeek(moment) % 7) + 1;
}

export function dayName(moment: Moment): string {
  return DAY_NAMES[dayInWeek(moment) - 1];
}

export function monthName({ month }: Moment): string {
  return MONTH_NAMES[month - 1];
}

/** The first day of the month is in week 1, and weeks begin on Monday. */
export function weekInMonth(moment: Moment): number {
  return Math.ceil((moment.day - dayOfWeek(moment)) / 7) + 1;
}

export function dayOfWeekInMonth({ day }: Moment): number {
  return Math.ceil(day / 7);
}
