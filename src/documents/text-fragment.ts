/** Fragment identifiers for plain text (RFC 5147), which XInclude 1.1 takes in `fragid`. */

/** Integrity checks may follow. They are optional for a reader, and are not made. */
const FRAGMENT = /^(line|char)=(\d*)(?:,(\d*))?(?:;(?:length|md5)=[^;]+)*$/;

/** Positions lie between lines or characters, and count from 0. Null if the identifier is not valid. */
export function textFragment(text: string, identifier: string): string | null {
  const [, unit, start, end = start] = FRAGMENT.exec(identifier) ?? [];
  if (unit === undefined || start + end === '') return null;
  const [from, to] = [Number(start), end === '' ? Infinity : Number(end)];
  if (from > to) return null;
  const units = unit === 'line' ? text.split(/(?<=\n|\r(?!\n))/) : [...text];
  return units.slice(from, to).join('');
}
