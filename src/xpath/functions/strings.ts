import { fail } from '../../diagnostics/error.js';
import { normalizeSpace, trimSpace } from '../../tree/characters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { quote } from '../values/describe.js';
import { integer, type Atomic, type IntegerValue } from '../values/items.js';
import { atomicToString } from '../values/strings.js';
import { stringAt } from './accessors.js';
import { FunctionSet } from './definition.js';
import { selectedRange } from './sequences.js';

export const stringFunctions = new FunctionSet(FN_NS);

/** Without surrogates, code units are code points. V8 answers this at once for one-byte strings. */
const SURROGATE = /[\uD800-\uDBFF]/;

/** A shorter text is searched faster than it is cut. */
const LONG_TEXT = 256;

function stringLength(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (let index = 0; index < text.length; index += text.codePointAt(index)! > 0xffff ? 2 : 1) length++;
  return length;
}

/** The offset that lies a number of code points after another, or the end of the text. */
function offsetAfter(text: string, start: number, count: number): number {
  let offset = start;
  for (let rest = count; rest > 0 && offset < text.length; rest--) {
    offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
  }
  return offset;
}

function substring(text: string, start: number, length?: number): string {
  const [from, to] = selectedRange(start, length);
  const reachesEnd = to >= text.length;
  // Only what comes before a cut can move it, so taking a long text apart from the front is not quadratic.
  const before = text.length < LONG_TEXT ? text : text.slice(0, reachesEnd ? from : to);
  if (!SURROGATE.test(before)) return text.slice(from, to);
  const first = offsetAfter(text, 0, from);
  return reachesEnd ? text.slice(first) : text.slice(first, offsetAfter(text, first, to - from));
}

/** What each code point becomes. Those without an entry stay. */
type Translation = (string | undefined)[];

const MOST_TRANSLATIONS = 500;
const translations = new Map<string, { readonly to: string; readonly table: Translation }[]>();

function buildTranslation(from: string, to: string): Translation {
  const table: Translation = new Array<undefined>(128).fill(undefined);
  const replacements = [...to];
  [...from].forEach((character, index) => {
    table[character.codePointAt(0)!] ??= replacements[index] ?? '';
  });
  return table;
}

/** Stylesheets translate with a few alphabets over and over, so their tables are kept. */
function translationFor(from: string, to: string): Translation {
  const known = translations.get(from) ?? [];
  for (const entry of known) if (entry.to === to) return entry.table;
  if (translations.size >= MOST_TRANSLATIONS) translations.clear();
  const table = buildTranslation(from, to);
  translations.set(from, [{ to, table }, ...known.slice(0, 3)]);
  return table;
}

function translate(text: string, from: string, to: string): string {
  if (text === '' || from === '') return text;
  const table = translationFor(from, to);
  let result = '';
  let copied = 0;
  for (let index = 0; index < text.length;) {
    const code = text.codePointAt(index)!;
    const next = index + (code > 0xffff ? 2 : 1);
    const replacement = code < table.length ? table[code] : undefined;
    if (replacement !== undefined) {
      result += copied < index ? text.slice(copied, index) + replacement : replacement;
      copied = next;
    }
    index = next;
  }
  return copied === 0 ? text : result + text.slice(copied);
}

/** The characters of XML 1.1, which trees may hold. The serializer refuses those that its version lacks. */
function characterFor({ value }: IntegerValue): string {
  const allowed =
    (value > 0 && value < 0xd800) ||
    (value >= 0xe000 && value <= 0xfffd) ||
    (value >= 0x10000 && value <= 0x10ffff);
  if (!allowed) fail('FOCH0001', `The code point ${value} is not a character that XML allows.`);
  return String.fromCodePoint(Number(value));
}

function normalizeUnicode(text: string | null, form = 'NFC'): string {
  const name = trimSpace(form).toUpperCase();
  if (text === null || name === '') return text ?? '';
  if (/^NFK?[CD]$/.test(name)) return text.normalize(name);
  return fail('FOCH0003', `The normalization form ${quote(form)} is not supported.`, {
    remedy: 'Use NFC, NFD, NFKC or NFKD.',
  });
}

stringFunctions.defineContextual(
  'concat(xs:anyAtomicType?, xs:anyAtomicType?, ...) as xs:string',
  (_context, site, ...values: (Atomic | null)[]) => {
    let text = '';
    for (const value of values) text += stringAt(site, value);
    return text;
  },
  { selfContained: true },
);
stringFunctions.define(
  'string-join(xs:anyAtomicType*, [xs:string]) as xs:string',
  (values: readonly Atomic[], separator = '') => values.map((value) => atomicToString(value)).join(separator),
);
stringFunctions.define(
  'substring(xs:string?, xs:double, [xs:double]) as xs:string',
  (text: string | null, start: number, length?: number) => substring(text ?? '', start, length),
);
stringFunctions.define(
  'string-length([xs:string?]) as int',
  (text: string | null) => stringLength(text ?? ''),
  { lastDefaultsTo: 'context-string' },
);
stringFunctions.define(
  'normalize-space([xs:string?]) as xs:string',
  (text: string | null) => normalizeSpace(text ?? ''),
  { lastDefaultsTo: 'context-string' },
);
stringFunctions.define('normalize-unicode(xs:string?, [xs:string]) as xs:string', normalizeUnicode);
stringFunctions.define(
  'upper-case(xs:string?) as xs:string',
  (text: string | null) => text?.toUpperCase() ?? '',
);
stringFunctions.define(
  'lower-case(xs:string?) as xs:string',
  (text: string | null) => text?.toLowerCase() ?? '',
);
stringFunctions.define(
  'translate(xs:string?, xs:string, xs:string) as xs:string',
  (text: string | null, from: string, to: string) => translate(text ?? '', from, to),
);
stringFunctions.define('codepoints-to-string(xs:integer*) as xs:string', (codes: readonly IntegerValue[]) =>
  codes.map(characterFor).join(''),
);
stringFunctions.define('string-to-codepoints(xs:string?) as xs:integer*', (text: string | null) =>
  Array.from(text ?? '', (character) => integer(character.codePointAt(0)!)),
);
