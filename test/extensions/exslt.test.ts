import { describe } from 'vitest';
import { standardExtensions } from '../../src/extensions/standard.js';
import { parser } from '../conformance/files.js';
import { examples, namespaces } from '../support/xpath.js';

const MODULES = {
  exsl: 'common',
  math: 'math',
  set: 'sets',
  str: 'strings',
  date: 'dates-and-times',
  regexp: 'regular-expressions',
};

const options = {
  item: parser.parse(
    '<r><n>3</n><n>7</n><n>3</n><x>a</x><d>PT40M</d><d>PT30M</d></r>',
    'file:///in.xml',
    false,
  ).firstChild,
  functions: standardExtensions.flatMap((extension) => extension.functions ?? []),
  namespaces: Object.entries(MODULES).reduce(
    (all, [prefix, name]) => all.with(prefix, `http://exslt.org/${name}`),
    namespaces,
  ),
  environment: { now: () => Date.UTC(2024, 1, 29, 23, 30, 5), implicitTimezone: 60 },
  compatible: true,
  xslt10: true,
};

describe('common', () => {
  examples(
    [
      ['exsl:node-set(1 div 0)/self::text()', 'Infinity'],
      ['count(exsl:node-set(n) | n)', '3'],
      ['(1, "a", true(), map {}) ! exsl:object-type(.)', 'number string boolean external'],
      ['exsl:object-type(none)', 'node-set'],
    ],
    options,
  );
});

describe('math', () => {
  examples(
    [
      ['math:min(n), math:max(n), math:max(*), math:min(none)', '3 7 NaN NaN'],
      ['math:lowest(n), "|", math:highest(n), "|", math:highest(*)', '3 3 | 7 |'],
      ['math:power(n, "2"), math:abs(-2), math:sqrt(-1), math:atan2(0, 1)', '9 2 NaN 0'],
      ['math:constant("PI", 4), math:constant("constructor", 4)', '3.14 NaN'],
    ],
    options,
  );
});

describe('sets', () => {
  examples(
    [
      ['set:distinct(n)', '3 7'],
      ['set:difference(n, n[2]), "|", set:intersection(n, *[position() > 1])', '3 3 | 7 3'],
      ['set:has-same-node(n, *), set:has-same-node(n[1], n[3])', 'true false'],
      ['set:leading(n, n[position() > 1]), "|", set:trailing(n, n[1])', '3 | 7 3'],
      ['set:leading(n, x), "|", set:trailing(n, none)', '| 3 7 3'],
    ],
    options,
  );
});

describe('strings', () => {
  examples(
    [
      ['str:tokenize("a-b😀😀c", "😀-")/self::token', 'a b c'],
      ['str:tokenize(" a  b ")[1]/following-sibling::*', 'b'],
      ['str:split("a, b,c, ", ", "), "|", str:split("x😀", "")', 'a b,c | x 😀'],
      ['str:padding(5, "a😀"), str:padding(-1), str:padding(3, "")', 'a😀a😀a  '],
      [
        '("left", "center", "right") ! str:align("ab", "12345", .), str:align("abc", "12")',
        'ab345 1ab45 123ab ab',
      ],
      ['str:concat(n)', '373'],
      ['str:replace("a.b.c", ".", "$&")', 'a$&b$&c'],
      ['str:concat(str:replace("abcd", str:split("ab bcd"), str:split("1 2")))', 'a2'],
      ['str:concat(str:replace("ab", str:split("a b"), "b"))', 'b'],
      ['str:replace("abc", "", "-")', 'a-b-c'],
      [
        'str:encode-uri("a/é %20%", true()), str:encode-uri("a/[é]#", false())',
        'a%2F%C3%A9%20%20%25 a/[%C3%A9]%23',
      ],
      ['str:encode-uri("é€", true(), "iso-8859-1"), str:encode-uri("a", true(), "none")', '%E9%3F '],
      ['str:decode-uri("%C3%A9+%FF%00%2"), str:decode-uri("%E9", "ISO-8859-1")', 'é+%2 é'],
    ],
    options,
  );
});

