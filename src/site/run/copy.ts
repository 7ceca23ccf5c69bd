import { isUtf8 } from 'node:buffer';
import { contentHash } from '../../resources/reads.js';
import { linkFeed } from '../links/feed-links.js';
import { linkPage } from '../links/page-links.js';
import { isHtmlPath } from '../links/paths.js';
import { isFeed } from '../migration.js';
import type { CopyTask, Output } from '../tasks.js';
import type { Workshop } from './workshop.js';

const MAY_BE_FEED = /\.(?:xml|rss|atom|rdf)$/i;

/** A file goes to the site as it is, but for the links to sources in an HTML file, a feed or a sitemap. */
export function copy({ uri, source, output: path }: CopyTask, workshop: Workshop): Output {
  const bytes = Buffer.from(workshop.resources.read(uri).content as Uint8Array);
  const unchanged = { path, hash: contentHash(bytes), offset: 0, size: bytes.length, isCopy: true };
  const isHtml = isHtmlPath(path);
  if (!isHtml && !(MAY_BE_FEED.test(path) && isFeed(bytes))) return unchanged;
  // Latin-1 gives every byte back as it was, and markup is ASCII in all the legacy encodings.
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const text = bytes.toString(encoding);
  const outputOf = (linked: string): Output =>
    linked === text ? unchanged : { path, ...workshop.bytes.keep(Buffer.from(linked, encoding)) };
  const page = { output: path, source };
  if (!isHtml) return outputOf(linkFeed(text, page, workshop.linkSite()));
  const { html, links } = linkPage(text, page, workshop.linkSite());
  return { ...outputOf(html), links };
}
