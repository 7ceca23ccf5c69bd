import { readdirSync, realpathSync, type Dirent } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type Picomatch from 'picomatch';
import { ResourceError } from './error.js';
import { fileError, isFolder, storedSpelling } from './files.js';
import type { AccessPolicy } from './policy.js';
import { filePathOf, isFileUri, splitAtQuery, unescapeUri } from './uris.js';

export interface Listing {
  /** Absolute, in the order of `names`. */
  readonly uris: readonly string[];
  /** Relative to the collection's folder, and sorted. */
  readonly names: readonly string[];
  readonly onError: 'fail' | 'warning' | 'ignore';
}

export interface CollectionQuery {
  /** The path under which all members lie. */
  readonly folder: string;
  /** How many levels of folders hold members: 1 for the folder alone. */
  readonly depth: number;
  readonly onError: Listing['onError'];
  /** Takes a path relative to the folder, with forward slashes. */
  selects(name: string): boolean;
}

const GLOB_SYNTAX = /[*[{]/;

function globMatcher(pattern: string, dot: boolean): (name: string) => boolean {
  const picomatch = createRequire(import.meta.url)('picomatch') as typeof Picomatch;
  const matches = picomatch(pattern.normalize(), { dot, windows: false });
  return (name) => matches(name.normalize());
}

function parameters(query: string): Map<string, string> {
  const pairs = query
    .replace(/^\?/, '')
    .split(/[;&]/)
    .map((pair) => /^([^=]*)=?(.*)$/s.exec(pair)!);
  return new Map(pairs.map(([, name, value]) => [name, unescapeUri(value)]));
}

function nameFilter(uri: string, options: Map<string, string>): (name: string) => boolean {
  const select = options.get('select');
  const match = options.get('match');
  try {
    if (select) return globMatcher(select, false);
    const pattern = match ? new RegExp(`^(?:${match})$`, 'u') : /^[^.]/;
    return (name) => pattern.test(name);
  } catch {
    throw new ResourceError(
      'file',
      uri,
      `"${select ?? match}" is not a valid pattern for the members of a collection.`,
    );
  }
}

/** Reads a folder, a glob, or a folder with Saxon's `?select=…;recurse=yes;on-error=…`. */
export function parseCollectionUri(uri: string): CollectionQuery {
  if (!isFileUri(uri)) {
    throw new ResourceError('scheme', uri, `"${uri}" is not a collection: only folders can be listed.`);
  }
  const options = parameters(splitAtQuery(uri)[1]);
  const policy = options.get('on-error');
  const onError = policy === 'ignore' ? policy : policy?.startsWith('warn') ? 'warning' : 'fail';
  const selectsName = nameFilter(uri, options);
  let folder = storedSpelling(filePathOf(uri));
  const steps: string[] = [];
  // Brackets in the name of a folder that exists are not glob syntax.
  while (GLOB_SYNTAX.test(folder) && !isFolder(folder)) {
    steps.unshift(folder.slice(dirname(folder).length).replace(/[\\/]/g, ''));
    folder = dirname(folder);
  }
  if (steps.length > 0) {
    const depth = steps.includes('**') ? Infinity : steps.length;
    return { folder, depth, onError, selects: globMatcher(steps.join('/'), false) };
  }
  const depth = /^(yes|true|1)$/.test(options.get('recurse') ?? '') ? Infinity : 1;
  return { folder, depth, onError, selects: (name) => selectsName(name.slice(name.lastIndexOf('/') + 1)) };
}

/** Code unit order of the composed names, so that it does not depend on the locale or the file system. */
function sortNames(names: string[]): string[] {
  return names
    .map((name) => [name.normalize(), name])
    .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
    .map(([, name]) => name);
}

export function listCollection(uri: string, policy: AccessPolicy | undefined): Listing {
  if (isFileUri(uri)) policy?.checkShare(uri, filePathOf(uri));
  const { folder, depth, onError, selects } = parseCollectionUri(uri);
  const names: string[] = [];
  const visit = (prefix: string, ancestors: readonly string[]): void => {
    const path = join(folder, prefix);
    policy?.checkPath(uri, path);
    let entries: Dirent[];
    let real: string;
    try {
      real = realpathSync.native(path);
      entries = ancestors.includes(real) ? [] : readdirSync(path, { withFileTypes: true });
    } catch (error) {
      if (isFolder(path)) throw fileError(uri, path, error);
      throw new ResourceError('file', uri, `Cannot list "${path}": there is no such folder.`);
    }
    for (const entry of entries) {
      const name = prefix + entry.name;
      if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(join(folder, name)))) {
        if (ancestors.length + 1 < depth && !entry.name.startsWith('.')) {
          visit(`${name}/`, [...ancestors, real]);
        }
      } else if (selects(name)) names.push(name);
    }
  };
  visit('', []);
  const sorted = sortNames(names);
  return { names: sorted, uris: sorted.map((name) => pathToFileURL(join(folder, name)).href), onError };
}
