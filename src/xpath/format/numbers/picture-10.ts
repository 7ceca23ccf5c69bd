/** The pictures of XSLT 1.0, which are those of JDK 1.1's `DecimalFormat`, read as leniently as by libxslt. */
import type { DecimalFormat } from '../../context.js';
import { regularGrouping } from '../digits.js';
import {
  countSigns,
  PASSIVE,
  rejectPicture,
  roleOf,
  shiftOf,
  splitMantissa,
  withMinusSign,
  type NumberPicture,
  type SubPicture,
} from './picture.js';

interface Sign {
  readonly character: string;
  /** One of `0#.,_`. */
  readonly role: string;
  readonly quoted: boolean;
}

/** What is used in place of a picture that is not valid. */
export function fallbackPicture(format: DecimalFormat): NumberPicture {
  const positive: SubPicture = {
    prefix: '',
    suffix: '',
    shift: 0,
    minimumIntegerSize: 1,
    minimumFractionSize: 1,
    maximumFractionSize: 5,
    integerGrouping: null,
  };
  return { positive, negative: withMinusSign(positive, format) };
}

/** Apostrophes quote characters, and two in a row stand for one. */
function splitSubPictures(picture: string, format: DecimalFormat): Sign[][] {
  const parts: Sign[][] = [[]];
  // A format such as Swiss German's gives the apostrophe a meaning of its own.
  const hasQuotes = roleOf("'", format) === PASSIVE;
  let quoted = false;
  for (const [token] of picture.matchAll(hasQuotes ? /''|./gsu : /./gsu)) {
    const character = token === "''" ? "'" : token;
    if (token === "'" && hasQuotes) {
      quoted = !quoted;
    } else if (!quoted && character === format['pattern-separator']) {
      parts.push([]);
    } else {
      const role = character === format['zero-digit'] ? '0' : roleOf(character, format);
      parts[parts.length - 1].push({ character, role: quoted ? PASSIVE : role, quoted });
    }
  }
  return parts;
}

function parseSubPicture(signs: readonly Sign[], format: DecimalFormat, picture: string): SubPicture {
  const reject = (reason: string): never => rejectPicture(picture, reason);
  const charactersOf = (some: readonly Sign[]): string[] => some.map(({ character }) => character);
  const shape = signs.map(({ role }) => role).join('');
  const start = shape.search(/[^_]|$/);
  const end = Math.max(start, signs.findLastIndex(({ role }) => role !== PASSIVE) + 1);
  const [whole, fraction] = splitMantissa(shape.slice(start, end), format, reject);
  const maximumFractionSize = countSigns(fraction, '0#');
  // ".#" shows a digit after the point, where "#.#" shows one before it.
  const minimumFractionSize =
    countSigns(fraction, '0') || (whole === '' ? Math.min(1, maximumFractionSize) : 0);
  const groupSize = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
  return {
    prefix: charactersOf(signs.slice(0, start)).join(''),
    suffix: charactersOf(signs.slice(end)).join(''),
    shift: shiftOf(charactersOf(signs.filter(({ quoted }) => !quoted)), format, reject),
    minimumIntegerSize: countSigns(whole, '0') || (minimumFractionSize === 0 ? 1 : 0),
    minimumFractionSize,
    maximumFractionSize,
    integerGrouping: groupSize > 0 ? regularGrouping(format['grouping-separator'], groupSize) : null,
    keepsPoint: shape.includes('.') && maximumFractionSize === 0,
  };
}

export function parsePicture10(picture: string, format: DecimalFormat): NumberPicture {
  const parts = splitSubPictures(picture, format);
  if (parts.length > 2) rejectPicture(picture, `it has more than one "${format['pattern-separator']}"`);
  const positive = parseSubPicture(parts[0], format, picture);
  if (!parts[1]?.length) return { positive, negative: withMinusSign(positive, format) };
  // The negative sub-picture gives only the text around the number.
  const { prefix, suffix, shift } = parseSubPicture(parts[1], format, picture);
  return { positive, negative: { ...positive, prefix, suffix, shift } };
}
