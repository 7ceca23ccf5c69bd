/** The `Z` and `z` components: Functions and Operators 3.1, section 9.8.4.6. */
import type { DateTime } from '../../values/date-time.js';
import { formatDigits, PLAIN_DIGITS, type DigitPattern } from '../digits.js';
import { applyCase } from '../numbering.js';
import type { Marker } from './picture.js';
import { timezoneName } from './places.js';

/** From -12:00 to +12:00. */
const MILITARY_LETTERS = 'YXWVUTSRQPONZABCDEFGHIKLM';

/** The pattern `01:01`. */
const HOURS_AND_MINUTES: DigitPattern = {
  ...PLAIN_DIGITS,
  mandatory: 4,
  grouping: { separators: new Map([[2, ':']]), interval: 0 },
};

function formatOffset(offset: number, { zero, mandatory, optional, grouping }: DigitPattern): string {
  const digits = (value: number, width: number): string =>
    formatDigits(value, { zero, mandatory: width, optional: 0, grouping: null });
  const sign = offset < 0 ? '-' : '+';
  const hours = Math.floor(Math.abs(offset) / 60);
  const minutes = Math.abs(offset) % 60;
  if (grouping) {
    const [[position, separator]] = grouping.separators;
    return sign + digits(hours, mandatory - position) + separator + digits(minutes, 2);
  }
  if (mandatory + optional > 2) return sign + digits(hours * 100 + minutes, mandatory);
  return sign + digits(hours, mandatory) + (minutes === 0 ? '' : `:${digits(minutes, 2)}`);
}

export function formatTimezone(value: DateTime, marker: Marker, place: string): string {
  const { timezone } = value;
  const { component, token, modifier, nameCase } = marker;
  if (timezone === null) return token === 'Z' ? 'J' : '';
  const prefix = component === 'z' ? 'GMT' : '';
  if (nameCase) {
    const name = timezoneName(value, place);
    return name ? applyCase(name, nameCase) : prefix + formatOffset(timezone, HOURS_AND_MINUTES);
  }
  if (token === 'Z') {
    return MILITARY_LETTERS[timezone / 60 + 12] ?? prefix + formatOffset(timezone, HOURS_AND_MINUTES);
  }
  if (timezone === 0 && modifier === 't') return 'Z';
  const { digits } = marker.numbering;
  const offset = formatOffset(timezone, digits);
  // The one shorter form that loses nothing is that without minutes of zero.
  const canShorten = offset.length > marker.maximumWidth && timezone % 60 === 0;
  return (
    prefix +
    (canShorten ? formatOffset(timezone, { ...PLAIN_DIGITS, zero: digits.zero, mandatory: 2 }) : offset)
  );
}
