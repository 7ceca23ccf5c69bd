import { createRequire } from 'node:module';
import type IconvLite from 'iconv-lite';
import { fail } from '../diagnostics/error.js';

export interface OutputEncoding {
  /** Null if it can represent every character. */
  readonly contains: ((character: string) => boolean) | null;
  /** Whether it has a byte-order mark, and whether that is written unless the parameter says otherwise. */
  readonly byteOrderMark: 'none' | 'optional' | 'default';
  encode(text: string): Uint8Array;
}

/** Pure cache, by the name as it was spelled. */
const encodings = new Map<string, OutputEncoding>();

export function outputEncoding(name: string): OutputEncoding {
  let encoding = encodings.get(name);
  if (!encoding) encodings.set(name, (encoding = builtInEncoding(name) ?? libraryEncoding(name)));
  return encoding;
}

function builtInEncoding(name: string): OutputEncoding | undefined {
  const bigEndian = (text: string): Uint8Array => Buffer.from(text, 'utf16le').swap16();
  const singleByte = (limit: string): OutputEncoding => ({
    contains: (character) => character < limit,
    byteOrderMark: 'none',
    encode: (text) => Buffer.from(text, 'latin1'),
  });
  switch (name.toLowerCase().replace(/[-_]/g, '')) {
    case 'utf8':
      return { contains: null, byteOrderMark: 'optional', encode: (text) => Buffer.from(text, 'utf8') };
    case 'utf16':
      return { contains: null, byteOrderMark: 'default', encode: bigEndian };
    case 'utf16be':
      return { contains: null, byteOrderMark: 'optional', encode: bigEndian };
    case 'utf16le':
      return { contains: null, byteOrderMark: 'optional', encode: (text) => Buffer.from(text, 'utf16le') };
    case 'usascii':
    case 'ascii':
      return singleByte('\x80');
    case 'iso88591':
    case 'latin1':
      return singleByte('\u0100');
    default:
      return undefined;
  }
}

function libraryEncoding(name: string): OutputEncoding {
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof IconvLite;
  // The library also knows Node's names for ways to write bytes as text.
  const isCharset = /^[A-Za-z][\w.-]*$/.test(name) && !/^(base-?64|hex|binary)$/i.test(name);
  if (!isCharset || !iconv.encodingExists(name)) {
    fail('SESU0007', `The output encoding "${name}" is not supported`, {
      remedy: 'Use UTF-8, or a registered name such as ISO-8859-15, windows-1252 or Shift_JIS.',
    });
  }
  const encode = (text: string): Uint8Array => iconv.encode(text, name, { addBOM: false });
  if (/^(utf-?32|ucs-?4)/i.test(name)) {
    return { contains: null, byteOrderMark: /[bl]e$/i.test(name) ? 'optional' : 'default', encode };
  }
  const known = new Map<string, boolean>();
  const contains = (character: string): boolean => {
    let result = known.get(character);
    if (result === undefined) {
      // Unassigned bytes decode to U+FFFD, so a round trip proves nothing for it.
      result = character !== '\uFFFD' && iconv.decode(Buffer.from(encode(character)), name) === character;
      known.set(character, result);
    }
    return result;
  };
  return { contains, byteOrderMark: 'none', encode };
}
