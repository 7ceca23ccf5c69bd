/** `xsl:decimal-format`: XSLT 3.0, section 5.4. */
import type { DecimalFormat } from '../../xpath/context.js';
import { isDigit, zeroOf } from '../../xpath/format/digits.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../xpath/format/number.js';
import type { StyleElement } from '../syntax/style-element.js';
import { Contest, groupByName, type Declarer } from './declarer.js';

const PROPERTIES = Object.keys(DEFAULT_DECIMAL_FORMAT) as (keyof DecimalFormat)[];
const STRINGS = ['infinity', 'NaN'];

function checkSigns(format: DecimalFormat, element: StyleElement, xslt10: boolean): void {
  const zero = format['zero-digit'].codePointAt(0)!;
  if (!xslt10 && (!isDigit(format['zero-digit']) || zeroOf(format['zero-digit']) !== zero)) {
    element.fail(
      'XTSE1295',
      `"${format['zero-digit']}" is not the zero of a family of digits.`,
      'zero-digit',
    );
  }
  const unused = [...STRINGS, 'minus-sign', 'zero-digit', ...(xslt10 ? ['exponent-separator'] : [])];
  const signs = PROPERTIES.filter((name) => !unused.includes(name)).map((name) => format[name]);
  const digits = Array.from({ length: 10 }, (_, digit) => String.fromCodePoint(zero + digit));
  const repeated = [...signs, ...digits].find((sign, index, all) => all.indexOf(sign) < index);
  if (repeated !== undefined && !xslt10) {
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
    checkSigns(format, group[group.length - 1].element, owner.compilation.xslt10);
    owner.decimalFormats.set(name, format);
  }
};
