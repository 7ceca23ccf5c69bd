/** Character classes of XML 1.0 (fifth edition), as the inside of a `u` or `v` regular expression class. */
export const NCNAME_START_CHARS =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
export const NCNAME_CHARS = `\\u0300-\\u036F${NCNAME_START_CHARS}\\-.0-9\\xB7\\u203F\\u2040`;
export const NCNAME_PATTERN = `[${NCNAME_START_CHARS}][${NCNAME_CHARS}]*`;

const NCNAME = new RegExp(`^${NCNAME_PATTERN}$`, 'u');

export function isNCName(text: string): boolean {
  return NCNAME.test(text);
}

/** The two parts of a lexical QName, or null if the text is not one. */
export function splitQName(text: string): [prefix: string, local: string] | null {
  const colon = text.indexOf(':');
  if (colon < 0) return isNCName(text) ? ['', text] : null;
  const prefix = text.slice(0, colon);
  const local = text.slice(colon + 1);
  return isNCName(prefix) && isNCName(local) ? [prefix, local] : null;
}

export function isSpaceCode(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

export function isWhitespace(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (!isSpaceCode(text.charCodeAt(index))) return false;
  }
  return true;
}

/** Unlike `String.prototype.trim`, this keeps no-break spaces. */
export function trimSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpaceCode(text.charCodeAt(start))) start++;
  while (end > start && isSpaceCode(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export function normalizeSpace(text: string): string {
  return trimSpace(text).replace(/[ \t\r\n]{2,}|[\t\r\n]/g, ' ');
}

/** The items of a whitespace-separated list. */
export function splitTokens(text: string): string[] {
  const trimmed = trimSpace(text);
  return trimmed === '' ? [] : trimmed.split(/[ \t\r\n]+/);
}

export function indexOrEnd(text: string, sought: string, from: number): number {
  const index = text.indexOf(sought, from);
  return index < 0 ? text.length : index;
}
