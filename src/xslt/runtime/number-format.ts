/** From the value of `xsl:number` to its text: XSLT 3.0, sections 12.1 and 12.4. */
import { fail } from '../../diagnostics/error.js';
import { splitTokens, trimSpace } from '../../tree/characters.js';
import type { StaticContext } from '../../xpath/context.js';
import { formatNumberList, type NumberListOptions } from '../../xpath/format/number-list.js';
import { firstNumber, firstNumber10 } from '../../xpath/runtime/compatibility.js';
import { XS } from '../../xpath/types/atomic-types.js';
import { atomize } from '../../xpath/values/atomize.js';
import { cast, toDouble } from '../../xpath/values/cast.js';
import { describeAtomic } from '../../xpath/values/describe.js';
import { LANGUAGE_CODE } from '../../xpath/values/facets.js';
import { isNumeric, type IntegerValue, type Sequence } from '../../xpath/values/items.js';
import { numericToDouble } from '../../xpath/values/numeric.js';
import { roundNumeric } from '../../xpath/values/rounding.js';
import { numberToString10 } from '../../xpath/values/strings.js';

export const NUMBER_ATTRIBUTES = [
  'format',
  'lang',
  'letter-value',
  'ordinal',
  'start-at',
  'grouping-separator',
  'grouping-size',
] as const;

type NumberAttributes = Partial<Record<(typeof NUMBER_ATTRIBUTES)[number], string>>;

type Whole = number | bigint;

/** What the attributes say, once they are checked. */
export interface NumberFormat extends NumberListOptions {
  readonly startAt: readonly bigint[] | undefined;
}

const SYNTAX: readonly (readonly [name: keyof NumberAttributes, form: RegExp, what: string])[] = [
  ['start-at', /^-?\d+([ \t\r\n]+-?\d+)*$/, 'a list of whole numbers'],
  ['lang', new RegExp(`^$|${LANGUAGE_CODE.source}`), 'a language code'],
  ['grouping-size', /^[+-]?\d+$/, 'a whole number'],
  ['letter-value', /^(alphabetic|traditional)$/, 'alphabetic or traditional'],
];

/** The first attribute that is malformed. XSLT 1.0 processors accept anything in the attributes that they have. */
export function numberAttributeFault(
  attributes: NumberAttributes,
  site: StaticContext,
): { name: string; message: string } | null {
  for (const [name, form, what] of SYNTAX) {
    const value = attributes[name];
    if (value === undefined || (site.xslt10 && name !== 'start-at')) continue;
    if (!form.test(trimSpace(value))) return { name, message: `${name}="${value}" is not ${what}.` };
  }
  return null;
}

export function numberFormat(attributes: NumberAttributes, site: StaticContext): NumberFormat {
  const fault = numberAttributeFault(attributes, site);
  if (fault) fail('XTDE0030', fault.message);
  const { lang, 'letter-value': letterValue, 'grouping-size': size, 'start-at': startAt } = attributes;
  return {
    format: attributes.format ?? '1',
    lang: lang && trimSpace(lang),
    letterValue: letterValue && trimSpace(letterValue),
    ordinal: attributes.ordinal,
    groupingSeparator: attributes['grouping-separator'],
    groupingSize: size === undefined ? undefined : Number(size),
    startAt: startAt === undefined ? undefined : splitTokens(startAt).map(BigInt),
  };
}

export function formatNumbers(numbers: readonly Whole[], format: NumberFormat): string {
  const { startAt } = format;
  if (startAt === undefined) return formatNumberList(numbers, format);
  const rebased = numbers.map((number, index) => BigInt(number) + (startAt[index] ?? startAt.at(-1)) - 1n);
  return formatNumberList(rebased, format);
}

/** The same for the `value` attribute. */
export function formatValue(value: Sequence, format: NumberFormat, site: StaticContext): string {
  if (site.compatible) {
    const number = Math.round(site.xslt10 ? firstNumber10(value) : firstNumber(value));
    if (!Number.isFinite(number) || number < 0) return numberToString10(number);
    // Adding zero turns -0 into 0.
    return formatNumbers([number + 0], format);
  }
  const numbers = atomize(value).map((item): Whole => {
    const rounded = roundNumeric(isNumeric(item) ? item : toDouble(item), 0, 'half-ceiling');
    const approximate = numericToDouble(rounded);
    if (!(approximate >= 0 && approximate < Infinity)) {
      fail('XTDE0980', `xsl:number needs numbers that are not negative, not ${describeAtomic(item)}.`);
    }
    return (cast(rounded, XS.integer) as IntegerValue).value;
  });
  return formatNumbers(numbers, format);
}
