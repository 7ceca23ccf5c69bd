import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Location } from './diagnostic.js';

export function pathOfUri(uri: string): string | null {
  try {
    return fileURLToPath(uri);
  } catch {
    return null;
  }
}

/** A file as people know it: relative to `folder` if it is inside. Other URIs stay as they are. */
export function displayUri(uri: string, folder: string): string {
  const path = pathOfUri(uri);
  if (path === null) return uri;
  const inner = relative(folder, path);
  if (inner === '..' || inner.startsWith(`..${sep}`) || isAbsolute(inner)) return path;
  return inner.replaceAll(sep, '/') || '.';
}

/** `file:line:column`, as far as those are known. */
export function displayLocation({ uri, line, column }: Location, folder: string): string {
  const file = displayUri(uri, folder);
  if (line === 0) return file;
  return column === 0 ? `${file}:${line}` : `${file}:${line}:${column}`;
}

export function wholeFile(uri: string): Location {
  return { uri, line: 0, column: 0 };
}
