/** Format tokens, which mean the same in `fn:format-integer`, date pictures and `xsl:number`. */
import { formatDigits, PLAIN_DIGITS, type DigitPattern } from './digits.js';
import { sequenceFor, type NumberingSequence } from './sequences.js';
import { ENGLISH } from './words/english.js';
import { FRENCH } from './words/french.js';
import { GERMAN } from './words/german.js';
import { ITALIAN } from './words/italian.js';
import { GREATEST_IN_WORDS, type NumberWords } from './words/language.js';

export type LetterCase = 'lower' | 'upper' | 'title';

export interface Numbering {
  /** Also the fallback for numbers that the words or the sequence do not reach. */
  readonly digits: DigitPattern;
  readonly words?: LetterCase;
  readonly sequence?: NumberingSequence | null;
  /** Asks for ordinal numbers, and names their variant unless it is empty. */
  readonly ordinal?: string;
}

const WORD_TOKENS = new Map<string, LetterCase>([
  ['w', 'lower'],
  ['W', 'upper'],
  ['Ww', 'title'],
]);

const LANGUAGES = new Map([
  ['de', GERMAN],
  ['fr', FRENCH],
  ['it', ITALIAN],
]);

/** The numbering for a token that is not a digit pattern. An unknown one stands for `1`. */
export function numberingFor(token: string, isTraditional: boolean): Numbering {
  return { digits: PLAIN_DIGITS, words: WORD_TOKENS.get(token), sequence: sequenceFor(token, isTraditional) };
}

export function primaryLanguage(lang: string): string {
  return lang.split('-', 1)[0].toLowerCase();
}

function wordsOf(lang: string | undefined): NumberWords {
  return LANGUAGES.get(primaryLanguage(lang ?? '')) ?? ENGLISH;
}

export function applyCase(text: string, letterCase: LetterCase): string {
  if (letterCase === 'upper') return text.toUpperCase();
  const lowerCase = text.toLowerCase();
  if (letterCase === 'lower') return lowerCase;
  return lowerCase.replace(/[^ -]+/g, (word) =>
    word === 'and' || word === 'et' ? word : word[0].toUpperCase() + word.slice(1),
  );
}

/** Writes a whole number. */
export function applyNumbering(
  value: number | bigint,
  numbering: Numbering,
  lang: string | undefined,
): string {
  if (value < 0) return `-${applyNumbering(-value, numbering, lang)}`;
  const { digits, words, sequence, ordinal } = numbering;
  if (words && value <= GREATEST_IN_WORDS) {
    const language = wordsOf(lang);
    const number = Number(value);
    return applyCase(
      ordinal === undefined ? language.cardinal(number) : language.ordinal(number, ordinal),
      words,
    );
  }
  const text = sequence && value <= Number.MAX_SAFE_INTEGER ? sequence(Number(value)) : null;
  if (text !== null) return text;
  if (ordinal === undefined) return formatDigits(value, digits);
  // The suffix depends on the last two digits, and on whether there are more.
  const ending = value < 100 ? Number(value) : 100 + Number(BigInt(value) % 100n);
  return formatDigits(value, digits) + wordsOf(lang).ordinalSuffix(ending, ordinal);
}
