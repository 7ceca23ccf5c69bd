/* eslint-disable no-control-regex -- control characters are what these expressions look for */
import { fail } from '../diagnostics/error.js';
import { percentEncode } from '../tree/uri.js';
import { decimalReference, describeCharacter, type Escape } from './expansion.js';

/** How one output method escapes text and attribute values. */
export interface Escapes {
  readonly text: Escape;
  readonly attribute: Escape;
}

/** `special` is global and matches one code unit. Most values have no match, and come back as they are. */
function escaping(special: RegExp, replace: Escape): Escape {
  return (value) => {
    special.lastIndex = 0;
    if (!special.test(value)) return value;
    let result = '';
    let copied = 0;
    do {
      const index = special.lastIndex - 1;
      result += value.slice(copied, index) + replace(value[index]);
      copied = index + 1;
    } while (special.test(value));
    return result + value.slice(copied);
  };
}

/** Saxon writes a quotation mark as a number, and xsltproc by its name. */
function entityOr(otherwise: Escape, quotationMark = '&#34;'): Escape {
  return (character) => {
    switch (character) {
      case '&':
        return '&amp;';
      case '<':
        return '&lt;';
      case '>':
        return '&gt;';
      case '"':
        return quotationMark;
      case '\xA0':
        return '&nbsp;';
      default:
        return otherwise(character);
    }
  };
}

function hexReference(character: string): string {
  return `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`;
}

function refuseInXml(character: string, version: string): never {
  return fail(
    'SERE0006',
    `XML ${version} does not allow the character ${describeCharacter(character)} here`,
    {
      remedy: 'Remove it with translate(). With version="1.1", text and attributes may hold it.',
    },
  );
}

function xml10Reference(character: string): string {
  const allowed = character > ' ' || '\t\n\r'.includes(character);
  return allowed ? hexReference(character) : refuseInXml(character, '1.0');
}

function html4Reference(character: string): string {
  if (character === '\r') return hexReference(character);
  return fail('SERE0014', `HTML 4 does not allow the control character ${describeCharacter(character)}`, {
    remedy: 'It often comes from windows-1252 text that was read as ISO-8859-1. Check the source encoding.',
  });
}

function xmlEscapes(reference: Escape): Escapes {
  return {
    text: escaping(/[&<>\x00-\x08\x0B-\x1F\x7F-\x9F\u2028]/g, entityOr(reference)),
    attribute: escaping(/[&<>"\x00-\x1F\x7F-\x9F\u2028]/g, entityOr(reference)),
  };
}

function htmlEscapes(reference: Escape): Escapes {
  return {
    text: escaping(/[&<>\x00-\x08\x0B-\x1F\x7F-\xA0]/g, entityOr(reference)),
    attribute: escaping(/&(?!\{)|[>"\x00-\x08\x0B-\x1F\x7F-\xA0]/g, entityOr(reference)),
  };
}

export const XML_10 = xmlEscapes(xml10Reference);
export const XML_11 = xmlEscapes(hexReference);
export const HTML_4 = htmlEscapes(html4Reference);
export const HTML_5 = htmlEscapes(hexReference);

export const XSLT10_XML: Escapes = {
  text: escaping(/[&<>\x00-\x08\x0B-\x1F]/g, entityOr(decimalReference)),
  attribute: escaping(/[&<>"\x00-\x1F]/g, entityOr(decimalReference, '&quot;')),
};

/** Quotation marks are left for `quote` to deal with. */
export const XSLT10_HTML: Escapes = {
  text: escaping(/[&<>]/g, entityOr(decimalReference)),
  attribute: escaping(/&(?!\{[^}]*\})|[<>]/g, entityOr(decimalReference)),
};

/** Refuses the control characters that XML allows at most as references, for comments and instructions. */
export function requireXmlCharacters(value: string, version: string): void {
  const restricted =
    version === '1.1' ? /[\x00-\x08\x0B\x0C\x0E-\x1F\x7F-\x84\x86-\x9F]/ : /[\x00-\x08\x0B\x0C\x0E-\x1F]/;
  const match = restricted.exec(value);
  if (match) refuseInXml(match[0], version);
}

/** Delimits a value with whichever quotation mark it does not hold. */
export function quote(value: string): string {
  if (!value.includes('"')) return `"${value}"`;
  return value.includes("'") ? `"${value.replaceAll('"', '&quot;')}"` : `'${value}'`;
}

/** Normalization and then `fn:escape-html-uri`. */
export function escapeUri(value: string): string {
  return /[^ -~]/.test(value) ? value.normalize('NFC').replace(/[^ -~]+/g, percentEncode) : value;
}

/** xsltproc drops leading spaces, and also escapes the ASCII characters that RFC 2396 excludes. */
export function escapeXslt10Uri(value: string): string {
  if (!/[^\w.!~*'()@/:=?;#%&,+<>-]/.test(value)) return value;
  return value.replace(/^[ \t\r\n]+/, '').replace(/[^\w.!~*'()@/:=?;#%&,+<>-]+/g, percentEncode);
}
