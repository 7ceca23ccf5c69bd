/** The text for each variable marker: Functions and Operators 3.1, sections 9.8.4.2 to 9.8.4.7. */
import { dayOfWeek, dayOfYear, weekOfMonth, weekOfYear } from '../../values/calendar.js';
import type { DateTime } from '../../values/date-time.js';
import { renderDigits } from '../digits.js';
import { applyCase, applyNumbering } from '../numbering.js';
import type { Name } from './names.js';
import type { Marker } from './picture.js';
import { formatTimezone } from './timezone.js';

/** What the language, calendar and place arguments come to. */
export interface Conventions {
  readonly lang: string;
  readonly months: readonly Name[];
  readonly days: readonly Name[];
  readonly calendar: string;
  readonly place: string;
}

/** The digits that a year keeps. */
function yearWidth({ maximumWidth, minimumWidth, numbering }: Marker): number {
  if (maximumWidth !== Infinity) return maximumWidth;
  const width = numbering.digits.mandatory + numbering.digits.optional;
  return width >= 2 ? Math.max(width, minimumWidth) : Infinity;
}

function numberOf(value: DateTime, marker: Marker): number {
  switch (marker.component) {
    case 'Y':
      return Math.abs(value.year) % 10 ** yearWidth(marker);
    case 'M':
      return value.month;
    case 'D':
      return value.day;
    case 'd':
      return dayOfYear(value);
    case 'F':
      return dayOfWeek(value);
    case 'W':
      return weekOfYear(value);
    case 'w':
      return weekOfMonth(value);
    case 'H':
      return value.hour;
    case 'h':
      return value.hour % 12 || 12;
    case 'm':
      return value.minute;
    default:
      return value.second;
  }
}

function eraOf(year: number, calendar: string): string {
  if (calendar === 'ISO') return year < 0 ? '-' : '';
  if (calendar === 'CE') return year > 0 ? 'CE' : 'BCE';
  return year > 0 ? 'AD' : 'BC';
}

function nameOf(value: DateTime, component: string, conventions: Conventions): Name {
  switch (component) {
    case 'M':
      return conventions.months[value.month - 1];
    case 'F':
      return conventions.days[dayOfWeek(value) - 1];
    case 'P':
      return [value.hour < 12 ? 'am' : 'pm'];
    case 'E':
      return [eraOf(value.year, conventions.calendar)];
    default:
      return [conventions.calendar];
  }
}

function abbreviate(name: Name, { minimumWidth, maximumWidth }: Marker): string {
  if (name[0].length <= maximumWidth) return name[0];
  const conventional = name.find(({ length }) => length >= minimumWidth && length <= maximumWidth);
  return conventional ?? [...name[0]].slice(0, maximumWidth).join('');
}

function formatFraction(nanosecond: number, marker: Marker, lang: string): string {
  const { numbering, hasWidth, minimumWidth, maximumWidth } = marker;
  const { zero, mandatory, optional, grouping } = numbering.digits;
  const least = Math.max(mandatory, minimumWidth);
  const width = mandatory + optional;
  const most = hasWidth || width === 1 ? Math.max(width, maximumWidth) : width;
  const digits = String(nanosecond).padStart(9, '0').slice(0, most).replace(/0+$/, '').padEnd(least, '0');
  if (numbering.words || numbering.sequence) return applyNumbering(BigInt(digits), numbering, lang);
  return renderDigits(digits, zero, grouping, 'left');
}

function formatUnpadded(value: DateTime, marker: Marker, conventions: Conventions): string {
  const { component, nameCase, minimumWidth } = marker;
  if (component === 'Z' || component === 'z') return formatTimezone(value, marker, conventions.place);
  if (component === 'f') return formatFraction(value.nanosecond, marker, conventions.lang);
  if (nameCase) return applyCase(abbreviate(nameOf(value, component, conventions), marker), nameCase);
  let { numbering } = marker;
  if (minimumWidth > numbering.digits.mandatory) {
    numbering = { ...numbering, digits: { ...numbering.digits, mandatory: minimumWidth } };
  }
  return applyNumbering(numberOf(value, marker), numbering, conventions.lang);
}

export function formatComponent(value: DateTime, marker: Marker, conventions: Conventions): string {
  const text = formatUnpadded(value, marker, conventions);
  // The two halves of the day are equally wide, so padding would align nothing.
  if (!marker.hasWidth || text === '' || marker.component === 'P') return text;
  return text + ' '.repeat(Math.max(0, marker.minimumWidth - [...text].length));
}
