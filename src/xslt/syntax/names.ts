/** The lexical forms that attribute values share. */
import { fail } from '../../diagnostics/error.js';
import { trimSpace } from '../../tree/characters.js';
import * as uris from '../../tree/namespace-uris.js';
import { resolveEQName } from '../../tree/eqname.js';
import type { Namespaces } from '../../tree/namespaces.js';
import type { QName } from '../../tree/qname.js';

export function isReservedNamespace(uri: string): boolean {
  if (uri === '') return false;
  const { XSLT_NS, FN_NS, MATH_NS, MAP_NS, ARRAY_NS, XML_NS, XS_NS, XSI_NS, ERR_NS, XMLNS_NS } = uris;
  return [XSLT_NS, FN_NS, MATH_NS, MAP_NS, ARRAY_NS, XML_NS, XS_NS, XSI_NS, ERR_NS, XMLNS_NS].includes(uri);
}

/** For a name that is computed while the stylesheet runs. */
export function requireEQName(text: string, namespaces: Namespaces, code: string, defaultUri = ''): QName {
  const name = resolveEQName(text, namespaces, defaultUri);
  if (name === 'malformed') return fail(code, `"${text}" is not a valid name.`);
  return name === 'undeclared' ? fail(code, `The prefix of "${text}" is not declared.`) : name;
}

/** Undefined if the text is no boolean. */
export function readBoolean(text: string): boolean | undefined {
  const token = trimSpace(text);
  if (token === 'yes' || token === 'true' || token === '1') return true;
  return token === 'no' || token === 'false' || token === '0' ? false : undefined;
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(trimSpace(text));
}
