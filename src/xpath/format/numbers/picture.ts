/** The picture string of `fn:format-number`: Functions and Operators 3.1, sections 4.7.3 and 4.7.4. */
import { fail } from '../../../diagnostics/error.js';
import type { DecimalFormat } from '../../context.js';
import { groupingOf, type Grouping } from '../digits.js';

export interface SubPicture {
  readonly prefix: string;
  readonly suffix: string;
  /** The power of ten that a percent or per-mille sign calls for. */
  readonly shift: number;
  readonly minimumIntegerSize: number;
  readonly minimumFractionSize: number;
  readonly maximumFractionSize: number;
  readonly integerGrouping: Grouping | null;
  readonly fractionGrouping?: Grouping | null;
  readonly exponent?: { readonly minimumSize: number; readonly scalingFactor: number };
  /** Shows the decimal separator even with no digit after it. */
  readonly keepsPoint?: boolean;
}

export interface NumberPicture {
  readonly positive: SubPicture;
  readonly negative: SubPicture;
}

type Reject = (reason: string) => never;

/** Stands for any passive character in a sub-picture's shape. */
export const PASSIVE = '_';

export function rejectPicture(picture: string, reason: string): never {
  return fail('FODF1310', `The picture "${picture}" of format-number() is not valid: ${reason}`, {
    remedy: 'Use a picture such as "#,##0.00", written with the characters of the decimal format.',
  });
}

/** What the default format would write for an active character that is not a digit, or else `PASSIVE`. */
export function roleOf(character: string, format: DecimalFormat): string {
  if (character === format['decimal-separator']) return '.';
  if (character === format['grouping-separator']) return ',';
  return character === format.digit ? '#' : PASSIVE;
}

export function countSigns(shape: string, signs: string): number {
  return [...shape].filter((sign) => signs.includes(sign)).length;
}

/** The power of ten that the percent and per-mille signs among some passive characters call for. */
export function shiftOf(passive: readonly string[], format: DecimalFormat, reject: Reject): number {
  const signs = passive.filter(
    (character) => character === format.percent || character === format['per-mille'],
  );
  if (signs.length > 1) reject('it has more than one percent or per-mille sign');
  if (signs.length === 0) return 0;
  return signs[0] === format.percent ? 2 : 3;
}

/** Splits the shape of a mantissa at its point, checking the order of its signs. */
export function splitMantissa(shape: string, format: DecimalFormat, reject: Reject): [string, string] {
  const [whole, fraction = '', extra] = shape.split('.');
  if (extra !== undefined) reject(`it has more than one "${format['decimal-separator']}"`);
  if (shape.includes(PASSIVE)) reject('other characters stand between its digits');
  if (/0.*#/.test(whole)) reject(`"${format.digit}" follows a digit in the integer part`);
  if (/#.*0/.test(fraction)) reject(`a digit follows "${format.digit}" in the fractional part`);
  return [whole, fraction];
}

export function withMinusSign(positive: SubPicture, format: DecimalFormat): SubPicture {
  return { ...positive, prefix: format['minus-sign'] + positive.prefix };
}

/** One of `0#.,e_` for each character. */
function shapeOf(characters: readonly string[], format: DecimalFormat): string {
  const zero = format['zero-digit'].codePointAt(0)!;
  const roles = characters.map((character) => {
    const digit = character.codePointAt(0)! - zero;
    return digit >= 0 && digit <= 9 ? '0' : roleOf(character, format);
  });
  const first = roles.findIndex((role) => role !== PASSIVE);
  const last = roles.findLastIndex((role) => role !== PASSIVE);
  for (let index = first + 1; index < last; index++) {
    if (roles[index] === PASSIVE && characters[index] === format['exponent-separator']) roles[index] = 'e';
  }
  return roles.join('');
}

/** The separators in a run of signs that starts at the decimal point. */
function separatorsIn(signs: readonly string[], format: DecimalFormat): Map<number, string> {
  const separators = new Map<number, string>();
  signs.forEach((sign, index) => {
    if (sign === ',') separators.set(index - separators.size, format['grouping-separator']);
  });
  return separators;
}

function parseSubPicture(text: string, format: DecimalFormat, reject: Reject): SubPicture {
  const characters = [...text];
  const shape = shapeOf(characters, format);
  const start = shape.search(/[^_]|$/);
  const end = [...shape].findLastIndex((role) => role !== PASSIVE) + 1;
  const [mantissa, ...exponents] = shape.slice(start, end).split('e');
  const [whole, fraction] = splitMantissa(mantissa, format, reject);
  const shift = shiftOf(characters, format, reject);
  const hasExponent = exponents.length > 0;
  if (!/[0#]/.test(mantissa)) reject(`it needs at least one "${format['zero-digit']}" or "${format.digit}"`);
  if (whole.endsWith(',') || /[.,],/.test(mantissa)) {
    reject(`"${format['grouping-separator']}" is doubled or has no digit between it and the decimal point`);
  }
  if (hasExponent && !/^0+$/.test(exponents.join('e'))) reject('its exponent is not just digits');
  if (hasExponent && shift > 0) reject('it has both an exponent and a percent or per-mille sign');

  const scalingFactor = countSigns(whole, '0');
  let minimumIntegerSize = scalingFactor;
  let minimumFractionSize = countSigns(fraction, '0');
  let maximumFractionSize = countSigns(fraction, '0#');
  if (minimumIntegerSize === 0 && maximumFractionSize === 0) {
    if (hasExponent) minimumFractionSize = maximumFractionSize = 1;
    else minimumIntegerSize = 1;
  }
  if (hasExponent && minimumIntegerSize === 0 && whole.includes('#')) minimumIntegerSize = 1;
  if (minimumIntegerSize === 0 && minimumFractionSize === 0) minimumFractionSize = 1;
  return {
    prefix: characters.slice(0, start).join(''),
    suffix: characters.slice(end).join(''),
    shift,
    minimumIntegerSize,
    minimumFractionSize,
    maximumFractionSize,
    integerGrouping: groupingOf(separatorsIn([...whole].reverse(), format), countSigns(whole, '0#')),
    fractionGrouping: fraction.includes(',')
      ? { separators: separatorsIn([...fraction], format), interval: 0 }
      : null,
    exponent: hasExponent ? { minimumSize: exponents[0].length, scalingFactor } : undefined,
  };
}

export function parsePicture(picture: string, format: DecimalFormat): NumberPicture {
  const reject: Reject = (reason) => rejectPicture(picture, reason);
  const parts = picture.split(format['pattern-separator']);
  if (parts.length > 2) reject(`it has more than one "${format['pattern-separator']}"`);
  const [positive, negative] = parts.map((part) => parseSubPicture(part, format, reject));
  return { positive, negative: negative ?? withMinusSign(positive, format) };
}
