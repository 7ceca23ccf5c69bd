import { describe, expect, test } from 'vitest';
import { formatNumberList } from '../../src/xpath/format/number-list.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../src/xpath/format/number.js';
import { examples, namespaces, outcome } from '../support/xpath.js';

describe('format-number', () => {
  const german = { ...DEFAULT_DECIMAL_FORMAT, 'decimal-separator': ',', 'grouping-separator': '.' };
  const arabic = { ...DEFAULT_DECIMAL_FORMAT, 'zero-digit': '٠' };
  examples(
    [
      ['format-number(1234567.891, "#,##0.00")', '1,234,567.89'],
      ['format-number(123456789, "#,##,###")', '1234,56,789'],
      ['format-number(0.125, "0.00"), format-number(0.135e0, "0.00")', '0.12 0.14'],
      ['format-number(0.256, "0.0%"), format-number(0.256e0, "0‰")', '25.6% 256‰'],
      ['format-number(-5, "0;(0)"), format-number(-0e0, "0")', '(5) -0'],
      ['format-number(0, "#"), format-number(0.5, "#.#")', '0 .5'],
      ['format-number(12345.678, "0.00e00"), format-number(0.00123, "00.0e0")', '1.23e04 12.3e-4'],
      ['format-number(1e25, "0")', '10000000000000000000000000'],
      ['format-number((), "0"), format-number(-1 div 0e0, "$0")', 'NaN -$Infinity'],
      ['format-number(1234.5, "#.##0,00", "f:de")', '1.234,50'],
      ['format-number(1234.5, "#.##0,00", " Q{urn:f}de ")', '1.234,50'],
      ['format-number(42, "٠٠٠", "ar")', '٠٤٢'],
      ['format-number(1, "0", "de")', 'error FODF1280'],
      ['format-number(1, "0", "nowhere:de")', 'error FODF1280'],
      ['format-number(1, "0.0.0")', 'error FODF1310'],
      ['format-number(1, "0#")', 'error FODF1310'],
      ['format-number(1, "text")', 'error FODF1310'],
    ],
    {
      namespaces: namespaces.with('f', 'urn:f'),
      decimalFormats: new Map([
        ['Q{urn:f}de', german],
        ['ar', arabic],
      ]),
    },
  );
});

describe('format-number in XSLT 1.0 mode', () => {
  const mode = { compatible: true, xslt10: true };
  examples(
    [
      ['format-number(0.125, "0.00")', '0.13'],
      ['format-number(0.5, "#.#")', '0.5'],
      ['format-number(123456789, "#,##,###")', '123,456,789'],
      [`format-number(7, "'#'0")`, '#7'],
      ['format-number("12", "000"), format-number("x", "0")', '012 NaN'],
    ],
    mode,
  );

  test('a bad picture is a warning', () => {
    const codes: string[] = [];
    const environment = { report: ({ code }: { code: string }) => void codes.push(code) };
    expect(outcome('format-number(1.5, "0.0.0")', { ...mode, environment })).toBe('1.5');
    expect(codes).toEqual(['FODF1310']);
  });
});

describe('format-integer', () => {
  examples([
    ['format-integer(7, "001"), format-integer(-1234567, "#,##0")', '007 -1,234,567'],
    ['format-integer(28, "a"), format-integer(1994, "I"), format-integer(0, "i")', 'ab MCMXCIV 0'],
    ['(1, 2, 3, 11, 22, 113) ! format-integer(., "1;o")', '1st 2nd 3rd 11th 22nd 113th'],
    ['format-integer(1021, "w")', 'one thousand and twenty-one'],
    ['format-integer(40, "Ww;o")', 'Fortieth'],
    [
      'format-integer(121, "w", "de"), format-integer(3, "w;o(-er)", "de-AT")',
      'einhunderteinundzwanzig dritter',
    ],
    ['(71, 80, 201) ! format-integer(., "w", "fr")', 'soixante et onze quatre-vingts deux cent un'],
    ['format-integer(23, "w", "it"), format-integer(2, "w;o(-a)", "it")', 'ventitré seconda'],
    ['format-integer(25, "α"), format-integer(21, "①"), format-integer(2024, "一")', 'αα ㉑ 二千二十四'],
    ['format-integer(100000000000000000000000, "w")', '100000000000000000000000'],
    ['format-integer((), "1")', ''],
    ['format-integer(1, "")', 'error FODF1310'],
    ['format-integer(1, "1;x")', 'error FODF1310'],
    ['format-integer(1, "0,,0")', 'error FODF1310'],
  ]);
});

describe('format-dateTime', () => {
  const format = (picture: string, more = '') =>
    `format-dateTime(xs:dateTime("2021-01-03T15:04:05.678+05:30"), "${picture}"${more})`;
  examples([
    [format('[Y]-[M01]-[D01] [H01]:[m]:[s]'), '2021-01-03 15:04:05'],
    [format('[FNn], [D1o] [MNn] [Y01]'), 'Sunday, 3rd January 21'],
    [format('[FNn,*-3] [MN,3-3] [YI]'), 'Sun JAN MMXXI'],
    [format('[h]:[m] [PN]'), '3:04 PM'],
    [format('[f] [f01] [f00001]'), '678 67 67800'],
    [format('[W] [d] [F1]'), '53 3 7'],
    [format('[Z] [Z0000] [z]'), '+05:30 +0530 GMT+05:30'],
    [format('[h][Pn,4-4]!'), '3pm!'],
    ['format-time(xs:time("12:00:00-05:00"), "[z,2-2] [z,6-6]")', 'GMT-05 GMT-05:00'],
    [format('[Z,2-2]'), '+05:30'],
    [format('[[[Y]]]'), '[2021]'],
    [format('[FNn], [D1o] [MNn]', ', "de", (), ()'), 'Sonntag, 3. Januar'],
    [format('[D] [Mn]', ', "pl", (), ()'), '3 stycznia'],
    [format('[H]:[m] [ZN]', ', (), (), "Europe/Paris"'), '10:34 CET'],
    [format('[MNn]', ', "zz", "AH", ()'), '[Calendar: AD][Language: en]January'],
    [format('[Y]', ', (), "XX", ()'), 'error FOFD1340'],
    [format('[Q]'), 'error FOFD1340'],
    [format('[Y'), 'error FOFD1340'],
    [format('[Y]', ', "en"'), 'error XPST0017'],
    ['format-date(xs:date("2021-01-03"), "[m]")', 'error FOFD1350'],
    ['format-time(xs:time("01:02:03"), "[M]")', 'error FOFD1350'],
  ]);
});

test.each([
  [[1, 2, 3], { format: '1.a' }, '1.b.c'],
  [[4, 2], { format: '(I-01) ' }, '(IV-02) '],
  [[1, 2], { format: '' }, '1.2'],
  [[1234567], { format: '1', groupingSeparator: ' ', groupingSize: 3 }, '1 234 567'],
  [[15], { format: 'א', letterValue: 'traditional' }, 'טו'],
  [[2], { format: 'Ww', ordinal: 'yes' }, 'Second'],
])('the number list %j in %j', (numbers, options, expected) => {
  expect(formatNumberList(numbers, options)).toBe(expected);
});
