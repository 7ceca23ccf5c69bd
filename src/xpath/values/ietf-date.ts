/** The dates of mail and HTTP headers, as `fn:parse-ietf-date` reads them. */
import { normalizeSpace } from '../../tree/characters.js';
import { nanosecondsOf } from './date-time-types.js';
import { DateTime } from './date-time.js';

const MONTHS = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec';

/** In hours. */
const ZONES: Readonly<Record<string, number>> = {
  ut: 0,
  utc: 0,
  gmt: 0,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};

let grammars: readonly RegExp[] | undefined;

/** For text in lower case, with single spaces. */
function buildGrammars(): RegExp[] {
  const dayName =
    '(?:(?:(?:mon|fri|sun)(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|sat(?:urday)?),? )?';
  const separator = '(?: | ?- ?)';
  const day = '(?<day>\\d\\d?)';
  const month = `(?<month>${MONTHS})`;
  const year = '(?<year>\\d\\d(?:\\d\\d)?)';
  const zoneName = Object.keys(ZONES).join('|');
  const offset = '(?<sign>[+-])(?<zoneHours>\\d\\d??):?(?<zoneMinutes>\\d\\d)?';
  const zone = `(?: ?(?:(?<zone>${zoneName})|${offset}(?: ?\\( ?(?:${zoneName}) ?\\))?))?`;
  const time = `(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d+))?)?${zone}`;
  return [
    new RegExp(`^${dayName}${day}${separator}${month}${separator}${year} ${time}$`),
    new RegExp(`^${dayName}${month}${separator}${day} ${time} ${year}$`),
  ];
}

/** Null if the text does not follow the grammar or names no real time. */
export function parseIetfDate(text: string): DateTime | null {
  grammars ??= buildGrammars();
  const plain = normalizeSpace(text).toLowerCase();
  const fields = (grammars[0].exec(plain) ?? grammars[1].exec(plain))?.groups;
  if (!fields) return null;
  const { year, month, day, hour, minute, second = 0, fraction } = fields;
  const { zone = 'utc', sign, zoneHours, zoneMinutes = 0 } = fields;
  const offset = sign ? Number(zoneHours) * 60 + Number(zoneMinutes) : ZONES[zone] * 60;
  if (Number(zoneMinutes) > 59 || offset > 14 * 60) return null;
  return DateTime.ifValid({
    year: Number(year) + (year.length === 2 ? 1900 : 0),
    month: MONTHS.split('|').indexOf(month) + 1,
    day: Number(day),
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    nanosecond: nanosecondsOf(fraction),
    timezone: sign === '-' ? 0 - offset : offset,
  });
}
