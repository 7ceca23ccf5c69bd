import { NCNAME_CHARS, NCNAME_START_CHARS } from '../tree/characters.js';
import type { Namespaces } from '../tree/namespaces.js';
import { qname, type QName } from '../tree/qname.js';

const NAME_CHARACTER = 1;
const NAME_START = 2;

const ASCII_CLASSES = new Uint8Array(128)
  .fill(NAME_CHARACTER, 0x2d, 0x2f) // - .
  .fill(NAME_CHARACTER, 0x30, 0x3a) // digits
  .fill(NAME_START, 0x3a, 0x3b) // :
  .fill(NAME_START, 0x41, 0x5b)
  .fill(NAME_START, 0x5f, 0x60) // _
  .fill(NAME_START, 0x61, 0x7b);

let unicodeToken: RegExp | undefined;
let unicodeStart: RegExp | undefined;

/** The end of the run of name characters at `start`. */
export function tokenEnd(text: string, start: number): number {
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code >= 128) {
      unicodeToken ??= new RegExp(`[${NCNAME_CHARS}:]*`, 'uy');
      unicodeToken.lastIndex = end;
      unicodeToken.test(text);
      return unicodeToken.lastIndex;
    }
    if (ASCII_CLASSES[code] === 0) break;
  }
  return end;
}

export function startsName(text: string, offset: number): boolean {
  if (offset >= text.length) return false;
  const code = text.charCodeAt(offset);
  if (code < 128) return ASCII_CLASSES[code] === NAME_START;
  unicodeStart ??= new RegExp(`[${NCNAME_START_CHARS}]`, 'uy');
  unicodeStart.lastIndex = offset;
  return unicodeStart.test(text);
}

/** The end of the name at `start`, or `start` if there is none. */
export function nameEnd(text: string, start: number): number {
  return startsName(text, start) ? tokenEnd(text, start) : start;
}

/** A name as it is written in a tag, with all that can be worked out once for every use of it. */
export class LexicalName {
  readonly prefix: string;
  readonly local: string;
  /** Whether it is a QName: at most one colon, with a name on each side. */
  readonly isQualified: boolean;
  /** For `xmlns` and `xmlns:p`, the prefix that is declared. */
  readonly declares: string | null;
  private unprefixed: QName | null = null;
  private scope: Namespaces | null = null;
  private inScope: QName | null = null;

  constructor(readonly text: string) {
    const colon = text.indexOf(':');
    this.prefix = colon < 0 ? '' : text.slice(0, colon);
    this.local = text.slice(colon + 1);
    this.isQualified = colon !== 0 && startsName(this.local, 0) && !this.local.includes(':');
    this.declares = text === 'xmlns' ? '' : this.prefix === 'xmlns' ? this.local : null;
  }

  /** Null if the prefix is not bound. */
  ofElement(namespaces: Namespaces): QName | null {
    if (namespaces !== this.scope) {
      const uri = namespaces.uriFor(this.prefix);
      this.inScope = uri === undefined ? null : qname(this.local, uri, this.prefix);
      this.scope = namespaces;
    }
    return this.inScope;
  }

  ofAttribute(namespaces: Namespaces): QName | null {
    return this.prefix === '' ? (this.unprefixed ??= qname(this.local)) : this.ofElement(namespaces);
  }
}

const SLOTS = 8192;
/** Names by a hash of their characters, so that a known one is found without making a string of it. */
let recentNames: (LexicalName | undefined)[] | undefined;

/** The name at `start`, or null if there is none. */
export function readName(text: string, start: number): LexicalName | null {
  let end = start;
  let hash = 0;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code >= 128) {
      const last = tokenEnd(text, end);
      for (; end < last; end++) hash = (Math.imul(hash, 31) + text.charCodeAt(end)) | 0;
      break;
    }
    if (ASCII_CLASSES[code] === 0) break;
    hash = (Math.imul(hash, 31) + code) | 0;
  }
  const slot = (hash ^ (hash >>> 13)) & (SLOTS - 1);
  const known = (recentNames ??= new Array<LexicalName | undefined>(SLOTS).fill(undefined))[slot];
  if (known !== undefined && known.text.length === end - start && text.startsWith(known.text, start)) {
    return known;
  }
  if (!startsName(text, start)) return null;
  // Names outlive their document, and a slice would keep all its text alive.
  return (recentNames[slot] = new LexicalName(detach(text.slice(start, end))));
}

/** A copy of a string that shares no memory with the one that it was cut from. */
export function detach(slice: string): string {
  return slice.length < 13 ? slice : Buffer.from(slice, 'utf16le').toString('utf16le');
}
