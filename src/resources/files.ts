import {
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { didYouMean } from '../diagnostics/suggest.js';
import { ResourceError } from './error.js';
import type { AccessPolicy } from './policy.js';
import { contentHash, stampOf } from './reads.js';
import { filePathOf } from './uris.js';

export interface FileContent {
  readonly uri: string;
  readonly content: Uint8Array;
  readonly stamp: string | undefined;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

/** Suggestions are for typing errors; a folder of generated names is not worth searching at each miss. */
const MOST_BYTES_OF_FOLDER_FOR_SUGGESTIONS = 16_384;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function statsOf(path: string, stat: typeof statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Of the entry itself, even if it is a link. */
export function statsOfEntry(path: string): Stats | undefined {
  return statsOf(path, lstatSync);
}

export function isFile(path: string): boolean {
  return statsOf(path, statSync)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statsOf(path, statSync)?.isDirectory() ?? false;
}

/** The path as the disk spells it: editors type accents composed, and some systems store them decomposed. */
export function storedSpelling(path: string): string {
  if (!/[^ -~]/.test(path) || existsSync(path) || dirname(path) === path) return path;
  const folder = storedSpelling(dirname(path));
  const name = basename(path);
  return join(folder, namesIn(folder).find((stored) => stored.normalize() === name.normalize()) ?? name);
}

export function fileError(uri: string, path: string, cause: unknown): ResourceError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new ResourceError('file', uri, `Cannot read "${path}": ${REASONS[code] ?? message}.`, {
    isMissing: code === 'ENOENT',
    // This is how Node lists a name whose bytes are in a legacy encoding.
    ...(path.includes('\uFFFD') && { remedy: 'If the file is there, its name is not in UTF-8. Rename it.' }),
  });
}

/** A likely meaning of a file URI that names nothing. */
export function suggestFile(uri: string): string | undefined {
  const path = filePathOf(uri);
  const folder = statsOf(dirname(path), statSync);
  if (!folder || folder.size > MOST_BYTES_OF_FOLDER_FOR_SUGGESTIONS) return undefined;
  return didYouMean(basename(path), namesIn(dirname(path)));
}

/**
 * Whether the file still has the size that it had, and so is now in the buffer, which needs room for one byte more.
 * This saves the `fstat` and the final empty read of `readFileSync`, which count over thousands of small files.
 */
function readKnownSize(path: string, size: number, buffer: Uint8Array, offset: number): boolean {
  const descriptor = openSync(path, 'r');
  try {
    return readSync(descriptor, buffer, offset, size + 1, 0) === size;
  } finally {
    closeSync(descriptor);
  }
}

/** Throws unless the file may be read. It has no `stats` if it cannot be found. */
function lookUp(
  uri: string,
  policy: AccessPolicy | undefined,
  trusted: boolean,
): { path: string; stats?: Stats } {
  const written = filePathOf(uri);
  policy?.checkShare(uri, written);
  const path = storedSpelling(written);
  let stats = statsOfEntry(path);
  const isLink = stats?.isSymbolicLink() ?? false;
  if (!trusted) policy?.checkPath(uri, path, isLink);
  if (isLink) stats = statsOf(path, statSync);
  // A pipe or a device might never end. Only `transform`, which has no policy, has a use for one.
  if (policy && stats && !stats.isFile() && !stats.isDirectory()) {
    throw new ResourceError('file', uri, `Cannot read "${path}": it is not a regular file.`);
  }
  return { path, stats };
}

export function readFile(uri: string, policy: AccessPolicy | undefined, trusted: boolean): FileContent {
  const { path, stats } = lookUp(uri, policy, trusted);
  try {
    if (stats?.isFile()) {
      const buffer = Buffer.allocUnsafe(stats.size + 1);
      if (readKnownSize(path, stats.size, buffer, 0)) {
        return { uri, content: buffer.subarray(0, stats.size), stamp: stampOf(stats) };
      }
    }
    return { uri, content: readFileSync(path), stamp: undefined };
  } catch (error) {
    throw fileError(uri, path, error);
  }
}

/** Null if it is not a regular file that fits in the rest of the buffer. */
export function readFileInto(
  buffer: Uint8Array,
  offset: number,
  uri: string,
  policy: AccessPolicy,
): { size: number; stamp: string | undefined } | null {
  const { path, stats } = lookUp(uri, policy, false);
  if (!stats?.isFile() || offset + stats.size >= buffer.length) return null;
  try {
    return readKnownSize(path, stats.size, buffer, offset)
      ? { size: stats.size, stamp: stampOf(stats) }
      : null;
  } catch (error) {
    throw fileError(uri, path, error);
  }
}

export function currentStamp(uri: string): string | undefined {
  const stats = statsOf(filePathOf(uri), statSync);
  return stats && stampOf(stats);
}

export function hashOfFile(path: string): string | null {
  try {
    return contentHash(readFileSync(path));
  } catch {
    return null;
  }
}
