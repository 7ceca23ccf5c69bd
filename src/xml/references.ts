import { codePointName, type EntityText } from './entity-text.js';
import { nameEnd } from './names.js';

const CHARACTER_REFERENCE = /&#(?:x([0-9A-Fa-f]+)|([0-9]+));/y;

export function predefinedEntity(name: string): string | undefined {
  switch (name) {
    case 'lt':
      return '<';
    case 'gt':
      return '>';
    case 'amp':
      return '&';
    case 'quot':
      return '"';
    case 'apos':
      return "'";
  }
  return undefined;
}

function isCharacter(code: number, version: EntityText['version']): boolean {
  if (code < 0x20) return version === '1.1' ? code > 0 : code === 0x09 || code === 0x0a || code === 0x0d;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** The character that the reference at `offset` stands for. The reference ends at the next semicolon. */
export function readCharacterReference(
  source: EntityText,
  offset: number,
  version: EntityText['version'],
): string {
  CHARACTER_REFERENCE.lastIndex = offset;
  const match = CHARACTER_REFERENCE.exec(source.text);
  if (!match) {
    source.fail(offset, 'This character reference is not complete.', {
      length: 2,
      remedy: 'Write it as &#233; or &#xE9;, or write &amp; for the character "&" itself.',
    });
  }
  const code = match[1] ? parseInt(match[1], 16) : Number(match[2]);
  if (isCharacter(code, version)) return String.fromCodePoint(code);
  const character = code > 0x10ffff ? 'a number beyond Unicode' : codePointName(code);
  return source.fail(offset, `This refers to ${character}, which is not allowed in XML ${version}.`, {
    length: match[0].length,
  });
}

/** The name in the reference whose `&` or `%` is at `offset`. */
export function readEntityName(source: EntityText, offset: number): string {
  const { text } = source;
  const end = nameEnd(text, offset + 1);
  const name = text.slice(offset + 1, end);
  if (name !== '' && text.charCodeAt(end) === 0x3b) return name;
  const sign = text[offset];
  const escape = `Write ${sign === '&' ? '&amp;' : '&#37;'} for the character "${sign}" itself`;
  const length = end - offset;
  if (name === '') {
    source.fail(offset, `A bare "${sign}" is not allowed here.`, { length, remedy: `${escape}.` });
  }
  return source.fail(offset, `"${sign}${name}" is not followed by the ";" that ends a reference.`, {
    length,
    remedy: `${escape}, in URLs too; or end the reference with ";".`,
  });
}
