import { createRequire } from 'node:module';
import type * as Entities from 'entities/decode';

/** Characters stay escaped in `value`, which lies at `start` in the page. */
export interface ScannedAttribute {
  readonly name: string;
  readonly value: string;
  readonly start: number;
}

/** Most tags have no attributes, and this lets the regular expression engine pass over them. */
const TAG_START = /<(?:!--|([a-z][^\s/>]*)(?=[\s/])|(script|style|textarea|title|xmp)(?=>))/gi;
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/y;

/** Elements whose content is not markup. */
const RAW_TEXT_ENDS = new Map([
  ['script', /<\/script/gi],
  ['style', /<\/style/gi],
  ['textarea', /<\/textarea/gi],
  ['title', /<\/title/gi],
  ['xmp', /<\/xmp/gi],
]);

/**
 * Visits the start tags of serialized HTML that have attributes. Working on the final text, it also sees
 * markup written with output escaping disabled, and a caller can edit a value and keep every other byte.
 */
export function scanHtml(html: string, visit: (tag: string, attributes: ScannedAttribute[]) => void): void {
  let position = 0;
  for (;;) {
    TAG_START.lastIndex = position;
    const opening = TAG_START.exec(html);
    if (opening === null) return;
    position = TAG_START.lastIndex;
    const tag = (opening[1] ?? opening[2])?.toLowerCase();
    if (tag === undefined) {
      position = html.indexOf('-->', position - 2);
      if (position < 0) return;
      continue;
    }

    const attributes: ScannedAttribute[] = [];
    ATTRIBUTE.lastIndex = position;
    for (let match; html[position] !== '>' && (match = ATTRIBUTE.exec(html)) !== null;) {
      position = ATTRIBUTE.lastIndex;
      const inQuotes = match[2] ?? match[3];
      const quoted = inQuotes !== undefined;
      const value = inQuotes ?? match[4] ?? '';
      const start = position - value.length - Number(quoted);
      attributes.push({ name: match[1].toLowerCase(), value, start });
    }
    if (attributes.length > 0) visit(tag, attributes);

    const rawTextEnd = RAW_TEXT_ENDS.get(tag);
    if (rawTextEnd && !/^\s*\/>/.test(html.slice(position, position + 8))) {
      rawTextEnd.lastIndex = position;
      if (!rawTextEnd.test(html)) return;
      position = rawTextEnd.lastIndex;
    }
  }
}

export function unescapeAttribute(value: string): string {
  if (!value.includes('&')) return value;
  if (!/&(?!amp;)/.test(value)) return value.replaceAll('&amp;', '&');
  return (createRequire(import.meta.url)('entities/decode') as typeof Entities).decodeHTMLAttribute(value);
}
