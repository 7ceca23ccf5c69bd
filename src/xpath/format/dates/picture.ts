/** The picture string of the date formatting functions: Functions and Operators 3.1, section 9.8.4.1. */
import { fail } from '../../../diagnostics/error.js';
import { isDigit, parseDigitPattern } from '../digits.js';
import { memoize } from '../memoize.js';
import { numberingFor, type LetterCase, type Numbering } from '../numbering.js';

/** A variable marker, such as `[MNn,*-3]`. */
export interface Marker {
  readonly component: string;
  /** The first presentation modifier. */
  readonly token: string;
  /** The second presentation modifier, or the empty string. */
  readonly modifier: string;
  /** Set if the component is to be written by name. */
  readonly nameCase: LetterCase | undefined;
  /** For fractional seconds, its digit pattern is reversed. */
  readonly numbering: Numbering;
  readonly hasWidth: boolean;
  readonly minimumWidth: number;
  readonly maximumWidth: number;
}

type Reject = (reason: string) => never;

const COMPONENTS = 'YMDdFWwHhPmsfZzCE';
const NAMED_COMPONENTS = 'MFPZzCE';
const WIDEST = 1000;

const NAME_TOKENS = new Map<string, LetterCase>([
  ['n', 'lower'],
  ['N', 'upper'],
  ['Nn', 'title'],
]);

function defaultToken(component: string): string {
  if ('FPCE'.includes(component)) return 'n';
  if ('Zz'.includes(component)) return '01:01';
  return 'ms'.includes(component) ? '01' : '1';
}

function isSupported(token: string, component: string): boolean {
  if (NAME_TOKENS.has(token)) return NAMED_COMPONENTS.includes(component);
  if ('PCE'.includes(component)) return false;
  if ([...token].some(isDigit)) return true;
  if ('Zz'.includes(component)) return token === 'Z';
  const { words, sequence } = numberingFor(token, false);
  return Boolean(words ?? sequence);
}

function parseWidth(width: string, reject: Reject): [minimum: number, maximum: number] {
  const [, least, most = '*'] =
    /^(\d+|\*)(?:-(\d+|\*))?$/.exec(width) ?? reject(`"${width}" is not a width such as 2, 2-4 or *-3`);
  const minimum = least === '*' ? 1 : Number(least);
  const maximum = most === '*' ? Infinity : Number(most);
  if (minimum < 1 || maximum < minimum) reject(`no text can have the width ${width}`);
  if (minimum > WIDEST) reject(`a minimum width can be ${WIDEST} at most`);
  return [minimum, maximum];
}

function parseMarker(text: string, reject: Reject): Marker {
  const [component] = text;
  if (component === undefined) reject('it has empty brackets');
  if (!COMPONENTS.includes(component)) {
    reject(`"${component}" is not one of the components ${[...COMPONENTS].join(' ')}`);
  }
  const comma = text.lastIndexOf(',');
  const [minimumWidth, maximumWidth] = parseWidth(comma < 0 ? '*' : text.slice(comma + 1), reject);
  const modifiers = text.slice(1, comma < 0 ? undefined : comma);
  const modifier = /.[atco]$/.test(modifiers) || /^[tco]$/.test(modifiers) ? modifiers.slice(-1) : '';
  const requested = modifiers.slice(0, modifiers.length - modifier.length);
  const token = isSupported(requested, component) ? requested : defaultToken(component);
  const digits = parseDigitPattern(component === 'f' ? [...token].reverse().join('') : token, (reason) =>
    reject(`in [${text}], ${reason}`),
  );
  const numbering = digits ? { digits } : numberingFor(token, modifier === 't');
  return {
    component,
    token,
    modifier,
    nameCase: NAME_TOKENS.get(token),
    numbering: { ...numbering, ordinal: modifier === 'o' ? '' : undefined },
    hasWidth: comma >= 0,
    minimumWidth,
    maximumWidth,
  };
}

/** Literal text and markers, in order. */
export const parseDatePicture = memoize((picture): readonly (string | Marker)[] => {
  const reject: Reject = (reason) =>
    fail('FOFD1340', `The date picture "${picture}" is not valid: ${reason}`, {
      remedy: 'Use a picture such as "[D] [MNn] [Y]" or "[H01]:[m01]". Write [[ and ]] for literal brackets.',
    });
  return Array.from(picture.matchAll(/\[\[|\]\]|\[([^\]]*)\]|[[\]]|[^[\]]+/g), ([text, marker]) => {
    if (marker !== undefined) return parseMarker(marker.replace(/[ \t\r\n]+/g, ''), reject);
    if (text === '[' || text === ']') reject(`a "${text}" has no partner`);
    return text === '[[' || text === ']]' ? text[0] : text;
  });
});
