/** `str:encode-uri` and `str:decode-uri`. Both give the empty string for an encoding that is not known. */
import { DiagnosticError } from '../../diagnostics/error.js';
import { outputEncoding, type OutputEncoding } from '../../serialize/encodings.js';
import { percentEncode } from '../../tree/uri.js';
import { decodeLoosely } from '../../xml/encoding.js';
import { effectiveBooleanValue } from '../../xpath/values/atomize.js';
import type { Sequence } from '../../xpath/values/items.js';

const UNSAFE_IN_A_PART = /%(?![0-9A-Fa-f]{2})|[^\w.!~*'()%-]/gu;
const UNSAFE_IN_A_WHOLE = /%(?![0-9A-Fa-f]{2})|[^\w.!~*'()%;/?:@&=+$,[\]-]/gu;

function findEncoding(name: string): OutputEncoding | undefined {
  try {
    return outputEncoding(name);
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

export function encodeUri(text: string, escapeReserved: Sequence, encodingName = 'UTF-8'): string {
  const encoding = findEncoding(encodingName);
  if (!encoding) return '';
  return text.replace(
    effectiveBooleanValue(escapeReserved) ? UNSAFE_IN_A_PART : UNSAFE_IN_A_WHOLE,
    (character) => {
      if (encoding.contains?.(character) === false) return '%3F';
      return percentEncode(character < '\x80' ? character : encoding.encode(character));
    },
  );
}

/** Bytes that make no character of XML are left out. */
export function decodeUri(text: string, encodingName = 'UTF-8'): string {
  if (!findEncoding(encodingName)) return '';
  return text.replace(/(%[0-9A-Fa-f]{2})+/g, (escapes) => {
    const decoded = decodeLoosely(Buffer.from(escapes.replaceAll('%', ''), 'hex'), encodingName) ?? '';
    return decoded.replace(/[^\t\n\r -\uFFFC]/g, '');
  });
}
