/** A look at the start of a file. Nothing is an error: the file need not be well formed, or XML at all. */
import { asBuffer, declaredEncoding, decodeLoosely, evidentEncoding } from '../xml/encoding.js';

/** The next piece of a prolog: a comment, an instruction, a literal, the start of a declaration, or plain text. */
const PROLOG_TOKEN = /<!--[^]*?-->|<\?[^]*?\?>|"[^"]*"|'[^']*'|<!(?=[A-Za-z])|[^<"']+/gy;
const TAG_TOKEN = /"[^"]*"|'[^']*'|[^>"']+/gy;
/** Enough for most prologs, so that a file is not decoded just to be looked at. */
const FIRST_BYTES = 512;

export function prologTokens(text: string): Iterable<RegExpExecArray> {
  return text.matchAll(PROLOG_TOKEN);
}

function endOfTokens(pattern: RegExp, text: string, start: number): number {
  let end = (pattern.lastIndex = start);
  while (pattern.test(text)) end = pattern.lastIndex;
  return end;
}

function headOfText(raw: string): { head: string; isComplete: boolean } {
  const text = raw.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (/^\s*[^\s<]/.test(text)) return { head: '', isComplete: true };
  const root = endOfTokens(PROLOG_TOKEN, text, 0);
  const end = /^<[^!?]/.test(text.slice(root, root + 2)) ? endOfTokens(TAG_TOKEN, text, root) : root;
  return { head: text.slice(0, end), isComplete: text[end] === '>' };
}

/** The prolog and the start tag of the root element, as far as the file has them. */
export function headOf(content: string | Uint8Array): string {
  if (typeof content === 'string') return headOfText(content).head;
  const bytes = asBuffer(content);
  const encoding = evidentEncoding(bytes) ?? declaredEncoding(bytes) ?? 'UTF-8';
  // A file that declares a wide encoding and is not in it must still be found, so that it is reported.
  const decode = (part: Buffer): string => {
    const text = decodeLoosely(part, encoding);
    return text?.includes('<') ? text : part.toString('utf8');
  };
  const { head, isComplete } = headOfText(decode(bytes.subarray(0, FIRST_BYTES)));
  return isComplete || bytes.length <= FIRST_BYTES ? head : headOfText(decode(bytes)).head;
}
