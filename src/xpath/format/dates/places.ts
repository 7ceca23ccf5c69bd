/** IANA timezones, through `Intl`. */
import type { DateTime } from '../../values/date-time.js';
import { memoize } from '../memoize.js';

/** Each variety of English has abbreviations only for the zones that its speakers know. */
const NAMING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG'];

/** The names that go with offsets, in hours, when no IANA timezone is given. */
const NORTH_AMERICAN_NAMES = new Map([
  [0, 'GMT'],
  [-4, 'AST'],
  [-5, 'EST'],
  [-6, 'CST'],
  [-7, 'MST'],
  [-8, 'PST'],
  [-9, 'AKST'],
  [-10, 'HST'],
]);

/** JavaScript's dates reach no further from 1970, in milliseconds. */
const FURTHEST_INSTANT = 8.64e15;

/** The key is the locale, the style and the place, with spaces between. Null for an unknown place. */
const zoneFormat = memoize((key): Intl.DateTimeFormat | null => {
  const [locale, style, ...place] = key.split(' ');
  try {
    return new Intl.DateTimeFormat(locale, {
      timeZone: place.join(' '),
      timeZoneName: style as 'short' | 'longOffset',
    });
  } catch {
    return null;
  }
});

function zoneText(value: DateTime, place: string, locale: string, style: string): string | undefined {
  const instant = value.epochSeconds(0) * 1000;
  // Two letters are a country, even where there is also a zone of that name.
  if (place.length <= 2 || Math.abs(instant) > FURTHEST_INSTANT) return undefined;
  const parts = zoneFormat(`${locale} ${style} ${place}`)?.formatToParts(instant);
  return parts?.find(({ type }) => type === 'timeZoneName')?.value;
}

/** The offset in minutes that an IANA timezone has at an instant. Null for any other place. */
export function offsetAt(value: DateTime, place: string): number | null {
  const text = zoneText(value, place, 'en-US', 'longOffset');
  if (text === undefined) return null;
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(text) ?? [];
  const offset = Number(hours) * 60 + Number(minutes);
  return sign === '-' ? 0 - offset : offset;
}

/** An abbreviation such as CET, for a value that has a timezone. */
export function timezoneName(value: DateTime, place: string): string | undefined {
  if (offsetAt(value, place) === null) return NORTH_AMERICAN_NAMES.get(value.timezone! / 60);
  for (const locale of NAMING_LOCALES) {
    const name = zoneText(value, place, locale, 'short');
    if (name && !/\d/.test(name)) return name;
  }
  return undefined;
}
