import { DiagnosticError } from '../../../src/diagnostics/error.js';
import { compileXPath } from '../../../src/xpath/evaluate.js';
import { formatNumberList } from '../../../src/xpath/format/number-list.js';
import { namespaces } from '../../support/xpath.js';
import type { FuzzTarget } from '../target.js';

const DOUBLES = '(0e0, -0e0, 0.5e0, -1234.5678e0, 1e-320, 1.7e308, 1 div 0e0)';
const INTEGERS = '(0, 1, -12, 4000, 1000000, 999999999999999, 123456789012345678901234567890)';
const DATES = `('2024-02-29T00:00:00', '-0044-03-15T23:59:59.999999999-09:30', '99999999-12-31T12:00:00.05Z')`;

function withPicture(expression: string, xslt10 = false) {
  return compileXPath(`let $picture := . return ${expression}`, { namespaces, xslt10, compatible: xslt10 });
}

/** Every parser is given every input, since their grammars share digit patterns and format tokens. */
const formatters = [
  withPicture(`(${DOUBLES}, ${INTEGERS}, 0.000995, xs:float(3e38)) ! format-number(., $picture)`),
  withPicture(`${DOUBLES} ! format-number(., $picture)`, true),
  withPicture(
    `for $lang in ('en', 'de', 'fr', 'it') return ${INTEGERS} ! format-integer(., $picture, $lang)`,
  ),
  withPicture(`${DATES} ! format-dateTime(xs:dateTime(.), $picture)`),
  withPicture(`${DATES} ! format-dateTime(xs:dateTime(.), $picture, 'ru', 'ISO', 'Asia/Kathmandu')`),
];

export default {
  seeds: [
    '#,##0.00;(#,##0.00)',
    "'#'0.0#%",
    '00.###e00 m',
    '#,##,٠٠٠;o',
    'Ww;o(-er)t',
    '(1.a-I) ①.α/一',
    '[FNn,*-3], [D1o] [MNn] [Y0001,2-4] [[[EN]]]',
    '[h]:[m01]:[s].[f0,0#,2-6] [PN] [Z01:01t] [z0] [ZN] [ZZ]',
    '[Ww] [dI] [wa] [YWwo] [C] [fi]',
  ],
  tokens: [..."0123#,.;%‰e-'[]*()YMDdFWwHhPmsfZzCENnotciIaA٠𝟎αаאაア①一İß", '999', '[[', ',*-', ';o'],
  run(picture) {
    const check = (results: unknown) => {
      const text = String(results);
      // "null" is no sign of a fault, since it is German for zero.
      if (/undefined|NaN/.test(text) && !/[Nu]/.test(picture)) throw new Error(`The result is ${text}`);
    };
    for (const letterValue of ['alphabetic', 'traditional']) {
      check(formatNumberList([0, 1, 27, 5000, 10n ** 30n], { format: picture, letterValue, ordinal: 'yes' }));
    }
    const refusals: DiagnosticError[] = [];
    for (const format of formatters) {
      try {
        check(format(picture));
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        refusals.push(error);
      }
    }
    // XSLT 1.0 mode refuses nothing. If all the others do, one of their reasons is the outcome.
    if (refusals.length === formatters.length - 1) throw refusals[picture.length % refusals.length];
  },
} satisfies FuzzTarget;
