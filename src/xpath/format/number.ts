/** `fn:format-number`: Functions and Operators 3.1, section 4.7.5. */
import { warning, type Reporter } from '../../diagnostics/diagnostic.js';
import { DiagnosticError } from '../../diagnostics/error.js';
import type { DecimalFormat } from '../context.js';
import { XS } from '../types/atomic-types.js';
import { Decimal } from '../values/decimal.js';
import { numericToDecimal, numericToDouble, type Numeric } from '../values/numeric.js';
import { numberToString10, shortestFloat } from '../values/strings.js';
import { renderDigits } from './digits.js';
import { memoize } from './memoize.js';
import { fallbackPicture, parsePicture10 } from './numbers/picture-10.js';
import { parsePicture, type NumberPicture, type SubPicture } from './numbers/picture.js';

export const DEFAULT_DECIMAL_FORMAT: DecimalFormat = {
  'decimal-separator': '.',
  'exponent-separator': 'e',
  'grouping-separator': ',',
  percent: '%',
  'per-mille': '‰',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
  infinity: 'Infinity',
  NaN: 'NaN',
  'minus-sign': '-',
};

type PictureParser = (picture: string, format: DecimalFormat) => NumberPicture;

function cacheByFormat(parse: PictureParser): PictureParser {
  const parsers = new WeakMap<DecimalFormat, (picture: string) => NumberPicture>();
  return (picture, format) => {
    let parser = parsers.get(format);
    if (!parser) parsers.set(format, (parser = memoize((text) => parse(text, format))));
    return parser(picture);
  };
}

const pictureFor = cacheByFormat(parsePicture);
const picture10For = cacheByFormat(parsePicture10);

/** Lays out a numeral that is already rounded, and has no sign or exponent. */
function layOut(numeral: string, picture: SubPicture, format: DecimalFormat): string {
  const point = numeral.indexOf('.');
  const whole = point < 0 ? numeral : numeral.slice(0, point);
  const fraction = (point < 0 ? '' : numeral.slice(point + 1)).padEnd(picture.minimumFractionSize, '0');
  const padded = (whole === '0' ? '' : whole).padStart(picture.minimumIntegerSize, '0');
  const zero = format['zero-digit'].codePointAt(0)!;
  const text = renderDigits(padded, zero, picture.integerGrouping);
  if (fraction === '' && !picture.keepsPoint) return text;
  return (
    text +
    format['decimal-separator'] +
    renderDigits(fraction, zero, picture.fractionGrouping ?? null, 'left')
  );
}

function formatDecimal(size: Decimal, picture: SubPicture, format: DecimalFormat): string {
  const mantissaOf = (value: Decimal): string =>
    layOut(value.round(picture.maximumFractionSize, 'half-even').toString(), picture, format);
  if (!picture.exponent) return mantissaOf(size);
  const { minimumSize, scalingFactor } = picture.exponent;
  const exponent = size.sign === 0 ? 0 : String(size.unscaled).length - size.scale - scalingFactor;
  const digits = String(Math.abs(exponent)).padStart(minimumSize, '0');
  return (
    mantissaOf(size.shift(-exponent)) +
    format['exponent-separator'] +
    (exponent < 0 ? format['minus-sign'] : '') +
    renderDigits(digits, format['zero-digit'].codePointAt(0)!, null)
  );
}

function formatDouble(size: number, picture: SubPicture, format: DecimalFormat): string {
  if (size === Infinity) return format.infinity;
  const scale = 10 ** picture.maximumFractionSize;
  const scaled = size * scale;
  // Away from a tie, and with digits to spare, binary arithmetic rounds as decimal arithmetic does.
  if (!picture.exponent && scale < 1e15 && scaled < 1e12 && Math.abs((scaled % 1) - 0.5) > 1e-3) {
    return layOut(numberToString10(Math.round(scaled) / scale), picture, format);
  }
  return formatDecimal(Decimal.nearDouble(size), picture, format);
}

export function formatNumber(value: Numeric, picture: string, format: DecimalFormat): string {
  const { positive, negative } = pictureFor(picture, format);
  if (typeof value !== 'number' && value.type !== XS.float) {
    const exact = numericToDecimal(value);
    const part = exact.sign < 0 ? negative : positive;
    return part.prefix + formatDecimal(exact.abs().shift(part.shift), part, format) + part.suffix;
  }
  const double = numericToDouble(value);
  if (Number.isNaN(double)) return format.NaN;
  const part = double < 0 || Object.is(double, -0) ? negative : positive;
  const adjusted = Math.abs(double) * 10 ** part.shift;
  const size = typeof value === 'number' ? adjusted : shortestFloat(Math.fround(adjusted));
  return part.prefix + formatDouble(size, part, format) + part.suffix;
}

function recoverPicture10(picture: string, format: DecimalFormat, report: Reporter): NumberPicture {
  try {
    return picture10For(picture, format);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    report(warning(error.code, error.message, { remedy: error.diagnostic.remedy }));
    return fallbackPicture(format);
  }
}

/** XSLT 1.0 leaves rounding open. Like libxslt, this rounds halves up and only warns of a bad picture. */
export function formatNumber10(
  value: number,
  picture: string,
  format: DecimalFormat,
  report: Reporter,
): string {
  if (Number.isNaN(value)) return format.NaN;
  const { positive, negative } = recoverPicture10(picture, format, report);
  const part = value < 0 ? negative : positive;
  const size = Math.abs(value) * 10 ** part.shift;
  const scale = 10 ** part.maximumFractionSize;
  const text =
    scale < 1e15 && size * scale < 1e15
      ? layOut(numberToString10(Math.floor(size * scale + 0.5) / scale), part, format)
      : formatDouble(size, part, format);
  return part.prefix + text + part.suffix;
}
