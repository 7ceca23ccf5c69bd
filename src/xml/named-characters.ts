import { createRequire } from 'node:module';
import { detach } from './names.js';

/** The stems of ISO 8879's Greek letters, in Unicode's order from alpha. */
const GREEK_STEMS = 'a b g d e z ee th i k l m n x o p r sf s t u ph kh ps oh';
const BOLD_GREEK =
  'alpha beta gamma delta epsi zeta eta thetas iota kappa lambda mu nu xi omicron pi rho sigmav sigma tau upsi phis chi psi omega';
/** ISO 8879's accented Greek letters, as stem and letter. */
const ACCENTED_GREEK =
  'aacά AacΆ eacέ EacΈ eeacή EEacΉ iacί IacΊ idiϊ IdiΪ idiaΐ oacό OacΌ uacύ UacΎ udiϋ UdiΫ udiaΰ ohacώ OHacΏ';

function greekLetter(stems: string, stem: string): string | undefined {
  const index = stems.split(' ').indexOf(stem.toLowerCase());
  if (index < 0) return undefined;
  return String.fromCharCode((stem === stem.toLowerCase() ? 0x3b1 : 0x391) + index);
}

/** The Greek sets of DocBook, which HTML left out. */
function isoGreek(name: string): string | undefined {
  if (name.startsWith('b.')) return greekLetter(BOLD_GREEK, name.slice(2)) ?? htmlCharacter(name.slice(2));
  if (!name.endsWith('gr')) return undefined;
  const stem = name.slice(0, -2);
  const accented = ACCENTED_GREEK.split(' ').find((entry) => entry.slice(0, -1) === stem);
  return accented?.slice(-1) ?? greekLetter(GREEK_STEMS, stem);
}

function htmlCharacter(name: string): string | undefined {
  const { decodeHTMLStrict } = createRequire(import.meta.url)(
    'entities/decode',
  ) as typeof import('entities/decode');
  const decoded = decodeHTMLStrict(`&${name};`);
  return decoded === `&${name};` ? undefined : decoded;
}

const found = new Map<string, string>();

/** A named character of the XHTML and DocBook DTDs, for documents whose DTD could not be read. */
export function namedCharacter(name: string): string | undefined {
  const character = found.get(name) ?? htmlCharacter(name) ?? isoGreek(name);
  if (character !== undefined) found.set(detach(name), character);
  return character;
}
