import { createRequire } from 'node:module';
import type * as Entities from 'entities/decode';
import { indexOrEnd } from '../../tree/characters.js';

/** Characters stay escaped in `value`, which lies at `start` in the page. */
export interface ScannedAttribute {
  readonly name: string;
  readonly value: string;
  readonly start: number;
}

type TagVisitor = (tag: string, attributes: ScannedAttribute[]) => void;

const BANG = 0x21;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;

/** Elements whose content is not markup. */
const RAW_TEXT_ENDS = new Map([
  ['script', /<\/script/gi],
  ['style', /<\/style/gi],
  ['textarea', /<\/textarea/gi],
  ['title', /<\/title/gi],
  ['xmp', /<\/xmp/gi],
]);

const SHORTEST_RAW_TEXT_NAME = Math.min(...[...RAW_TEXT_ENDS.keys()].map((name) => name.length));

function isHtmlSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d || code === 0x0c;
}

function isAsciiLetter(code: number): boolean {
  const lowerCase = code | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x7a;
}

function skipSpace(html: string, start: number): number {
  let position = start;
  while (position < html.length && isHtmlSpace(html.charCodeAt(position))) position++;
  return position;
}

/** The end of a name, or of a value without quotes, in which a slash or an equals sign is nothing special. */
function endOfWord(html: string, start: number, isName: boolean): number {
  for (let position = start; position < html.length; position++) {
    const code = html.charCodeAt(position);
    if (code > GREATER_THAN) continue;
    if (code === GREATER_THAN || isHtmlSpace(code)) return position;
    if (isName && (code === SLASH || code === EQUALS)) return position;
  }
  return html.length;
}

/** Adds the attribute whose name is at `start`, and returns its end. */
function readAttribute(html: string, start: number, attributes: ScannedAttribute[]): number {
  const nameEnd = endOfWord(html, start + 1, true);
  const name = html.slice(start, nameEnd).toLowerCase();
  const equals = skipSpace(html, nameEnd);
  if (html.charCodeAt(equals) !== EQUALS) {
    attributes.push({ name, value: '', start: nameEnd });
    return nameEnd;
  }
  const opening = skipSpace(html, equals + 1);
  const mark = html.charCodeAt(opening);
  const closing = mark === QUOTE || mark === APOSTROPHE ? html.indexOf(html[opening], opening + 1) : -1;
  if (closing >= 0) {
    attributes.push({ name, value: html.slice(opening + 1, closing), start: opening + 1 });
    return closing + 1;
  }
  const end = endOfWord(html, opening, false);
  attributes.push({ name, value: html.slice(opening, end), start: opening });
  return end;
}

/** Adds the attributes of the tag whose name ends at `start`, and returns the position of its `>`. */
function readAttributes(html: string, start: number, attributes: ScannedAttribute[]): number {
  let position = start;
  while (position < html.length) {
    const code = html.charCodeAt(position);
    if (code === GREATER_THAN) break;
    position = code === SLASH || isHtmlSpace(code) ? position + 1 : readAttribute(html, position, attributes);
  }
  return position;
}

/**
 * Visits the start tags of serialized HTML that have attributes. Working on the final text, it also sees
 * markup written with output escaping disabled, and a caller can edit a value and keep every other byte.
 */
export function scanHtml(html: string, visit: TagVisitor): void {
  for (let opening = html.indexOf('<'); opening >= 0;) {
    opening = html.indexOf('<', readMarkup(html, opening + 1, visit));
  }
}

/** Reads what follows a `<`, and returns the position from which there can be markup again. */
function readMarkup(html: string, start: number, visit: TagVisitor): number {
  const first = html.charCodeAt(start);
  if (first === BANG && html.startsWith('--', start + 1)) return indexOrEnd(html, '-->', start + 1);
  if (!isAsciiLetter(first)) return start;
  const nameEnd = endOfWord(html, start, true);
  // Most tags have no attributes, and a name too short for an element with raw text.
  if (nameEnd - start < SHORTEST_RAW_TEXT_NAME && html.charCodeAt(nameEnd) === GREATER_THAN) return nameEnd;

  const tag = html.slice(start, nameEnd).toLowerCase();
  const attributes: ScannedAttribute[] = [];
  const end = readAttributes(html, nameEnd, attributes);
  if (attributes.length > 0) visit(tag, attributes);

  const rawTextEnd = RAW_TEXT_ENDS.get(tag);
  if (!rawTextEnd || html.charCodeAt(end - 1) === SLASH) return end;
  rawTextEnd.lastIndex = end;
  return rawTextEnd.test(html) ? rawTextEnd.lastIndex : html.length;
}

export function unescapeAttribute(value: string): string {
  if (!value.includes('&')) return value;
  if (!/&(?!amp;)/.test(value)) return value.replaceAll('&amp;', '&');
  return (createRequire(import.meta.url)('entities/decode') as typeof Entities).decodeHTMLAttribute(value);
}
