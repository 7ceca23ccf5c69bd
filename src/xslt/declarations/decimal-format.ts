/** `xsl:decimal-format`: XSLT 3.0, section 5.4. */
import type { DecimalFormat } from '../../xpath/context.js';
import { isDigit, zeroOf } from '../../xpath/format/digits.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../xpath/format/number.js';
import type { StyleElement } from '../syntax/style-element.js';
import { Contest, groupByName, type Declarer } from './declarer.js';

const PROPERTIES = Object.keys(DEFAULT_DECIMAL_FORMAT) as (keyof DecimalFormat)[];
const STRINGS = ['infinity', 'NaN'];
/** With the digits, these have a meaning in a picture. */
const PICTURE_SIGNS = PROPERTIES.filter((name) => ![...STRINGS, 'minus-sign', 'zero-digit'].includes(name));

function checkSigns(format: DecimalFormat, element: StyleElement): void {
  const zeroDigit = format['zero-digit'];
  const zero = zeroDigit.codePointAt(0)!;
  if (!isDigit(zeroDigit) || zeroOf(zeroDigit) !== zero) {
    element.fail('XTSE1295', `"${zeroDigit}" is not the zero of a family of digits.`, 'zero-digit');
  }
  const digits = Array.from({ length: 10 }, (_, digit) => String.fromCodePoint(zero + digit));
  const signs = [...PICTURE_SIGNS.map((name) => format[name]), ...digits];
  const repeated = signs.find((sign, index) => signs.indexOf(sign) < index);
  if (repeated !== undefined) {
    element.fail('XTSE1300', `"${repeated}" has two meanings in this decimal format.`);
  }
}

export const declareDecimalFormats: Declarer = (declarations, owner) => {
  for (const [name, group] of groupByName(declarations)) {
    const describe = (property: string): string =>
      `Two declarations of a decimal format disagree on ${property}.`;
    const contest = new Contest<string>(owner, { code: 'XTSE1290', describe });
    for (const declaration of group) {
      const { element } = declaration;
      for (const property of PROPERTIES.filter((candidate) => element.has(candidate))) {
        const value = element.attribute(property)!;
        if (!STRINGS.includes(property) && [...value].length !== 1) {
          element.fail('XTSE0020', `${property} must be one character.`, property);
        }
        contest.claim(property, declaration, value);
      }
    }
    const format = { ...DEFAULT_DECIMAL_FORMAT, ...Object.fromEntries(contest.winners()) };
    if (!owner.compilation.xslt10) checkSigns(format, group[group.length - 1].element);
    owner.decimalFormats.set(name, format);
  }
};
