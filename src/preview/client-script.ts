import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { escapeHtml, type Exchange, type Middleware } from './exchange.js';

const CLIENT_PATH = '/__treepress/client.js';

/** The start of a page, as far as the first place where a script can go without a change of mode. */
const PROLOG =
  /^(?:\xef\xbb\xbf|\ufeff)?(?:\s|<!--.*?-->|<[!?](?:[^>[]|\[[^\]]*\])*>)*(?:<html\b[^>]*>(?:\s|<!--.*?-->)*)?(?:<head(?:\s[^>]*)?>)?/is;

/** Serves the browser's half as one classic script, because not every browser runs modules in XHTML. */
export function clientScript(): Middleware {
  const read = (name: string): string => readFileSync(new URL(`./client/${name}`, import.meta.url), 'utf8');
  const script = `(() => {\n${read('overlay.js')}\n${read('reload.js')}})();\n`;
  return ({ pathname, response }) => {
    if (pathname !== CLIENT_PATH) return false;
    response.writeHead(200, { 'Content-Type': 'text/javascript; charset=utf-8' }).end(script);
    return true;
  };
}

/** Equal for two versions of a page that differ only in the fingerprints of their style sheets. */
function digestOf(page: string): string {
  return createHash('sha1')
    .update(page.replace(/\.css\?v=\w+/g, '.css'))
    .digest('hex');
}

/**
 * Sends a page with the client added and every other byte as it is on disk. `outputs` are the files whose
 * change may change what this address shows.
 */
export function sendPage(
  { response, site, build }: Exchange,
  status: number,
  bytes: Buffer,
  contentType: string,
  outputs: readonly string[],
): true {
  const bigEndian = bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0;
  const encoding = bigEndian || (bytes[0] === 0xff && bytes[1] === 0xfe) ? 'utf16le' : 'latin1';
  const page = (bigEndian ? bytes.swap16() : bytes).toString(encoding);
  const digest = digestOf(page);
  const state = escapeHtml(JSON.stringify({ build, digest, outputs, basePath: site.basePath }));
  const script = `<script xmlns="http://www.w3.org/1999/xhtml" src="${CLIENT_PATH}" data-page="${state}"></script>`;
  const at = PROLOG.exec(page)![0].length;
  const body = Buffer.from(page.slice(0, at) + script + page.slice(at), encoding);
  response.writeHead(status, {
    'Content-Type': contentType,
    'Content-Length': body.length,
    'Treepress-Digest': digest,
  });
  response.end(bigEndian ? body.swap16() : body);
  return true;
}
