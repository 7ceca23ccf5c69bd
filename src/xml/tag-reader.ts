import { locationOf } from '../tree/accessors.js';
import type { XdmNode } from '../tree/node.js';
import type { EntityText } from './entity-text.js';
import type { GeneralEntities } from './general-entities.js';
import type { LineCounter } from './line-counter.js';
import { nameEnd, readName, type LexicalName } from './names.js';
import type { StartTag } from './start-tag.js';

const QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;

const HTML_VOID_ELEMENTS = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;

function skipSpace(text: string, start: number): number {
  let offset = start;
  // Of the characters that XML allows, only whitespace lies below "!".
  while (offset < text.length && text.charCodeAt(offset) <= 0x20) offset++;
  return offset;
}

/** Reads the attribute whose name is at `start` into the tag, and returns its end. */
function readAttribute(
  tag: StartTag,
  name: LexicalName,
  start: number,
  lines: LineCounter,
  entities: GeneralEntities,
): number {
  const { source } = tag;
  const { text } = source;
  let offset = skipSpace(text, start + name.text.length);
  if (text.charCodeAt(offset) !== EQUALS) {
    source.fail(start, `The attribute "${name.text}" has no value.`, {
      length: name.text.length,
      remedy: `XML needs one: ${name.text}="…". If this is text, a quote before it is missing or one too many.`,
    });
  }
  offset = skipSpace(text, offset + 1);
  const quote = text.charCodeAt(offset);
  if (quote !== QUOTE && quote !== APOSTROPHE) {
    source.expected(offset, `the value of "${name.text}" in quotes`, 'Put it between straight quotes: "…".');
  }
  const valueStart = ++offset;
  let isPlain = true;
  for (; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code > LESS_THAN) continue;
    if (code === quote) break;
    if (code < 0x20 || code === AMPERSAND || code === LESS_THAN) isPlain = false;
  }
  if (offset === text.length) {
    source.fail(valueStart - 1, `The value of "${name.text}" has no closing quote.`);
  }
  const value = isPlain
    ? text.slice(valueStart, offset)
    : entities.attributeValue(source, valueStart, offset);
  lines.moveTo(valueStart);
  tag.add(name, value, start, lines.line, lines.column);
  return offset + 1;
}

/** Reads the start tag at `start` into `tag`, and returns the offset of its final `>` or `/>`. */
export function readStartTag(
  tag: StartTag,
  start: number,
  lines: LineCounter,
  entities: GeneralEntities,
): number {
  const { source } = tag;
  const { text } = source;
  tag.name =
    readName(text, start + 1) ??
    source.expected(start + 1, 'an element name after "<"', 'Write &lt; for the character "<" itself.');
  lines.moveTo(start);
  tag.offset = start;
  tag.line = lines.line;
  tag.column = lines.column;
  tag.length = 0;
  for (let end = start + 1 + tag.name.text.length; ;) {
    const offset = skipSpace(text, end);
    const code = text.charCodeAt(offset);
    if (code === GREATER_THAN || (code === SLASH && text.charCodeAt(offset + 1) === GREATER_THAN)) {
      return offset;
    }
    const name =
      readName(text, offset) ??
      source.expected(offset, `an attribute, ">" or "/>" in the tag <${tag.name.text}>`);
    if (offset === end) source.expected(offset, 'a space between attributes');
    end = readAttribute(tag, name, offset, lines, entities);
  }
}

/** Reports an element that is still open at `offset`, where it should have ended. */
export function rejectUnclosed(
  source: EntityText,
  offset: number,
  element: XdmNode,
  message: string,
  length?: number,
): never {
  const name = element.name.lexical;
  const location = locationOf(element);
  return source.fail(offset, message, {
    length,
    notes: [
      { message: `<${name}> starts here.`, location: location && { ...location, length: name.length + 1 } },
    ],
    remedy: HTML_VOID_ELEMENTS.test(name)
      ? `In XML an empty element is written <${name}/>.`
      : `Close it with </${name}>.`,
  });
}

/** Reads the end tag at `start`, which must be that of `open`, and returns its end. */
export function readEndTag(source: EntityText, start: number, open: XdmNode | null): number {
  const { text } = source;
  const nameStart = start + 2;
  if (open !== null && text.startsWith(open.name.lexical, nameStart)) {
    const close = skipSpace(text, nameStart + open.name.lexical.length);
    if (text.charCodeAt(close) === GREATER_THAN) return close + 1;
  }
  const end = nameEnd(text, nameStart);
  const name = text.slice(nameStart, end);
  if (name === '') source.expected(nameStart, 'an element name after "</"');
  const length = name.length + 3;
  if (open === null) source.fail(start, `The end tag </${name}> has no start tag.`, { length });
  if (name === open.name.lexical) source.expected(skipSpace(text, end), `">" at the end of </${name}>`);
  return rejectUnclosed(
    source,
    start,
    open,
    `Expected </${open.name.lexical}>, but found </${name}>.`,
    length,
  );
}
