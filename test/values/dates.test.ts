import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dateOfDayNumber, dayNumber, dayOfWeek } from '../../src/xpath/values/calendar.js';
import { examples } from '../support/xpath.js';

test("the calendar agrees with JavaScript's over half a million years", () => {
  const agrees = fc.property(fc.integer({ min: -1e8, max: 1e8 }), (days) => {
    const reference = new Date(days * 86_400_000);
    const date = dateOfDayNumber(days);
    expect([date.year + 0, date.month - 1, date.day, dayOfWeek(date) % 7, dayNumber(date)]).toEqual([
      reference.getUTCFullYear(),
      reference.getUTCMonth(),
      reference.getUTCDate(),
      reference.getUTCDay(),
      days,
    ]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
});

describe('arithmetic', () => {
  examples([
    ['xs:date("2024-01-31") + xs:yearMonthDuration("P1M")', '2024-02-29'],
    ['xs:date("2024-03-01") - xs:dayTimeDuration("PT1S")', '2024-02-29'],
    ['xs:date("2000-03-01") - xs:date("1900-02-28")', 'P36526D'],
    ['xs:time("23:30:00") + xs:dayTimeDuration("P400DT45M")', '00:15:00'],
    ['xs:dateTime("2024-01-01T00:00:00.25Z") - xs:dateTime("2024-01-01T02:00:00+01:00")', '-PT59M59.75S'],
    ['xs:dayTimeDuration("PT1H") * 0.1e0, xs:yearMonthDuration("P1Y") div 5', 'PT6M P2M'],
    ['xs:dayTimeDuration("PT1S") + xs:dayTimeDuration("PT0.0000000001S")', 'PT1.0000000001S'],
    ['xs:dayTimeDuration("PT1S") div 3', 'PT0.333333333S'],
    ['xs:dayTimeDuration("P1D") div xs:dayTimeDuration("PT16H")', '1.5'],
    ['xs:duration("P1Y") eq xs:yearMonthDuration("P12M")', 'true'],
    ['xs:duration("P1Y") lt xs:duration("P2Y")', 'error XPTY0004'],
    ['xs:dayTimeDuration("P1D") div 0', 'error FODT0002'],
    ['xs:dayTimeDuration("P1D") * number("x")', 'error FOCA0005'],
  ]);
});

describe('as map keys', () => {
  examples([
    ['map { xs:time("10:00:00Z"): 1 }(xs:time("12:00:00+02:00"))', '1'],
    ['map { xs:time("10:00:00Z"): 1 }(xs:time("10:00:00"))', ''],
    ['map { xs:yearMonthDuration("P0M"): 1 }(xs:dayTimeDuration("PT0S"))', '1'],
  ]);
});

describe('components', () => {
  examples([
    [
      'xs:duration("-P27M3DT50H61.5S") ! (years-from-duration(.), months-from-duration(.), days-from-duration(.), hours-from-duration(.), minutes-from-duration(.), seconds-from-duration(.))',
      '-2 -3 -5 -2 -1 -1.5',
    ],
    ['xs:date("-0044-03-15") ! (year-from-date(.), month-from-date(.), day-from-date(.))', '-44 3 15'],
    ['xs:time("09:08:07.6") ! (hours-from-time(.), minutes-from-time(.), seconds-from-time(.))', '9 8 7.6'],
    ['timezone-from-date(xs:date("2024-01-01-03:30")), timezone-from-time(xs:time("01:00:00"))', '-PT3H30M'],
    ['dateTime(xs:date("2024-03-31"), xs:time("14:30:00Z"))', '2024-03-31T14:30:00Z'],
    ['dateTime(xs:date("2024-03-31+01:00"), xs:time("14:30:00Z"))', 'error FORG0008'],
  ]);
});

describe('the clock and the implicit timezone', () => {
  const environment = { now: () => Date.UTC(2024, 11, 31, 23, 0, 0, 500), implicitTimezone: 120 };
  examples(
    [
      [
        'current-dateTime(), current-date(), current-time()',
        '2025-01-01T01:00:00.5+02:00 2025-01-01+02:00 01:00:00.5+02:00',
      ],
      ['implicit-timezone()', 'PT2H'],
      ['xs:time("12:00:00") eq xs:time("10:00:00Z")', 'true'],
      ['adjust-time-to-timezone(xs:time("23:00:00Z"))', '01:00:00+02:00'],
      ['adjust-time-to-timezone(xs:time("23:00:00Z"), ())', '23:00:00'],
      ['adjust-date-to-timezone(xs:date("2024-01-01Z"), xs:dayTimeDuration("-PT1H"))', '2023-12-31-01:00'],
      ['adjust-date-to-timezone(xs:date("2024-01-01"), xs:dayTimeDuration("PT15H"))', 'error FODT0003'],
      ['adjust-date-to-timezone(xs:date("2024-01-01"), xs:dayTimeDuration("PT30S"))', 'error FODT0003'],
    ],
    { environment },
  );
});

describe('parse-ietf-date', () => {
  examples([
    ['parse-ietf-date("Sun, 31 Mar 2024 14:30:00 +0200")', '2024-03-31T14:30:00+02:00'],
    ['parse-ietf-date("sunday, 31-MAR-96 4:30 PDT")', '1996-03-31T04:30:00-07:00'],
    ['parse-ietf-date("Sun Mar  3 14:30:05 2024")', '2024-03-03T14:30:05Z'],
    ['parse-ietf-date("31 Apr 2024 14:30")', 'error FORG0010'],
    ['parse-ietf-date("2024-03-31")', 'error FORG0010'],
  ]);
});
