/** Functions on durations, dates and times: Functions and Operators 3.1, sections 8, 9 and 15. */
import { fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { XS } from '../types/atomic-types.js';
import { dateTimeValue } from '../values/date-time-types.js';
import { DateTime } from '../values/date-time.js';
import { describeAtomic, quote } from '../values/describe.js';
import type { Duration } from '../values/duration.js';
import { parseIetfDate } from '../values/ietf-date.js';
import { AtomicValue } from '../values/items.js';
import { decimal } from '../values/numeric.js';
import { atomicToString } from '../values/strings.js';
import { dayTimeDuration } from '../values/temporal-arithmetic.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';

export const dateFunctions = new FunctionSet(FN_NS);

type OptionalDateTime = AtomicValue<DateTime> | null;
type OptionalDuration = AtomicValue<Duration> | null;

const GREATEST_TIMEZONE = 14 * 60;

for (const unit of ['years', 'months', 'days', 'hours', 'minutes'] as const) {
  dateFunctions.define(
    `${unit}-from-duration(xs:duration?) as int?`,
    (duration: OptionalDuration) => duration && duration.value.components()[unit],
  );
}
dateFunctions.define(
  'seconds-from-duration(xs:duration?) as xs:decimal?',
  (duration: OptionalDuration) => duration && decimal(duration.value.components().seconds),
);

for (const type of ['dateTime', 'date']) {
  for (const field of ['year', 'month', 'day'] as const) {
    dateFunctions.define(
      `${field}-from-${type}(xs:${type}?) as int?`,
      (date: OptionalDateTime) => date && date.value[field],
    );
  }
}

for (const type of ['dateTime', 'time']) {
  for (const field of ['hour', 'minute'] as const) {
    dateFunctions.define(
      `${field}s-from-${type}(xs:${type}?) as int?`,
      (time: OptionalDateTime) => time && time.value[field],
    );
  }
  dateFunctions.define(
    `seconds-from-${type}(xs:${type}?) as xs:decimal?`,
    (time: OptionalDateTime) => time && decimal(time.value.seconds),
  );
}

function timezoneDuration(minutes: number | null): OptionalDuration {
  return minutes === null ? null : dayTimeDuration(minutes * 60);
}

function timezoneMinutes(timezone: AtomicValue<Duration>): number {
  const { seconds } = timezone.value;
  const minutes = seconds.toNumber() / 60;
  if (seconds.scale === 0 && Number.isInteger(minutes) && Math.abs(minutes) <= GREATEST_TIMEZONE) {
    return minutes;
  }
  return fail('FODT0003', `The duration ${atomicToString(timezone)} is not a timezone.`, {
    remedy: 'Give whole minutes from -PT14H to PT14H.',
  });
}

function currentDateTime({ environment }: DynamicContext): DateTime {
  return DateTime.fromEpochMilliseconds(environment.now(), environment.implicitTimezone);
}

for (const name of ['dateTime', 'date', 'time'] as const) {
  dateFunctions.define(
    `timezone-from-${name}(xs:${name}?) as xs:dayTimeDuration?`,
    (given: OptionalDateTime) => given && timezoneDuration(given.value.timezone),
  );
  dateFunctions.defineContextual(
    `adjust-${name}-to-timezone(xs:${name}?, [xs:dayTimeDuration?]) as xs:${name}?`,
    (
      { environment }: DynamicContext,
      _: StaticContext,
      given: OptionalDateTime,
      timezone?: OptionalDuration,
    ) => {
      if (given === null) return null;
      const minutes =
        timezone === undefined ? environment.implicitTimezone : timezone && timezoneMinutes(timezone);
      return dateTimeValue(XS[name], given.value.adjustedTo(minutes));
    },
  );
  const current = name === 'dateTime' ? 'dateTimeStamp' : name;
  dateFunctions.defineContextual(`current-${name}() as xs:${current}`, (context: DynamicContext) =>
    dateTimeValue(XS[current], currentDateTime(context)),
  );
}

dateFunctions.defineContextual(
  'implicit-timezone() as xs:dayTimeDuration',
  ({ environment }: DynamicContext) => timezoneDuration(environment.implicitTimezone),
);

dateFunctions.define(
  'dateTime(xs:date?, xs:time?) as xs:dateTime?',
  (date: OptionalDateTime, time: OptionalDateTime) => {
    if (date === null || time === null) return null;
    const { year, month, day } = date.value;
    const timezone = date.value.timezone ?? time.value.timezone;
    if (time.value.timezone !== null && time.value.timezone !== timezone) {
      fail('FORG0008', `${describeAtomic(date)} and ${describeAtomic(time)} have different timezones.`, {
        remedy: 'Bring the time into the timezone of the date with adjust-time-to-timezone().',
      });
    }
    return new AtomicValue(XS.dateTime, new DateTime({ ...time.value, year, month, day, timezone }));
  },
);

dateFunctions.define('parse-ietf-date(xs:string?) as xs:dateTime?', (text: string | null) => {
  if (text === null) return null;
  const value =
    parseIetfDate(text) ??
    fail('FORG0010', `${quote(text)} is not a date as mail, HTTP and RSS write it.`, {
      remedy: 'Give a date such as "Sun, 31 Mar 2024 14:30:00 GMT", or read an ISO date with xs:dateTime().',
    });
  return new AtomicValue(XS.dateTime, value);
});
