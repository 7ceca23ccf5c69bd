/** The conversion of numbers to a string by `xsl:number`: XSLT 3.0, section 12.4. */
import { isAlphanumeric, isDigit, regularGrouping, zeroOf } from './digits.js';
import { memoize } from './memoize.js';
import { applyNumbering, numberingFor, type Numbering } from './numbering.js';

/** The effective values of the instruction's attributes. */
export interface NumberListOptions {
  readonly format: string;
  readonly lang?: string;
  readonly letterValue?: string;
  readonly ordinal?: string;
  readonly groupingSeparator?: string;
  readonly groupingSize?: number;
}

interface FormatToken {
  /** What comes before a number in this format, unless it is the first number. */
  readonly separator: string;
  readonly alphabetic: Numbering;
  readonly traditional: Numbering;
}

interface ListFormat {
  readonly prefix: string;
  readonly tokens: readonly FormatToken[];
  readonly suffix: string;
}

const CARDINAL = ['', 'no', 'false', '0'];

function parseToken(token: string, separator: string): FormatToken {
  const characters = [...token];
  if (characters.every((character) => isDigit(character) && zeroOf(character) === zeroOf(characters[0]))) {
    const digits = { zero: zeroOf(characters[0]), mandatory: characters.length, optional: 0, grouping: null };
    return { separator, alphabetic: { digits }, traditional: { digits } };
  }
  return { separator, alphabetic: numberingFor(token, false), traditional: numberingFor(token, true) };
}

const parseFormat = memoize((format): ListFormat => {
  // Punctuation is at the even indexes, and format tokens are at the odd ones.
  const runs = [''];
  for (const character of format) {
    const inToken = runs.length % 2 === 0;
    if (isAlphanumeric(character) === inToken) runs[runs.length - 1] += character;
    else runs.push(character);
  }
  const tokens: FormatToken[] = [];
  for (let index = 1; index < runs.length; index += 2) {
    tokens.push(parseToken(runs[index], index === 1 ? '.' : runs[index - 1]));
  }
  if (tokens.length === 0) tokens.push(parseToken('1', '.'));
  return { prefix: runs[0], tokens, suffix: runs.length % 2 === 0 ? '' : runs[runs.length - 1] };
});

function numberingOf(token: FormatToken, options: NumberListOptions): Numbering {
  const { letterValue, ordinal, groupingSeparator, groupingSize = 0 } = options;
  let numbering = letterValue === 'traditional' ? token.traditional : token.alphabetic;
  if (ordinal !== undefined && !CARDINAL.includes(ordinal.trim())) {
    numbering = { ...numbering, ordinal: ordinal.trim() };
  }
  if (!groupingSeparator || !(groupingSize > 0)) return numbering;
  const grouping = regularGrouping(groupingSeparator, groupingSize);
  return { ...numbering, digits: { ...numbering.digits, grouping } };
}

/** The numbers must be whole. */
export function formatNumberList(numbers: readonly (number | bigint)[], options: NumberListOptions): string {
  const { prefix, tokens, suffix } = parseFormat(options.format);
  let text = prefix;
  for (let index = 0; index < numbers.length; index++) {
    const token = tokens[Math.min(index, tokens.length - 1)];
    if (index > 0) text += token.separator;
    text += applyNumbering(numbers[index], numberingOf(token, options), options.lang);
  }
  return text + suffix;
}
