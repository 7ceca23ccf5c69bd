import type { Location } from '../diagnostics/diagnostic.js';
import { trimSpace } from '../tree/characters.js';
import { EntityText } from '../xml/entity-text.js';
import { predefinedEntity } from '../xml/references.js';
import { headOf, prologTokens } from './prolog.js';

export interface StylesheetInstruction {
  /** To be resolved against the document. One that starts with `#` names an embedded stylesheet. */
  readonly href: string;
  readonly location: Location;
}

const XSLT_MEDIA_TYPE =
  /^(text|application)\/(xslt?|xml|xslt?\+xml|x-xslt?|xhtml\+xml|(rss|atom)\+xml)\s*(;|$)/i;
const PSEUDO_ATTRIBUTE = /\s*([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*))/gy;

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

/** The first `xml-stylesheet` instruction for XSLT before the root element. */
export function findStylesheetInstruction(
  content: string | Uint8Array,
  uri: string,
): StylesheetInstruction | null {
  const head = headOf(content);
  for (const { 0: token, index } of prologTokens(head)) {
    if (!/^<\?xml-stylesheet\s/.test(token)) continue;
    const href = xsltHref(token.slice('<?xml-stylesheet'.length, -2));
    if (href) return { href, location: new EntityText(head, uri).locationAt(index, token.length) };
  }
  return null;
}
