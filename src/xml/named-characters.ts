import { createRequire } from 'node:module';

/** The stems of ISO 8879's Greek letters, in Unicode's order from alpha. */
const GREEK_STEMS = 'a b g d e z ee th i k l m n x o p r sf s t u ph kh ps oh';
const BOLD_GREEK =
  'alpha beta gamma delta epsi zeta eta thetas iota kappa lambda mu nu xi omicron pi rho sigmav sigma tau upsi phis chi psi omega';
/** ISO 8879's accented Greek letters, as stem and letter. */
const ACCENTED_GREEK =
  'aacά AacΆ eacέ EacΈ eeacή EEacΉ iacί IacΊ idiϊ IdiΪ idiaΐ oacό OacΌ uacύ UacΎ udiϋ UdiΫ udiaΰ ohacώ OHacΏ';

/** Names of ISO 8879 that HTML left out, each with the reference that HTML has for its character. */
const RENAMED: Readonly<Record<string, string>> = {
  ang90: 'angrt',
  cupre: 'prcue',
  darr2: 'ddarr',
  dlarr: 'swarr',
  drarr: 'searr',
  epsis: 'straightepsilon',
  gsdot: 'gtdot',
  larr2: 'llarr',
  ldot: 'ltdot',
  lrarr2: 'lrarr',
  lrhar2: 'lrhar',
  phis: 'straightphi',
  rarr2: 'rrarr',
  rlarr2: 'rlarr',
  rlhar2: 'rlhar',
  samalg: 'coprod',
  sbsol: '#xFE68',
  thetas: 'theta',
  uarr2: 'uuarr',
  vprime: 'prime',
};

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
  const reference = `&${Object.hasOwn(RENAMED, name) ? RENAMED[name] : name};`;
  const decoded = decodeHTMLStrict(reference);
  return decoded === reference ? undefined : decoded;
}

/** A named character of the XHTML and DocBook DTDs, for documents whose DTD could not be read. */
export function namedCharacter(name: string): string | undefined {
  return htmlCharacter(name) ?? isoGreek(name);
}
