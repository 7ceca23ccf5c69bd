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
import { stampOf } from './reads.js';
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

/** Saves the `fstat` and the final empty read of `readFileSync`, which count over thousands of small files. */
function readKnownSize(path: string, size: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(size + 1);
    return readSync(descriptor, buffer, 0, size + 1, 0) === size
      ? buffer.subarray(0, size)
      : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function readFile(uri: string, policy: AccessPolicy | undefined, trusted: boolean): FileContent {
  const written = filePathOf(uri);
  policy?.checkShare(uri, written);
  const path = storedSpelling(written);
  let stats = statsOf(path, lstatSync);
  const isLink = stats?.isSymbolicLink() ?? false;
  if (!trusted) policy?.checkPath(uri, path, isLink);
  if (isLink) stats = statsOf(path, statSync);
  // A pipe or a device might never end. Only `transform`, which has no policy, has a use for one.
  if (policy && stats && !stats.isFile() && !stats.isDirectory()) {
    throw new ResourceError('file', uri, `Cannot read "${path}": it is not a regular file.`);
  }
  try {
    if (stats?.isFile()) return { uri, content: readKnownSize(path, stats.size), stamp: stampOf(stats) };
    return { uri, content: readFileSync(path), stamp: undefined };
  } catch (error) {
    throw fileError(uri, path, error);
  }
}

export function currentStamp(uri: string): string | undefined {
  const stats = statsOf(filePathOf(uri), statSync);
  return stats && stampOf(stats);
}
