/* eslint-disable no-control-regex -- control characters are what JSON escapes */

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '/': '\\/',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** The escape sequence for one UTF-16 code unit. */
export function escapeSequence(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Text as the inside of a JSON string. */
export function escapeJson(text: string): string {
  return text.replace(/["\\/\0-\x1F\x7F-\x9F]/g, escapeSequence);
}

/** Expands the valid escape sequences in a text. */
export function unescapeJson(text: string): string {
  return text.replace(/(?:\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})+/g, (run) => JSON.parse(`"${run}"`) as string);
}

/** What the `escape` option asks for: controls, backslashes and all that XML does not allow. */
export function escapeSpecialCharacters(text: string): string {
  return text.replace(/[\\\0-\x1F\x7F-\x9F\uD800-\uDFFF\uFFFE\uFFFF]/gu, escapeSequence);
}

/** Puts each character that XML does not allow through `fallback`, as an escape sequence. */
export function replaceNonXmlCharacters(text: string, fallback: (escape: string) => string): string {
  return text.replace(/[\0-\x08\v\f\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/gu, (unit) =>
    fallback(escapeSequence(unit)),
  );
}
