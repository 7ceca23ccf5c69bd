import { stringValue } from '../../../tree/node.js';
import { FunctionSet, type DynamicContext } from '../../../xpath/functions/definition.js';
import { dayOfYear, isLeapYear, weekOfYear } from '../../../xpath/values/calendar.js';
import type { Atomic } from '../../../xpath/values/items.js';
import type { NodeSet } from '../nodes.js';
import {
  addDurations,
  addToMoment,
  difference,
  duration,
  formatDuration,
  parseDuration,
} from './durations.js';
import { dayInWeek, dayName, dayOfWeekInMonth, monthName, weekInMonth } from './fields.js';
import {
  epochSeconds,
  formatMoment,
  momentAt,
  parseMoment,
  SECONDS_IN_A_DAY,
  WITH_DATE,
  WITH_DAY,
  WITH_MONTH,
  WITH_TIME,
  WITH_YEAR,
  writtenYear,
  type Format,
  type Moment,
} from './moment.js';
import { formatDate, parseDate } from './patterns.js';

export const dateFunctions = new FunctionSet('http://exslt.org/dates-and-times');

function now({ environment }: DynamicContext): Moment {
  const zone = environment.implicitTimezone;
  return momentAt(0, Math.floor(environment.now() / 1000) + zone * 60, zone);
}

function momentIn(text: string, formats: readonly Format[]): Moment | null {
  const moment = parseMoment(text);
  return moment && formats.includes(moment.format) ? moment : null;
}

/** Defines a function of one date, which is now by default. A date without the component gives '' or NaN. */
function component(
  name: string,
  type: 'string' | 'double' | 'anyAtomicType',
  formats: readonly Format[],
  valueOf: (moment: Moment) => Atomic,
): void {
  dateFunctions.defineContextual(
    `${name}([xs:string]) as xs:${type}`,
    (context: DynamicContext, _site, text?: string) => {
      const moment = text === undefined ? now(context) : momentIn(text, formats);
      if (moment) return valueOf(moment);
      return type === 'string' ? '' : NaN;
    },
  );
}

component('date', 'string', WITH_DATE, (moment) => formatMoment(moment, 'date'));
component('time', 'string', WITH_TIME, (moment) => formatMoment(moment, 'time'));
component('year', 'double', WITH_YEAR, writtenYear);
component('leap-year', 'anyAtomicType', WITH_YEAR, ({ year }) => isLeapYear(year));
component('month-in-year', 'double', WITH_MONTH, ({ month }) => month);
component('month-name', 'string', WITH_MONTH, monthName);
component('month-abbreviation', 'string', WITH_MONTH, (moment) => monthName(moment).slice(0, 3));
component('week-in-year', 'double', WITH_DATE, weekOfYear);
component('week-in-month', 'double', WITH_DATE, weekInMonth);
component('day-in-year', 'double', WITH_DATE, dayOfYear);
component('day-in-month', 'double', WITH_DAY, ({ day }) => day);
component('day-of-week-in-month', 'double', WITH_DATE, dayOfWeekInMonth);
component('day-in-week', 'double', WITH_DATE, dayInWeek);
component('day-name', 'string', WITH_DATE, dayName);
component('day-abbreviation', 'string', WITH_DATE, (moment) => dayName(moment).slice(0, 3));
component('hour-in-day', 'double', WITH_TIME, ({ hour }) => hour);
component('minute-in-hour', 'double', WITH_TIME, ({ minute }) => minute);
component('second-in-minute', 'double', WITH_TIME, ({ second }) => second);

dateFunctions.defineContextual('date-time() as xs:string', (context: DynamicContext) =>
  formatMoment(now(context)),
);

dateFunctions.defineContextual(
  'seconds([xs:string]) as xs:double',
  (context: DynamicContext, _site, text?: string) => {
    const moment = text === undefined ? now(context) : momentIn(text, WITH_YEAR);
    if (moment) return epochSeconds(moment);
    const length = parseDuration(text!);
    return length?.months === 0 ? length.days * SECONDS_IN_A_DAY + length.seconds : NaN;
  },
);

dateFunctions.defineContextual(
  'duration([xs:double]) as xs:string',
  (context: DynamicContext, _site, seconds?: number) =>
    formatDuration(duration(0, 0, seconds ?? epochSeconds(now(context)))),
);

dateFunctions.define('add(xs:string, xs:string) as xs:string', (date: string, amount: string) => {
  const start = momentIn(date, WITH_YEAR);
  const length = parseDuration(amount);
  return start && length ? formatMoment(addToMoment(start, length)) : '';
});

dateFunctions.define('add-duration(xs:string, xs:string) as xs:string', (a: string, b: string) =>
  formatDuration(addDurations(parseDuration(a), parseDuration(b))),
);

dateFunctions.define('sum(node()*) as xs:string', (nodes: NodeSet) =>
  nodes.length === 0 ? '' : formatDuration(nodes.map(stringValue).map(parseDuration).reduce(addDurations)),
);

dateFunctions.define('difference(xs:string, xs:string) as xs:string', (from: string, to: string) => {
  const start = momentIn(from, WITH_YEAR);
  const end = momentIn(to, WITH_YEAR);
  return formatDuration(start && end && difference(start, end));
});

dateFunctions.define('format-date(xs:string, xs:string) as xs:string', (date: string, pattern: string) => {
  const moment = parseMoment(date);
  return moment ? formatDate(moment, pattern) : '';
});

dateFunctions.define('parse-date(xs:string, xs:string) as xs:string', (text: string, pattern: string) => {
  const moment = parseDate(text, pattern);
  return moment ? formatMoment(moment) : '';
});
