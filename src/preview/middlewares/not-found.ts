import { readFileSync } from 'node:fs';
import { sendPage } from '../client-script.js';
import { contentTypeOf } from '../content-type.js';
import { escapeHtml, type Middleware } from '../exchange.js';
import { fileOf, requestedOutput } from './site-files.js';

const NOT_FOUND_PAGE = '404.html';

function builtInPage(pathname: string, basePath: string): string {
  const home = `<a href="${escapeHtml(basePath)}">${escapeHtml(basePath)}</a>`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>Not found</title>
</head>
<body style="font: 1.1rem/1.6 system-ui; max-width: 40rem; margin: 4rem auto; padding: 0 1rem">
<h1>Not found</h1>
<p>The site has nothing at <code>${escapeHtml(pathname)}</code>. It is served under ${home}.</p>
</body>
</html>
`;
}

/** The site's own 404 page if it has one. Either page gives way to the missing one once that is built. */
export const notFound: Middleware = (exchange) => {
  const { pathname, site } = exchange;
  const missing = requestedOutput(exchange);
  const outputs = missing === null ? [] : [missing, `${missing}/index.html`, NOT_FOUND_PAGE];
  const path = pathname.startsWith(site.basePath) ? fileOf(site.folder, NOT_FOUND_PAGE) : null;
  if (path === null) {
    const page = Buffer.from(builtInPage(pathname, site.basePath));
    return sendPage(exchange, 404, page, 'text/html; charset=utf-8', outputs);
  }
  const bytes = readFileSync(path);
  return sendPage(exchange, 404, bytes, contentTypeOf(NOT_FOUND_PAGE, site, bytes), outputs);
};
