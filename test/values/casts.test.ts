import { describe, expect, test } from 'vitest';
import { evaluateXPath } from '../../src/xpath/evaluate.js';
import { examples, namespaces } from '../support/xpath.js';

describe('canonical forms', () => {
  examples([
    ['xs:double("1000000"), xs:double(" 999999.5 "), xs:double(".00000012")', '1.0E6 999999.5 1.2E-7'],
    ['xs:float("16777217"), xs:float("0.1"), xs:float("1e39")', '1.6777216E7 0.1 INF'],
    ['xs:decimal("+007.500"), xs:decimal("-0.0"), xs:integer("-0")', '7.5 0 0'],
    ['xs:duration("P14M36DT25H61M"), xs:yearMonthDuration("-P0Y")', 'P1Y2M37DT2H1M P0M'],
    ['xs:dateTime("2023-12-31T24:00:00-00:00")', '2024-01-01T00:00:00Z'],
    ['xs:time("24:00:00"), xs:time("01:02:03.2500")', '00:00:00 01:02:03.25'],
    ['xs:date("-0044-03-15"), xs:gMonthDay("--02-29")', '-0044-03-15 --02-29'],
    ['xs:hexBinary(xs:base64Binary("/ w 8=")), xs:base64Binary(xs:hexBinary("ff"))', 'FF0F /w=='],
    ['xs:token(" a \t b ")', 'a b'],
  ]);
});

describe('casts between types', () => {
  examples([
    ['xs:integer(-2.9), xs:integer(1e20), xs:integer(true())', '-2 100000000000000000000 1'],
    ['xs:boolean(0.0), xs:boolean(number("x")), xs:boolean(" 1 ")', 'false false true'],
    ['xs:gYearMonth(xs:dateTime("2024-03-31T23:00:00+02:00"))', '2024-03+02:00'],
    ['xs:dateTime(xs:date("2024-03-31"))', '2024-03-31T00:00:00'],
    ['xs:dayTimeDuration(xs:duration("P1Y2DT3H"))', 'P2DT3H'],
    ['count("a b  c" cast as xs:NMTOKENS)', '3'],
    ['namespace-uri-from-QName(xs:QName("xs:int"))', 'http://www.w3.org/2001/XMLSchema'],
    ['xs:numeric("1") instance of xs:double, xs:numeric(1) instance of xs:integer', 'true true'],
    ['255 castable as xs:unsignedByte, 256 castable as xs:unsignedByte', 'true false'],
    ['() castable as xs:integer, () castable as xs:integer?', 'false true'],
  ]);
});

describe('casts that fail', () => {
  examples([
    ['xs:integer("1.0")', 'error FORG0001'],
    ['xs:decimal("1e3")', 'error FORG0001'],
    ['xs:double("0x10")', 'error FORG0001'],
    ['xs:double("Infinity")', 'error FORG0001'],
    ['xs:double("\u00A01")', 'error FORG0001'],
    ['xs:date("2023-02-29")', 'error FORG0001'],
    ['xs:time("12:00:00+14:01")', 'error FORG0001'],
    ['xs:duration("P1DT")', 'error FORG0001'],
    ['xs:dayTimeDuration("P1M")', 'error FORG0001'],
    ['xs:base64Binary("AB==")', 'error FORG0001'],
    ['xs:NCName("a:b")', 'error FORG0001'],
    ['xs:dateTimeStamp("2024-01-01T00:00:00")', 'error FORG0001'],
    ['xs:long("9223372036854775808")', 'error FORG0001'],
    ['xs:integer(1 div 0e0)', 'error FOCA0002'],
    ['xs:QName("nowhere:a")', 'error FONS0004'],
    ['xs:date(20240101)', 'error XPTY0004'],
    ['xs:date("100000000-01-01")', 'error FODT0001'],
  ]);

  test('the message shows the value and the form that was expected', () => {
    expect(() => evaluateXPath('xs:date("31/03/2024")', { namespaces })).toThrow(
      /"31\/03\/2024".*YYYY-MM-DD/,
    );
  });
});
