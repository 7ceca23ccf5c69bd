import { rewriteLink, type LinkedPage, type LinkSite } from './page-links.js';

/**
 * An element that holds a URL, or an `href`, also in escaped HTML. `guid` and `id` are not among them: with a
 * new identity, every old entry would reach subscribers again.
 */
const FEED_LINK =
  /(<(?:link|loc|comments)>\s*(?:<!\[CDATA\[\s*)?|\shref=(?:["']|&quot;))((?:(?!&quot;|\]\]>)[^\s"'<>])+)/g;

/** The origin that most of a feed's links have. */
function likelyOrigin(xml: string): string | undefined {
  const counts = new Map<string, number>();
  for (const [, , written] of xml.matchAll(FEED_LINK)) {
    const origin = /^https?:\/\/[^/]+/.exec(written)?.[0];
    if (origin) counts.set(origin, (counts.get(origin) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Turns the links to sources in a feed or sitemap into links to their pages, and keeps every other byte. */
export function linkFeed(xml: string, feed: LinkedPage, site: LinkSite): string {
  // These links are full URLs, so the site's own must be guessed if it is not known.
  const origin = site.url === null ? likelyOrigin(xml) : undefined;
  const located = origin ? { ...site, url: origin + site.basePath } : site;
  return xml.replace(
    FEED_LINK,
    (_, lead: string, written: string) => lead + (rewriteLink(written, feed, located) ?? written),
  );
}