describe('regular expressions', () => {
  examples(
    [
      ['regexp:test("Tea", "^t"), regexp:test("Tea", "^t(?=e)", "gi")', 'false true'],
      ['regexp:match("k=v", "(\\w)(x)?=(\\w)")/self::match', 'k=v k  v'],
      ['regexp:match("a1b22", "\\d+", "g")', '1 22'],
      ['regexp:replace("a-a", "(a)", "", "[$1]"), regexp:replace("a-A", "a", "gi", "b")', '[a]-a b-b'],
      ['regexp:test("a", "(")', 'error FORX0002'],
    ],
    options,
  );
});

describe('dates and times', () => {
  examples(
    [
      ['date:date-time(), date:date(), date:day-name()', '2024-03-01T00:30:05+01:00 2024-03-01+01:00 Friday'],
      ['date:seconds(), date:duration()', '1.709249405E9 P19782DT23H30M5S'],
      [
        'date:year("-0044-03"), date:year("0000"), date:leap-year("1900"), date:leap-year("x")',
        '-44 NaN false NaN',
      ],
      [
        'date:month-name("--07--"), date:day-in-month("--02-29"), date:day-in-month("2023-02-29")',
        'July 29 NaN',
      ],
      ['date:week-in-year("2021-01-03"), date:day-in-week("2021-01-03")', '53 1'],
      ['date:week-in-month("2021-08-01"), date:week-in-month("2021-08-02")', '1 2'],
      ['date:time("2020-05-06T07:08:09.50-03:30"), date:second-in-minute("07:08:10")', '07:08:09.5-03:30 10'],
      [
        'date:add("2024-01-31", "P1M"), date:add("2024", "P13M"), date:add("2024-03", "-PT1S")',
        '2024-02-29 2025-02 2024-02-29T23:59:59Z',
      ],
      ['date:add-duration("P1Y", "-P13M"), date:add-duration("P1M", "-P1D"), date:sum(d)', '-P1M  PT1H10M'],
      [
        'date:difference("2020-03-01T00:00:00+01:00", "2020-02-28T00:00:00Z"), date:difference("2020-11-30", "2022-01")',
        '-P1DT23H P1Y2M',
      ],
      ['date:duration(-90000.25), date:duration(0), date:duration(1 div 0)', '-P1DT1H0.25S P0D '],
      ['date:seconds("1970-01-02"), date:seconds("PT1M0.5S"), date:seconds("P1M")', '86400 60.5 NaN'],
      [
        'date:format-date("2005-07-04T15:08:09.25-07:00", "EEE, d MMMM yy h:mm:ss.SSS a Z")',
        'Mon, 4 July 05 3:08:09.250 PM -0700',
      ],
      [
        `date:format-date("2005", "MM/dd HH 'o''clock' ''G"), date:format-date("--07-04", "yyyy|MMM")`,
        "01/01 00 o'clock 'AD |Jul",
      ],
      ['date:format-date("23:59:59.9999999", "ss.SSS")', '59.999'],
      ['date:time("00:00:09.9999999999")', '00:00:10'],
      ['date:parse-date("0000", "yyyy"), date:parse-date("00", "yy")', ' 2000'],
      ['date:parse-date("24", "k"), date:parse-date("3 PM", "K a")', '00:00:00 15:00:00'],
      ['date:format-date("2005", "q")', 'error FOFD1340'],
      [
        'date:parse-date("Mon, 4 july 2005 12:08 AM GMT+02:00", "EEE, d MMM yyyy h:mm a z")',
        '2005-07-04T00:08:00+02:00',
      ],
      [
        'date:parse-date("990704", "yyMMdd"), date:parse-date("7/4", "M/d"), date:parse-date("13/4", "M/d")',
        '1999-07-04 --07-04 ',
      ],
    ],
    options,
  );
});
