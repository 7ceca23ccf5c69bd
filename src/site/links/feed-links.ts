import { rewriteLink, type LinkedPage, type LinkSite } from './page-links.js';

/**
 * An element that holds a URL, or an `href`, also in escaped HTML. `guid` and `id` are not among them: with a
 * new identity, every old entry would reach subscribers again.
 */
const FEED_LINK =
  /(<(?:link|loc|comments)>\s*(?:<!\[CDATA\[\s*)?|\shref=(?:["']|&quot;))((?:(?!&quot;|\]\]>)[^\s"'<>])+)/g;

/** Turns the links to sources in a feed or sitemap into links to their pages, and keeps every other byte. */
export function linkFeed(xml: string, feed: LinkedPage, site: LinkSite): string {
  return xml.replace(FEED_LINK, (_, lead: string, written: string) => {
    // These links are full URLs. If the site's own is not known, the path of a source is evidence enough.
    const origin = /^https?:\/\/[^/]+/.exec(written)?.[0];
    const url = site.url ?? (origin ? origin + site.basePath : null);
    return lead + (rewriteLink(written, feed, { ...site, url }) ?? written);
  });
}
