import {
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { sendPage } from '../client-script.js';
import { contentTypeOf, isPageType, mediaTypeOf } from '../content-type.js';
import { redirect, sendText, type Exchange, type Middleware } from '../exchange.js';

/** The output that a URL asks for. Null if it is outside the base path, or could name no output. */
export function requestedOutput({ pathname, site }: Exchange): string | null {
  if (!pathname.startsWith(site.basePath)) return null;
  try {
    const segments = pathname.slice(site.basePath.length).split('/').map(decodeURIComponent);
    if (segments.at(-1) === '') segments[segments.length - 1] = 'index.html';
    return segments.some((segment) => /^\.{0,2}$|[/\\\0]/.test(segment)) ? null : segments.join('/');
  } catch {
    return null;
  }
}

/**
 * The file of an output, if there is one. Its real path must be the path asked for, which refuses both a
 * symbolic link and a name in the wrong case, on file systems that would forgive it.
 */
export function fileOf(folder: string | null, output: string): string | null {
  if (folder === null) return null;
  try {
    const path = join(realpathSync.native(folder), output);
    return realpathSync.native(path) === path && statSync(path).isFile() ? path : null;
  } catch {
    return null;
  }
}

/** One range of RFC 9110, section 14.1.2. A server may ignore any other form and send everything. */
function requestedRange(header: string | undefined, size: number): { start: number; end: number } | null {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : null;
  if (last && Number(last) < Number(first)) return null;
  return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
}

function sendFile(exchange: Exchange, output: string, path: string): true {
  const { request, response, site } = exchange;
  // One descriptor for the size and the bytes: a build may replace the file at any moment.
  const fd = openSync(path, 'r');
  const { size } = fstatSync(fd);
  const range = requestedRange(request.headers.range, size);
  if (range && range.start > range.end) {
    closeSync(fd);
    response.setHeader('Content-Range', `bytes */${size}`);
    return sendText(exchange, 416, 'That range is outside the file.');
  }
  const start = Buffer.alloc(Math.min(size, 1024));
  readSync(fd, start, 0, start.length, 0);
  if (range) response.setHeader('Content-Range', `bytes ${range.start}-${range.end}/${size}`);
  response.writeHead(range ? 206 : 200, {
    'Accept-Ranges': 'bytes',
    'Content-Type': contentTypeOf(output, site, start),
    'Content-Length': range ? range.end - range.start + 1 : size,
  });
  // A browser that seeks in a video drops the connection, which is no error.
  pipeline(createReadStream(path, { fd, ...range }), response, () => {});
  return true;
}

export const siteFiles: Middleware = (exchange) => {
  const { pathname, site } = exchange;
  if (site.basePath !== '/' && (pathname === '/' || `${pathname}/` === site.basePath)) {
    return redirect(exchange, site.basePath);
  }
  const output = requestedOutput(exchange);
  if (output === null) return false;
  const path = fileOf(site.folder, output);
  if (path === null) {
    return fileOf(site.folder, `${output}/index.html`) !== null && redirect(exchange, `${pathname}/`);
  }
  if (!isPageType(mediaTypeOf(output, site))) return sendFile(exchange, output, path);
  const bytes = readFileSync(path);
  return sendPage(exchange, 200, bytes, contentTypeOf(output, site, bytes), [output]);
};
