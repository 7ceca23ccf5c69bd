import { fileURLToPath, pathToFileURL } from 'node:url';
import { isAbsoluteUri, resolveUri } from '../tree/uri.js';
import { attemptRead, ResourceError } from './error.js';

/** Most file URIs need no escaping and have no dot segments, which spares them the URL parser. */
const PLAIN_FILE_URI = /^file:\/\/(?:\/\.?[\w@-][\w.@-]*)+\/?$/;

export function isFileUri(uri: string): boolean {
  return uri.startsWith('file:');
}

export function isRemoteUri(uri: string): boolean {
  return uri.startsWith('http:') || uri.startsWith('https:');
}

/** A URI without its query and fragment, and those. */
export function splitAtQuery(uri: string): [path: string, rest: string] {
  const end = uri.search(/[?#]/);
  return end < 0 ? [uri, ''] : [uri.slice(0, end), uri.slice(end)];
}

/** Decodes percent escapes. Those that are not UTF-8, and a `%` that starts none, stand for themselves. */
export function unescapeUri(text: string): string {
  return text.replace(/(?:%[0-9A-Fa-f]{2})+/g, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The path that a `file:` URI names. A query is ignored, as a static web server ignores it. */
export function filePathOf(uri: string): string {
  if (process.platform !== 'win32' && PLAIN_FILE_URI.test(uri)) return uri.slice('file://'.length);
  try {
    const [location] = splitAtQuery(uri);
    const path = fileURLToPath(location.replace(/[^/]*%[^/]*/g, reescapeSegment));
    if (!path.includes('\0')) return path;
  } catch {
    // Reported below.
  }
  throw new ResourceError('file', uri, `"${uri}" does not name a file on this machine.`);
}

function reescapeSegment(segment: string): string {
  return encodeURIComponent(unescapeUri(segment));
}

/** One spelling for each resource. A URI that is not valid is left for the read to report. */
export function canonicalUri(uri: string): string {
  if (PLAIN_FILE_URI.test(uri)) return uri;
  const [location, rest] = splitAtQuery(uri);
  try {
    if (/^file:/i.test(uri)) return pathToFileURL(filePathOf(location)).href + rest;
    if (/^https?:/i.test(uri)) return new URL(location).href + rest;
  } catch {
    return uri;
  }
  return uri;
}

/** A canonical URI. In documents under `webRoot`, a leading `/` means that folder, as it does in a browser. */
export function resolveReference(reference: string, base: string | null, webRoot?: string): string {
  if (webRoot && /^\/(?!\/)/.test(reference) && (base === null || base.startsWith(webRoot))) {
    return canonicalUri(webRoot + resolveUri(reference, 'root:/').slice('root:/'.length));
  }
  if (process.platform === 'win32' && /^[A-Za-z]:[\\/]/.test(reference)) return pathToFileURL(reference).href;
  return canonicalUri(resolveUri(reference, base));
}

/** The shortest reference from `base` to `uri`, which is `uri` itself on another host. */
export function relativeReference(uri: string, base: string | null): string {
  const steps = uri.split('/');
  const folders = base === null ? [] : splitAtQuery(base)[0].split('/').slice(0, -1);
  let shared = 0;
  while (shared < folders.length && shared < steps.length - 1 && folders[shared] === steps[shared]) shared++;
  // The scheme, the empty step between the slashes, and the host.
  if (shared < 3) return uri;
  const reference = '../'.repeat(folders.length - shared) + steps.slice(shared).join('/');
  return reference === '' || isAbsoluteUri(reference) ? `./${reference}` : reference;
}

/** A folder's path or URI, as a canonical URI that ends in a slash. */
export function folderUri(folder: string): string {
  const uri = locationUri(folder);
  return uri.endsWith('/') ? uri : `${uri}/`;
}

/** A path or URI from a command line or the environment, as a canonical URI. */
export function locationUri(location: string): string {
  const isUri = isAbsoluteUri(location) && !/^[A-Za-z]:/.test(location);
  return isUri ? canonicalUri(location) : pathToFileURL(location).href;
}

/** How messages name a resource: a file by its path. */
export function describeUri(uri: string): string {
  const path = isFileUri(uri) ? attemptRead(() => filePathOf(uri)) : null;
  return typeof path === 'string' ? path + unescapeUri(splitAtQuery(uri)[1]) : uri;
}
