import type { Stats } from 'node:fs';
import type { ResourceErrorCategory } from './error.js';

/** One thing that a piece of work looked at. Plain data, so that it crosses threads and is stored as JSON. */
export interface Read {
  /** A listing's URI is that of the collection: a folder, a glob or a `?select=` query. */
  readonly kind: 'content' | 'listing';
  readonly uri: string;
  /** Of the bytes, or of the members' relative names. Null if the look-up failed. */
  readonly hash: string | null;
  readonly failure?: ResourceErrorCategory;
  /** A file's size and times. While they stay the same, it need not be read to be compared. */
  readonly stamp?: string;
}

/** File systems round times, by up to two seconds, so a file this young could change again unnoticed. */
const SETTLING_MILLISECONDS = 2000;

export function stampOf(stats: Stats): string | undefined {
  if (Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) < SETTLING_MILLISECONDS) return undefined;
  return `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}

export function contentHash(content: string | Uint8Array): string {
  return process.getBuiltinModule('node:crypto').hash('sha256', content, 'base64url').slice(0, 22);
}

export function isSameVersion(one: Read, other: Read): boolean {
  return one.hash === other.hash && one.failure === other.failure;
}

export function readKey(read: Read): string {
  return read.kind === 'content' ? read.uri : `listing ${read.uri}`;
}
