/**
 * An interned name. Two QNames are the same object when their prefix agrees too, and have the same
 * fingerprint when only their URI and local part agree. Fingerprints depend on the order of interning, so
 * they must never decide the order of anything that is output.
 */
export interface QName {
  readonly prefix: string;
  readonly uri: string;
  readonly local: string;
  /** `prefix:local`, or `local`. */
  readonly lexical: string;
  /** `Q{uri}local`, or `local` for a name in no namespace. The key of a name in maps and options. */
  readonly expanded: string;
  readonly fingerprint: number;
}

/** By URI, then prefix, then local part. It only grows, so sharing it changes no result. */
const pool = new Map<string, Map<string, Map<string, QName>>>();
const plainNames = new Map<string, QName>();
pool.set('', new Map([['', plainNames]]));
let fingerprints = 0;

/** The one copy that V8 keeps of a property name. It compares with a literal by address, not by content. */
function interned(text: string): string {
  const holder: Record<string, null> = Object.create(null);
  holder[text] = null;
  return Object.keys(holder)[0];
}

function namesIn(uri: string, prefix: string): Map<string, QName> {
  let prefixes = pool.get(uri);
  if (!prefixes) pool.set(uri, (prefixes = new Map()));
  let locals = prefixes.get(prefix);
  if (!locals) prefixes.set(prefix, (locals = new Map()));
  return locals;
}

function newName(local: string, uri: string, prefix: string): QName {
  return {
    prefix,
    uri,
    local,
    lexical: prefix ? `${prefix}:${local}` : local,
    expanded: uri ? `Q{${uri}}${local}` : local,
    fingerprint: prefix ? qname(local, uri).fingerprint : fingerprints++,
  };
}

export function qname(local: string, uri = '', prefix = ''): QName {
  const locals = uri === '' && prefix === '' ? plainNames : namesIn(uri, prefix);
  let name = locals.get(local);
  if (name === undefined) {
    name = newName(interned(local), uri && interned(uri), prefix);
    locals.set(name.local, name);
  }
  return name;
}

/** The name of nodes that have none. */
export const NO_NAME = qname('');

/** Reads `Q{uri}local`, `{uri}local` or a name in no namespace. */
export function parseExpandedName(text: string): QName {
  const match = /^Q?\{([^{}]*)\}(.*)$/s.exec(text);
  return match ? qname(match[2], match[1].trim()) : qname(text);
}
