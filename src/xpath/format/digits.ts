/** Digit families and grouping separators, which all the formatting functions share. */

const ASCII_ZERO = 0x30;

export interface Grouping {
  /** By the number of digits between the separator and the decimal point. */
  readonly separators: ReadonlyMap<number, string>;
  /** The size of all groups if the first separator repeats without end, and otherwise 0. */
  readonly interval: number;
}

/** A decimal digit pattern, such as `#,##0`. */
export interface DigitPattern {
  /** The code point of the family's zero. */
  readonly zero: number;
  readonly mandatory: number;
  readonly optional: number;
  readonly grouping: Grouping | null;
}

export const PLAIN_DIGITS: DigitPattern = { zero: ASCII_ZERO, mandatory: 1, optional: 0, grouping: null };

/** Unicode properties are slow to compile, so ASCII is decided without them. */
export function isDigit(character: string): boolean {
  return character < '\x80' ? character >= '0' && character <= '9' : /\p{Nd}/u.test(character);
}

export function isAlphanumeric(character: string): boolean {
  return character < '\x80' ? /[0-9A-Za-z]/.test(character) : /[\p{N}\p{L}]/u.test(character);
}

/** Unicode lays out each family from zero to nine, and some families are adjacent. */
export function zeroOf(digit: string): number {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (isDigit(String.fromCodePoint(first - 1))) first--;
  return code - ((code - first) % 10);
}

export function regularGrouping(separator: string, size: number): Grouping {
  return { separators: new Map([[size, separator]]), interval: size };
}

/** Separators repeat if they are all alike and evenly spaced over the picture's `width` digits. */
export function groupingOf(separators: ReadonlyMap<number, string>, width: number): Grouping | null {
  if (separators.size === 0) return null;
  const size = Math.min(...separators.keys());
  const separator = separators.get(size)!;
  let regular = [...separators].every(([position, other]) => position % size === 0 && other === separator);
  for (let position = size; regular && position < width; position += size) regular = separators.has(position);
  return { separators, interval: regular ? size : 0 };
}

/** Puts ASCII digits into another family and groups them, counting from the right or from the left. */
export function renderDigits(
  digits: string,
  zero: number,
  grouping: Grouping | null,
  from: 'right' | 'left' = 'right',
): string {
  if (zero === ASCII_ZERO && !grouping) return digits;
  let text = '';
  for (let index = 0; index < digits.length; index++) {
    if (grouping && index > 0) {
      const position = from === 'right' ? digits.length - index : index;
      const { separators, interval } = grouping;
      text += separators.get(interval > 0 && position % interval === 0 ? interval : position) ?? '';
    }
    text += String.fromCodePoint(zero + digits.charCodeAt(index) - ASCII_ZERO);
  }
  return text;
}

/** Writes a number that is whole and not negative. */
export function formatDigits(value: number | bigint, pattern: DigitPattern): string {
  const digits = String(value < 1e21 ? value : BigInt(value));
  return renderDigits(digits.padStart(pattern.mandatory, '0'), pattern.zero, pattern.grouping);
}

/** Null if the token has no digit. `reject` is told what is wrong with one that has but is not valid. */
export function parseDigitPattern(token: string, reject: (reason: string) => never): DigitPattern | null {
  const characters = [...token].reverse();
  const digit = characters.find(isDigit);
  if (digit === undefined) return null;
  const zero = zeroOf(digit);
  const separators = new Map<number, string>();
  let mandatory = 0;
  let optional = 0;
  for (const character of characters) {
    const position = mandatory + optional;
    if (character === '#') {
      optional++;
    } else if (isDigit(character)) {
      if (zeroOf(character) !== zero) reject('it mixes digits of different scripts');
      if (optional > 0) reject('"#" is on the wrong side of a digit');
      mandatory++;
    } else {
      if (isAlphanumeric(character)) reject(`"${character}" is neither a digit nor a separator`);
      if (separators.has(position)) reject('two grouping separators are adjacent');
      separators.set(position, character);
    }
  }
  const width = mandatory + optional;
  if (separators.has(0) || separators.has(width)) reject('it starts or ends with a grouping separator');
  return { zero, mandatory, optional, grouping: groupingOf(separators, width) };
}
