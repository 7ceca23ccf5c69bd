import { join, posix, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderUri } from '../resources/uris.js';

/** The build state, in the project. */
export const STATE_FOLDER = '.treepress';

/** A relative path that needs neither escapes nor tidying, as nearly all are. */
const PLAIN_PATH = /^\w[\w.-]*(?<!\.)(?:\/\w[\w.-]*(?<!\.))*$/;

/** A folder, for turning many paths inside it (with forward slashes) into URIs and native paths. */
export class Folder {
  readonly uri: string;

  constructor(readonly path: string) {
    this.uri = folderUri(path);
  }

  uriOf(inner: string): string {
    return PLAIN_PATH.test(inner) ? this.uri + inner : pathToFileURL(join(this.path, inner)).href;
  }

  pathOf(inner: string): string {
    return sep === '/' && inner !== '' ? `${this.path}/${inner}` : join(this.path, inner);
  }

  /** A URI as it is stored: relative if it is inside, so that it means the same after the folder moves. */
  shorten(uri: string): string {
    return uri.startsWith(this.uri) ? `/${uri.slice(this.uri.length)}` : uri;
  }

  expand(stored: string): string {
    return stored[0] === '/' ? this.uri + stored.slice(1) : stored;
  }
}

/** The path in the site for what a user wrote, or null if that leaves the site. A folder means its index. */
export function sitePath(written: string): string | null {
  if (PLAIN_PATH.test(written)) return written;
  const path = posix.normalize(`./${sep === '/' ? written : written.replaceAll(sep, '/')}`);
  if (path === '..' || path.startsWith('../') || path.includes('\0')) return null;
  if (sep !== '/' && path.includes(':')) return null;
  if (path === '.' || path === './') return 'index.html';
  return path.endsWith('/') ? `${path}index.html` : path;
}

/** The folder of a path in the site, without a slash. Empty at the top. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** What a file system that ignores case and Unicode form takes a path for. */
export function foldedPath(path: string): string {
  return path.normalize().toLowerCase();
}
