/** `fn:format-dateTime`, `fn:format-date` and `fn:format-time`. */
import { fail } from '../../diagnostics/error.js';
import type { QName } from '../../tree/qname.js';
import type { Family } from '../types/atomic-types.js';
import type { DateTime } from '../values/date-time.js';
import type { AtomicValue } from '../values/items.js';
import { formatComponent, type Conventions } from './dates/components.js';
import { dateNamesFor, ENGLISH_NAMES } from './dates/names.js';
import { parseDatePicture, type Marker } from './dates/picture.js';
import { offsetAt } from './dates/places.js';

export interface DateFormatOptions {
  readonly lang?: string | null;
  readonly calendar?: QName | null;
  readonly place?: string | null;
}

const GREGORIAN_CALENDARS = ['AD', 'CE', 'ISO'];
const OTHER_CALENDARS = 'AH AME AM AP AS BE CB CL CS EE FE JE KE KY ME MS NS OS RS SE SH SS TE VE VS';

/** The calendar's designator, or null if it is valid but not supported. */
function supportedCalendar(calendar: QName | null | undefined): string | null {
  if (!calendar) return 'AD';
  if (calendar.uri !== '' || OTHER_CALENDARS.split(' ').includes(calendar.local)) return null;
  if (GREGORIAN_CALENDARS.includes(calendar.local)) return calendar.local;
  return fail('FOFD1340', `There is no calendar "${calendar.local}"`, {
    remedy: `Use ${GREGORIAN_CALENDARS.join(', ')} or the empty sequence.`,
  });
}

function checkComponent({ component }: Marker, family: Family, picture: string): void {
  if (family === 'date' && 'HhPmsf'.includes(component)) {
    fail('FOFD1350', `The picture "${picture}" asks for [${component}], but a date has no time of day`, {
      remedy: component === 'm' ? 'The month is [M]; [m] is the minute.' : 'Use format-dateTime().',
    });
  }
  if (family === 'time' && 'YMDdFWwE'.includes(component)) {
    fail('FOFD1350', `The picture "${picture}" asks for [${component}], but a time has no date`, {
      remedy: component === 'M' ? 'The minute is [m]; [M] is the month.' : 'Use format-dateTime().',
    });
  }
}

export function formatDateTime(
  { type, value }: AtomicValue<DateTime>,
  picture: string,
  options: DateFormatOptions = {},
): string {
  const parts = parseDatePicture(picture);
  const lang = options.lang || 'en';
  const place = options.place ?? '';
  const calendar = supportedCalendar(options.calendar);
  const names = dateNamesFor(lang);
  const { months, monthsInDates, days } = names ?? ENGLISH_NAMES;
  const showsDay = parts.some((part) => typeof part !== 'string' && part.component === 'D');
  const conventions: Conventions = {
    lang,
    months: showsDay ? monthsInDates : months,
    days,
    calendar: calendar ?? 'AD',
    place,
  };
  const offset = value.timezone === null ? null : offsetAt(value, place);
  const local = offset === null ? value : value.adjustedTo(offset);

  // The specification asks that the result say when it falls back on another calendar or language.
  let text = (calendar ? '' : '[Calendar: AD]') + (names ? '' : '[Language: en]');
  for (const part of parts) {
    if (typeof part === 'string') {
      text += part;
    } else {
      checkComponent(part, type.family, picture);
      text += formatComponent(local, part, conventions);
    }
  }
  return text;
}
