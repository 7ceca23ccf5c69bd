/** The names of months and days. English needs no `Intl`, which is slow to start. */
import { memoize } from '../memoize.js';
import { primaryLanguage } from '../numbering.js';

/** A name in full, then its conventional abbreviations from the longest. */
export type Name = readonly string[];

export interface DateNames {
  readonly months: readonly Name[];
  /** For a month that stands beside its day, where some languages use the genitive. */
  readonly monthsInDates: readonly Name[];
  /** From Monday. */
  readonly days: readonly Name[];
}

const ENGLISH_MONTHS: readonly Name[] = [
  ['January', 'Jan'],
  ['February', 'Feb'],
  ['March', 'Mar'],
  ['April', 'Apr'],
  ['May'],
  ['June', 'Jun'],
  ['July', 'Jul'],
  ['August', 'Aug'],
  ['September', 'Sept', 'Sep'],
  ['October', 'Oct'],
  ['November', 'Nov'],
  ['December', 'Dec'],
];

export const ENGLISH_NAMES: DateNames = {
  months: ENGLISH_MONTHS,
  monthsInDates: ENGLISH_MONTHS,
  days: [
    ['Monday', 'Mon'],
    ['Tuesday', 'Tues', 'Tue'],
    ['Wednesday', 'Weds', 'Wed'],
    ['Thursday', 'Thurs', 'Thur', 'Thu'],
    ['Friday', 'Fri'],
    ['Saturday', 'Sat'],
    ['Sunday', 'Sun'],
  ],
};

function namesOf(lang: string, field: 'month' | 'weekday', dates: number[], inDate = false): Name[] {
  const formats = (['long', 'short'] as const).map(
    (width) =>
      new Intl.DateTimeFormat(lang, {
        [field]: width,
        day: inDate ? 'numeric' : undefined,
        calendar: 'gregory',
        timeZone: 'UTC',
      }),
  );
  return dates.map((date) =>
    formats.map((format) => {
      const name = inDate ? format.formatToParts(date).find(({ type }) => type === field)?.value : undefined;
      return (name ?? format.format(date)).replace(/\.$/, '');
    }),
  );
}

function isKnown(lang: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(lang).length > 0;
  } catch {
    return false;
  }
}

/** Null for a language that is not known. */
export const dateNamesFor = memoize((lang): DateNames | null => {
  if (primaryLanguage(lang) === 'en') return ENGLISH_NAMES;
  if (!isKnown(lang)) return null;
  // The year 2001 began on a Monday.
  const firstsOfMonths = ENGLISH_MONTHS.map((_, month) => Date.UTC(2001, month));
  const week = ENGLISH_NAMES.days.map((_, day) => Date.UTC(2001, 0, day + 1));
  const months = namesOf(lang, 'month', firstsOfMonths);
  const inDates = namesOf(lang, 'month', firstsOfMonths, true);
  return {
    months,
    // Chinese and Japanese have a bare number there, with 月 as separate text.
    monthsInDates: /^\d+$/.test(inDates[0][0]) ? months : inDates,
    days: namesOf(lang, 'weekday', week),
  };
});
