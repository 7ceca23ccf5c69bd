import type { Collation } from './definition.js';

export const CODEPOINT_COLLATION_URI = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

/** Unlike `<`, this puts characters beyond U+FFFF after all others. */
export function compareCodepoints(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const left = a.charCodeAt(index);
    const right = b.charCodeAt(index);
    if (left === right) continue;
    return left < 0xd800 || right < 0xd800 ? left - right : a.codePointAt(index)! - b.codePointAt(index)!;
  }
  return a.length - b.length;
}

export const CODEPOINT_COLLATION: Collation = {
  uri: CODEPOINT_COLLATION_URI,
  compare: compareCodepoints,
  equals: (a, b) => a === b,
  key: (text) => text,
  find(text, part) {
    const start = text.indexOf(part);
    return start < 0 ? null : [start, start + part.length];
  },
  contains: (text, part) => text.includes(part),
  startsWith: (text, part) => text.startsWith(part),
  endsWith: (text, part) => text.endsWith(part),
};

function foldAsciiCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export const HTML_ASCII_COLLATION: Collation = {
  uri: 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive',
  compare: (a, b) => compareCodepoints(foldAsciiCase(a), foldAsciiCase(b)),
  equals: (a, b) => a.length === b.length && foldAsciiCase(a) === foldAsciiCase(b),
  key: foldAsciiCase,
  find: (text, part) => CODEPOINT_COLLATION.find(foldAsciiCase(text), foldAsciiCase(part)),
  contains: (text, part) => foldAsciiCase(text).includes(foldAsciiCase(part)),
  startsWith: (text, part) => foldAsciiCase(text).startsWith(foldAsciiCase(part)),
  endsWith: (text, part) => foldAsciiCase(text).endsWith(foldAsciiCase(part)),
};
