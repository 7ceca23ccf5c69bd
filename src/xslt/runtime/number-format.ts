/** From the value of `xsl:number` to its text: XSLT 3.0, sections 12.1 and 12.4. */
import { fail } from '../../diagnostics/error.js';
import { splitTokens, trimSpace } from '../../tree/characters.js';
import { XdmNode } from '../../tree/node.js';
import type { StaticContext } from '../../xpath/context.js';
import { formatNumberList } from '../../xpath/format/number-list.js';
import { firstNumber, firstNumber10 } from '../../xpath/runtime/values.js';
import { XS } from '../../xpath/types/atomic-types.js';
import { atomize } from '../../xpath/values/atomize.js';
import { cast, toDouble } from '../../xpath/values/cast.js';
import { describeValue } from '../../xpath/values/describe.js';
import { countOf, firstOf, isNumeric, type IntegerValue, type Sequence } from '../../xpath/values/items.js';
import { numericToDouble } from '../../xpath/values/numeric.js';
import { roundNumeric } from '../../xpath/values/rounding.js';
import { describeAtomic, numberToString10 } from '../../xpath/values/strings.js';

export const NUMBER_ATTRIBUTES = [
  'format',
  'lang',
  'letter-value',
  'ordinal',
  'start-at',
  'grouping-separator',
  'grouping-size',
] as const;

export type NumberAttributes = Partial<Record<(typeof NUMBER_ATTRIBUTES)[number], string>>;

type Whole = number | bigint;

export function nodeToNumber(value: Sequence, selected: boolean): XdmNode {
  const node = firstOf(value);
  if (node instanceof XdmNode && countOf(value) === 1) return node;
  return fail(selected ? 'XTTE1000' : 'XTTE0990', `xsl:number needs one node, not ${describeValue(value)}.`);
}

function rebased(numbers: readonly Whole[], startAt: string | undefined): readonly Whole[] {
  if (startAt === undefined) return numbers;
  const starts = splitTokens(startAt);
  if (starts.length === 0 || !starts.every((start) => /^-?\d+$/.test(start))) {
    fail('XTDE0030', `start-at="${startAt}" is not a list of whole numbers.`);
  }
  return numbers.map((number, index) => BigInt(number) + BigInt(starts[index] ?? starts.at(-1)) - 1n);
}

export function formatNumbers(
  numbers: readonly Whole[],
  attributes: NumberAttributes,
  site: StaticContext,
): string {
  const { format = '1', lang, ordinal, 'grouping-size': size, 'letter-value': letterValue } = attributes;
  if (!site.xslt10) {
    if (lang && !/^[a-zA-Z]{1,8}(-[a-zA-Z\d]{1,8})*$/.test(trimSpace(lang))) {
      fail('XTDE0030', `lang="${lang}" is not a language code.`);
    }
    if (size !== undefined && !/^[+-]?\d+$/.test(trimSpace(size))) {
      fail('XTDE0030', `grouping-size="${size}" is not a whole number.`);
    }
    if (letterValue !== undefined && !['alphabetic', 'traditional'].includes(trimSpace(letterValue))) {
      fail('XTDE0030', `letter-value="${letterValue}" is not valid: it must be alphabetic or traditional.`);
    }
  }
  return formatNumberList(rebased(numbers, attributes['start-at']), {
    format,
    lang,
    letterValue,
    ordinal,
    groupingSeparator: attributes['grouping-separator'],
    groupingSize: size === undefined ? undefined : Number(size),
  });
}

/** The same for the `value` attribute. */
export function formatValue(value: Sequence, attributes: NumberAttributes, site: StaticContext): string {
  if (site.compatible) {
    const number = Math.round(site.xslt10 ? firstNumber10(value) : firstNumber(value));
    if (!Number.isFinite(number) || number < 0) return numberToString10(number);
    return formatNumbers([number + 0], attributes, site);
  }
  const numbers = atomize(value).map((item): Whole => {
    const rounded = roundNumeric(isNumeric(item) ? item : toDouble(item), 0, 'half-ceiling');
    const approximate = numericToDouble(rounded);
    if (!(approximate >= 0 && approximate < Infinity)) {
      fail('XTDE0980', `xsl:number needs numbers that are not negative, not ${describeAtomic(item)}.`);
    }
    return (cast(rounded, XS.integer) as IntegerValue).value;
  });
  return formatNumbers(numbers, attributes, site);
}
