import { isUtf8 } from 'node:buffer';
import { contentHash } from '../../resources/reads.js';
import { linkPage } from '../links/page-links.js';
import { isHtmlPath } from '../links/paths.js';
import type { CopyTask, Output } from '../tasks.js';
import type { Workshop } from './workshop.js';

/** A file goes to the site as it is, but for the links of an HTML file that lead to sources. */
export function copy({ uri, source, output: path }: CopyTask, workshop: Workshop): Output {
  const bytes = Buffer.from(workshop.resources.read(uri).content as Uint8Array);
  const unchanged = { path, hash: contentHash(bytes), offset: 0, size: bytes.length, isCopy: true };
  if (!isHtmlPath(path)) return unchanged;
  // Latin-1 gives every byte back as it was, and markup is ASCII in all the legacy encodings.
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const text = bytes.toString(encoding);
  const { html, links } = linkPage(text, { output: path, source }, workshop.linkSite());
  return html === text
    ? { ...unchanged, links }
    : { path, ...workshop.keep(Buffer.from(html, encoding)), links };
}
