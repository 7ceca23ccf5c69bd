import { isNCName, normalizeSpace, splitQName, trimSpace } from './characters.js';
import type { Namespaces } from './namespaces.js';
import { qname, type QName } from './qname.js';

/** Reads `local`, `prefix:local` or `Q{uri}local`. */
export function resolveEQName(
  text: string,
  namespaces: Namespaces,
  defaultUri = '',
): QName | 'malformed' | 'undeclared' {
  if (isNCName(text)) return qname(text, defaultUri);
  const token = trimSpace(text);
  if (token.startsWith('Q{')) {
    const match = /^Q\{([^{}]*)\}(.*)$/s.exec(token);
    return match && isNCName(match[2]) ? qname(match[2], normalizeSpace(match[1])) : 'malformed';
  }
  const parts = splitQName(token);
  if (!parts) return 'malformed';
  const [prefix, local] = parts;
  const uri = prefix === '' ? defaultUri : namespaces.uriFor(prefix);
  return uri === undefined ? 'undeclared' : qname(local, uri, prefix);
}
