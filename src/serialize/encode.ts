import { outputEncoding } from './encodings.js';
import type { SerializationParameters } from './parameters.js';

/** The bytes of serialized text, with the byte-order mark that the parameters ask for. */
export function encodeOutput(text: string, parameters: SerializationParameters): Uint8Array {
  const { byteOrderMark, encode } = outputEncoding(parameters.encoding || 'UTF-8');
  const marked = byteOrderMark !== 'none' && (parameters.byteOrderMark ?? byteOrderMark === 'default');
  return encode(marked ? `\uFEFF${text}` : text);
}
