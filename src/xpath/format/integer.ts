/** `fn:format-integer`. */
import { fail } from '../../diagnostics/error.js';
import { parseDigitPattern } from './digits.js';
import { memoize } from './memoize.js';
import { applyNumbering, numberingFor, type Numbering } from './numbering.js';

const parsePicture = memoize((picture): Numbering => {
  const reject = (reason: string): never =>
    fail('FODF1310', `The picture "${picture}" of format-integer() is not valid: ${reason}`, {
      remedy: 'Use a picture such as "1", "001", "#,##0", "a", "I", "Ww" or, for ordinals, "1;o".',
    });
  const semicolon = picture.lastIndexOf(';');
  const token = semicolon < 0 ? picture : picture.slice(0, semicolon);
  const modifier = picture.slice(token.length + 1);
  if (token === '') reject('it has no format token');
  const [, kind, variant = '', letterValue] =
    /^(?:([co])(?:\((.+)\))?)?([at])?$/.exec(modifier) ?? reject(`"${modifier}" is not a format modifier`);
  const digits = parseDigitPattern(token, reject);
  const numbering = digits ? { digits } : numberingFor(token, letterValue === 't');
  return { ...numbering, ordinal: kind === 'o' ? variant : undefined };
});

export function formatInteger(value: number | bigint, picture: string, lang?: string): string {
  return applyNumbering(value, parsePicture(picture), lang);
}
