/** Pieces of JavaScript character classes, for expressions with the `u` flag. */
import { NCNAME_CHARS, NCNAME_START_CHARS } from '../../tree/characters.js';

export type CodeRange = readonly [first: number, last: number];

/** No character after this one has a case. */
const LAST_CASED = 0x1e943;

/** A character that stands for itself, inside a class or outside. */
export function literalSource(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

export function rangesSource(ranges: readonly CodeRange[]): string {
  return ranges
    .map(([first, last]) => literalSource(first) + (first === last ? '' : `-${literalSource(last)}`))
    .join('');
}

/** The characters that a class escape stands for: those of `inside`, or all others if `negated`. */
export interface EscapedSet {
  readonly inside: string;
  readonly negated: boolean;
}

/** The multi-character escapes, by their lower-case letter. The upper-case letter is the complement. */
const MULTI_CHARACTER: Readonly<Record<string, EscapedSet>> = {
  s: { inside: ' \\t\\n\\r', negated: false },
  d: { inside: '\\p{Nd}', negated: false },
  w: { inside: '\\p{P}\\p{Z}\\p{C}', negated: true },
  i: { inside: `${NCNAME_START_CHARS}:`, negated: false },
  c: { inside: `${NCNAME_CHARS}:`, negated: false },
};

export function multiCharacterEscape(letter: string): EscapedSet | undefined {
  if (!/^[sdwicSDWIC]$/.test(letter)) return undefined;
  const { inside, negated } = MULTI_CHARACTER[letter.toLowerCase()];
  return { inside, negated: letter in MULTI_CHARACTER ? negated : !negated };
}

export function isCategory(name: string): boolean {
  return /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/.test(name);
}

let caseGroups: number[][] | undefined;

/** The sets of characters that have the same lower-case form, or the same upper-case form. */
function groupByCase(): number[][] {
  const groups = new Map<string, number[]>();
  for (let code = 0; code <= LAST_CASED; code++) {
    const character = String.fromCodePoint(code);
    const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
    if (lower === upper) continue;
    for (const key of [`lower ${lower}`, `upper ${upper}`]) {
      groups.set(key, [...(groups.get(key) ?? []), code]);
    }
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

/** The characters outside a range that are case variants of one inside it (F&O 3.1, section 5.6.2). */
export function caseVariants([first, last]: CodeRange): CodeRange[] {
  const within = (code: number): boolean => code >= first && code <= last;
  const variants = (caseGroups ??= groupByCase()).filter((group) => group.some(within)).flat();
  return [...new Set(variants)].filter((code) => !within(code)).map((code) => [code, code]);
}
