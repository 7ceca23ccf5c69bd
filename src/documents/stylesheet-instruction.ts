import type { Location } from '../diagnostics/diagnostic.js';
import { trimSpace } from '../tree/characters.js';
import { asBuffer, declaredEncoding, decodeLoosely, evidentEncoding } from '../xml/encoding.js';
import { EntityText } from '../xml/entity-text.js';
import { predefinedEntity } from '../xml/references.js';

export interface StylesheetInstruction {
  /** To be resolved against the document. One that starts with `#` names an embedded stylesheet. */
  readonly href: string;
  readonly location: Location;
  /** The local name of the root element, if the text gets that far. */
  readonly rootName?: string;
}

const XSLT_MEDIA_TYPE =
  /^(text|application)\/(xslt?|xml|xslt?\+xml|x-xslt?|xhtml\+xml|(rss|atom)\+xml)\s*(;|$)/i;
const PSEUDO_ATTRIBUTE = /\s*([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*))/gy;
/** The next piece of a prolog: a comment, an instruction, a literal, the start of a declaration, or plain text. */
const PROLOG_TOKEN = /<!--[^]*?-->|<\?[^]*?\?>|"[^"]*"|'[^']*'|<!(?=[A-Za-z])|[^<"']+/gy;
/** Enough for nearly every prolog, so that a large file is not decoded just to be looked at. */
const FIRST_BYTES = 4096;

function expandReferences(value: string): string {
  return value.replace(
    /&(?:#x([0-9A-Fa-f]+)|#(\d+)|(\w+));/g,
    (written, hex?: string, decimal?: string, name?: string) => {
      if (name) return predefinedEntity(name) ?? written;
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      return code <= 0x10ffff ? String.fromCodePoint(code) : written;
    },
  );
}

/** The `href` of an instruction that names the XSLT stylesheet which a browser would apply. */
function xsltHref(body: string): string | undefined {
  const settings = new Map<string, string>();
  for (const [, name, double, single, bare] of body.matchAll(PSEUDO_ATTRIBUTE)) {
    settings.set(name.toLowerCase(), trimSpace(expandReferences(double ?? single ?? bare)));
  }
  const href = settings.get('href');
  const type = settings.get('type');
  if (!href || settings.get('alternate') === 'yes') return undefined;
  const isXslt = type ? XSLT_MEDIA_TYPE.test(type) : /\.xslt?([?#]|$)/i.test(href);
  return isXslt ? href : undefined;
}

/** Undefined if the text ends before the prolog does. */
function searchProlog(raw: string, uri: string, isWhole: boolean): StylesheetInstruction | null | undefined {
  const text = raw.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (/^\s*[^\s<]/.test(text)) return null;
  let end = 0;
  let found: StylesheetInstruction | null = null;
  for (const { 0: token, index } of text.matchAll(PROLOG_TOKEN)) {
    end = index + token.length;
    const href = /^<\?xml-stylesheet\s/.test(token) && xsltHref(token.slice('<?xml-stylesheet'.length, -2));
    if (href) found ??= { href, location: new EntityText(text, uri).locationAt(index, token.length) };
  }
  const rootName = /^<(?![!?])(?:[^\s/>:]*:)?([^\s/>]*)[\s/>]/.exec(text.slice(end))?.[1];
  if (rootName === undefined && !isWhole) return undefined;
  return found && { ...found, rootName };
}

/**
 * The first `xml-stylesheet` instruction for XSLT before the root element. Only the prolog is looked at, and
 * nothing is an error: the file need not be well formed, or XML at all.
 */
export function findStylesheetInstruction(
  content: string | Uint8Array,
  uri: string,
): StylesheetInstruction | null {
  if (typeof content === 'string') return searchProlog(content, uri, true) ?? null;
  const bytes = asBuffer(content);
  const encoding = evidentEncoding(bytes) ?? declaredEncoding(bytes) ?? 'UTF-8';
  // A file that declares a wide encoding and is not in it must still be found, so that it is reported.
  const decode = (part: Buffer): string => {
    const text = decodeLoosely(part, encoding);
    return text?.includes('<') ? text : part.toString('utf8');
  };
  const early = searchProlog(decode(bytes.subarray(0, FIRST_BYTES)), uri, bytes.length <= FIRST_BYTES);
  return early === undefined ? (searchProlog(decode(bytes), uri, true) ?? null) : early;
}
