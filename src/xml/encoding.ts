import { isAscii, isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { warning, type Location, type Reporter } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/error.js';
import { EntityText } from './entity-text.js';

export interface DecodeOptions {
  readonly uri: string | null;
  /** Known from outside the content. Only a byte-order mark overrides it. */
  readonly charset?: string;
  readonly report?: Reporter;
}

type Signature = readonly [encoding: string, bytes: readonly number[]];

const BYTE_ORDER_MARKS: readonly Signature[] = [
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

/** How "<" looks in the wide encodings (XML 1.0, appendix F). */
const FIRST_CHARACTERS: readonly Signature[] = [
  ['UTF-32LE', [0x3c, 0, 0, 0]],
  ['UTF-32BE', [0, 0, 0, 0x3c]],
  ['UTF-16LE', [0x3c, 0]],
  ['UTF-16BE', [0, 0x3c]],
];

const WIDE = /^(utf-?(16|32)|ucs-?[24]|iso-10646-ucs-[24]|unicode)/i;
const REPLACEMENT_CHARACTER = '\uFFFD';

export const ZERO_REMEDY =
  'This may be a binary file, or UTF-16 without a byte-order mark. Save it as UTF-8.';

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function findSignature(bytes: Buffer, signatures: readonly Signature[]): Signature | undefined {
  return signatures.find(([, start]) => start.every((byte, index) => bytes[index] === byte));
}

/** The encoding that the first bytes give away, by a byte-order mark or as markup in a wide encoding. */
export function evidentEncoding(bytes: Buffer): string | undefined {
  if (bytes[0] === 0x3c && bytes[1] !== 0) return undefined;
  return (findSignature(bytes, BYTE_ORDER_MARKS) ?? findSignature(bytes, FIRST_CHARACTERS))?.[0];
}

/** The encoding named in the XML declaration of bytes in a superset of ASCII. */
export function declaredEncoding(bytes: Buffer): string | undefined {
  if (bytes[1] !== 0x3f) return undefined;
  const declaration = bytes.toString('latin1', 0, bytes.indexOf(0x3e));
  return /^<\?xml\s(?:[^]*?\s)?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/.exec(declaration)?.[1];
}

function isUtf8Name(encoding: string): boolean {
  return /^utf-?8$/i.test(encoding);
}

function isLatin1Name(encoding: string): boolean {
  return /^(iso[-_]?8859[-_]?1|latin-?1)$/i.test(encoding);
}

/** Gives U+FFFD for bytes that are not of the encoding, and undefined if the encoding is unknown. */
export function decodeLoosely(bytes: Buffer, encoding: string): string | undefined {
  if (isUtf8Name(encoding)) return bytes.toString('utf8');
  if (isLatin1Name(encoding)) return bytes.toString('latin1');
  if (/^(us-)?ascii$/i.test(encoding) && isAscii(bytes)) return bytes.toString('latin1');
  // iconv-lite also answers to names that are not character encodings.
  if (/^(base64|hex|binary)$/i.test(encoding)) return undefined;
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  if (iconv.encodingExists(encoding)) return iconv.decode(bytes, encoding, { stripBOM: false });
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return undefined;
  }
}

function locate(text: string, offset: number, uri: string | null): Location {
  const before = text
    .slice(0, offset)
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n');
  return new EntityText(before, uri).locationAt(before.length, 1);
}

/** The first replacement character that was not in the file as such, and the byte that it stands for. */
function firstBadUtf8(bytes: Buffer, text: string): [offset: number, byte: number] {
  let position = 0;
  for (let from = 0; ;) {
    const offset = text.indexOf(REPLACEMENT_CHARACTER, from);
    position += Buffer.byteLength(text.slice(from, offset));
    if (bytes.toString('hex', position, position + 3) !== 'efbfbd') return [offset, bytes[position]];
    position += 3;
    from = offset + 1;
  }
}

function decodeUtf8(bytes: Buffer, uri: string | null, remedy: string): string {
  if (isAscii(bytes)) return bytes.toString('latin1');
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return text;
  const [offset, byte] = firstBadUtf8(bytes, text);
  const message = `The byte 0x${byte.toString(16).toUpperCase()} is not valid here in UTF-8, so the file is in another encoding.`;
  return fail('bad-encoding', message, { location: locate(text, offset, uri), remedy });
}

/** Most byte sequences mean something in a legacy encoding, so a wrong label shows only by such signs. */
function warnIfMislabelled(
  bytes: Buffer,
  text: string,
  encoding: string,
  { uri, report }: DecodeOptions,
): void {
  if (!report || isAscii(bytes)) return;
  const warn = (message: string, offset: number, meant: string): void => {
    const remedy = `If it is, name the encoding "${meant}" instead.`;
    report(warning('doubtful-encoding', message, { location: locate(text, offset, uri), remedy }));
  };
  const control = /^(iso|latin)/i.test(encoding) ? text.search(/[\x80-\x84\x86-\x9f]/) : -1;
  if (isUtf8(bytes)) {
    warn(`The file is read as ${encoding}, but it looks like UTF-8.`, text.search(/[^\0-\x7f]/), 'UTF-8');
  } else if (control >= 0) {
    const message = `In ${encoding} this byte is a control character; the file looks like a Windows code page.`;
    warn(message, control, isLatin1Name(encoding) ? 'windows-1252' : 'windows-125x');
  }
}

function decodeAs(bytes: Buffer, encoding: string, options: DecodeOptions, remedy: string): string {
  const { uri } = options;
  if (isUtf8Name(encoding)) return decodeUtf8(bytes, uri, remedy);
  const text = decodeLoosely(bytes, encoding);
  if (text === undefined) {
    fail('unknown-encoding', `The encoding "${encoding}" is not known.`, {
      location: locate('', 0, uri),
      remedy: 'Use a registered name, such as UTF-8, ISO-8859-1, windows-1252 or Shift_JIS.',
    });
  }
  const wide = WIDE.test(encoding);
  let bad = wide ? text.search(/\p{Surrogate}/u) : text.indexOf(REPLACEMENT_CHARACTER);
  if (wide && bytes.length % 2 === 1) bad = text.length;
  // Of the legacy encodings, only GB18030 can spell the replacement character itself.
  if (/^gb-?18030$/i.test(encoding) && bytes.includes('8431a437', 0, 'hex')) bad = -1;
  if (bad >= 0) {
    fail('bad-encoding', `The bytes here are not valid in ${encoding}.`, {
      location: locate(text, bad, uri),
      remedy,
    });
  }
  if (!wide) warnIfMislabelled(bytes, text, encoding, options);
  return text;
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/**
 * Decodes XML by its byte-order mark, else the charset, else its declaration, else as UTF-8. The mark wins
 * over the declaration because editors change the one and leave the other.
 */
export function decodeXml(content: Uint8Array, options: DecodeOptions): string {
  const bytes = asBuffer(content);
  let encoding = evidentEncoding(bytes) ?? options.charset;
  if (encoding === undefined) {
    encoding = declaredEncoding(bytes) ?? 'UTF-8';
    if (WIDE.test(encoding)) {
      fail('bad-encoding', `The file declares the encoding "${encoding}", but it is not saved in it.`, {
        location: locate('', 0, options.uri),
        remedy: 'Declare the encoding that it is saved in, most likely encoding="UTF-8".',
      });
    }
  }
  const remedy =
    'Save the file as UTF-8, or declare its encoding in its first line, such as <?xml version="1.0" encoding="windows-1252"?>.';
  return withoutByteOrderMark(decodeAs(bytes, encoding, options, remedy));
}

/** Decodes text by its byte-order mark, else the charset, else as UTF-8. */
export function decodeText(
  content: Uint8Array,
  options: DecodeOptions,
  remedy = 'Save the file as UTF-8.',
): string {
  const bytes = asBuffer(content);
  const encoding = findSignature(bytes, BYTE_ORDER_MARKS)?.[0] ?? options.charset ?? 'UTF-8';
  const text = decodeAs(bytes, encoding, options, remedy);
  // The parsers of Markdown and HTML would replace or drop it without a word.
  const zero = text.indexOf('\0');
  if (zero >= 0) {
    fail('bad-character', 'The character U+0000 is not allowed in text.', {
      location: locate(text, zero, options.uri),
      remedy: ZERO_REMEDY,
    });
  }
  return withoutByteOrderMark(text);
}
