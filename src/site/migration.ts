/** What a site that browsers used to transform needs, beyond its pages. */
import { posix } from 'node:path';
import { headOf } from '../documents/prolog.js';
import { urlOfOutput } from '../extensions/site/urls.js';
import type { ResultDocument } from '../xslt/api.js';
import { scanHtml, unescapeAttribute } from './links/html-scanner.js';
import { forEachUrl } from './links/link-attributes.js';

/** RSS 2.0, RSS 1.0, Atom, OPML and the two kinds of sitemap. */
const FEED_ROOTS = new Set(['rss', 'RDF', 'feed', 'opml', 'urlset', 'sitemapindex']);

export function isFeed(content: string | Uint8Array): boolean {
  const head = headOf(content);
  // An attribute cannot hold "<", so the last one starts the root element.
  const localName = /^<(?:[^\s:]+:)?([^\s/]+)/.exec(head.slice(head.lastIndexOf('<')))?.[1];
  return FEED_ROOTS.has(localName ?? '');
}

/**
 * Whether XHTML was serialized by XML's rules. A browser showed that well, but in an `.html` file `<script/>`
 * and `<div/>` are left open.
 */
export function isXhtmlResult({ parameters, text }: ResultDocument): boolean {
  const { method, xslt10 } = parameters;
  if (method === 'text' || (method === 'html' && xslt10)) return false;
  return /<(?:\w+:)?html\s[^>]*"http:\/\/www\.w3\.org\/1999\/xhtml"/.test(text);
}

/** HTML takes `<` for text unless an ASCII letter follows, so elements with other names get a prefix. */
export function withParsableNames(html: string): string {
  return html.replace(/<(script|style)\b.*?<\/\1>|<\/?(?=[_\P{ASCII}])/gsu, (found, raw?: string) =>
    raw ? found : `${found}x-`,
  );
}

/** The URL of a page's meta refresh. */
export function refreshOf(html: string): string | undefined {
  if (!/refresh/i.test(html)) return undefined;
  let url: string | undefined;
  scanHtml(html, (tag, attributes) => {
    if (tag !== 'meta') return;
    for (const attribute of attributes) {
      forEachUrl(tag, attribute, attributes, (written) => (url ??= unescapeAttribute(written).trim()));
    }
  });
  return url;
}

/**
 * A document for the old address of a page, which lies beside it. Hosts serve it as XML, so it is XHTML,
 * which browsers render without XSLT. The script keeps the query and fragment, which a refresh would drop.
 */
export function forwarder(page: string): string {
  const url = `./${urlOfOutput(posix.basename(page))}`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<html xmlns="http://www.w3.org/1999/xhtml">
  <head>
    <title>Moved</title>
    <link rel="canonical" href="${url}"/>
    <script>location.replace('${url}' + location.search + location.hash);</script>
    <meta http-equiv="refresh" content="0; url=${url}"/>
  </head>
  <body><p>This page is now at <a href="${url}">${url}</a>.</p></body>
</html>
`;
}
