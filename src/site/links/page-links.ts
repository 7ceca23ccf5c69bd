import { hasHost, relativeUrl, urlOfOutput } from '../../extensions/site/urls.js';
import { scanHtml, unescapeAttribute, type ScannedAttribute } from './html-scanner.js';
import { forEachUrl } from './link-attributes.js';
import { decodeUrlPart, extensionOf, folderOf, joinPath } from './paths.js';

/**
 * What the link check needs of a page. Each list is one string, with a line feed on both sides of every
 * entry: that is small in the build state, cheap to pass between threads and quick to search.
 */
export interface PageLinks {
  /**
   * Paths in the site. A tab and a fragment may follow. One that starts with `/` or `../` is outside the
   * base path.
   */
  readonly targets: string;
  readonly anchors: string;
}

export interface LinkSite {
  /** With a slash at each end. */
  readonly basePath: string;
  /** The site's URL with its final slash, if it is known. */
  readonly url: string | null;
  /** The pages were written for the root of a host, so `/x` needs the base path put before it. */
  readonly webRoot: boolean;
  /** Whether a source can have this extension. It saves a look-up for most links. */
  isSourceExtension(extension: string): boolean;
  /** Where a link to a file of the content folder should go. A build tracks each call as a read. */
  outputOf(source: string): string | undefined;
}

export interface LinkedPage {
  readonly output: string;
  /** Relative to the content folder. */
  readonly source: string | null;
}

/** A relative path that needs no decoding and has no other parts, as most links are. */
const PLAIN_PATH = /^[\w.][\w./-]*$/;

function listOf(entries: ReadonlySet<string>): string {
  let list = '\n';
  for (const entry of entries) list += `${entry}\n`;
  return entries.size === 0 ? '' : list;
}

class LinkPass {
  private readonly targets = new Set<string>();
  private readonly anchors = new Set<string>();
  /** What relative links start from. Null when `<base>` points to another host. */
  private folder: string | null;
  private readonly sourceFolder: string | null;
  /** The page as far as `copied`, once a link has changed. */
  private rewritten = '';
  private copied = 0;

  constructor(
    private readonly html: string,
    private readonly page: LinkedPage,
    private readonly site: LinkSite,
  ) {
    this.folder = folderOf(page.output);
    // A browser never resolved links against anything but the page.
    this.sourceFolder = page.source === null || site.webRoot ? null : folderOf(page.source);
  }

  run(): { html: string; links: PageLinks } {
    scanHtml(this.html, (tag, attributes) => this.element(tag, attributes));
    return {
      html: this.copied === 0 ? this.html : this.rewritten + this.html.slice(this.copied),
      links: { targets: listOf(this.targets), anchors: listOf(this.anchors) },
    };
  }

  private element(tag: string, attributes: ScannedAttribute[]): void {
    const visit = (written: string, start: number): void => {
      const url = this.follow(written, tag === 'base');
      if (url === null) return;
      this.rewritten += this.html.slice(this.copied, start) + url;
      this.copied = start + written.length;
    };
    for (const attribute of attributes) {
      if (attribute.name === 'id' || (attribute.name === 'name' && tag === 'a')) {
        // Fragments are decoded too, so an anchor may be written with escapes or without.
        this.anchors.add(decodeUrlPart(unescapeAttribute(attribute.value)));
      } else {
        forEachUrl(tag, attribute, attributes, visit);
      }
    }
  }

  /** Records a link, and gives the text to replace it with, if any. */
  follow(written: string, isBase: boolean): string | null {
    if (!isBase && PLAIN_PATH.test(written)) return this.followRelative(written, '');
    // The `#` of a character reference does not start a fragment.
    const end = written.search(/\?|(?<!&)#/);
    const suffix = end < 0 ? '' : written.slice(end);
    const address = unescapeAttribute(end < 0 ? written : written.slice(0, end)).trim();
    const hash = suffix.search(/(?<!&)#/);
    const fragment = hash < 0 ? '' : decodeUrlPart(unescapeAttribute(suffix.slice(hash + 1)).trim());

    let replacement: string | null = null;
    if (isBase) replacement = this.rebase(address);
    else if (hasHost(address)) replacement = this.followAbsolute(address);
    else if (address[0] === '/') replacement = this.followRooted(address, fragment);
    else if (address !== '') replacement = this.followRelative(decodeUrlPart(address), fragment);
    else if (fragment !== '') this.record(this.page.output, fragment);
    return replacement === null ? null : replacement + suffix;
  }

  private record(path: string, fragment: string): void {
    const target = path.replace(/[\t\n]/g, '');
    this.targets.add(fragment === '' ? target : `${target}\t${fragment.replaceAll('\n', '')}`);
  }

  private outputOf(source: string): string | undefined {
    return this.site.isSourceExtension(extensionOf(source)) ? this.site.outputOf(source) : undefined;
  }

  /** An author writes links from where the source is; a stylesheet writes them from where the page is. */
  private followRelative(path: string, fragment: string): string | null {
    const { folder, sourceFolder } = this;
    if (folder === null) return null;
    const fromPage = joinPath(folder, path);
    // At the root of a host, a `..` too many did no harm.
    if (this.site.webRoot && fromPage.startsWith('../')) {
      const rooted = `/${urlOfOutput(fromPage.replace(/^(?:\.\.\/)+/, ''))}`;
      return this.followRooted(rooted, fragment) ?? rooted;
    }
    const moved = sourceFolder !== null && sourceFolder !== folder;
    const output =
      (moved ? this.outputOf(joinPath(sourceFolder, path)) : undefined) ?? this.outputOf(fromPage);
    this.record(output ?? fromPage, fragment);
    if (output === undefined || output === fromPage) return null;
    return relativeUrl(urlOfOutput(folder), urlOfOutput(output));
  }

  /** The part of a root-relative URL that is inside the site, or null if it leads out. */
  private withinSite(address: string): string | null {
    const { basePath, webRoot } = this.site;
    if (address.startsWith(basePath)) return address.slice(basePath.length);
    if (`${address}/` === basePath) return '';
    return webRoot ? address.slice(1) : null;
  }

  private withBasePath(address: string, inside: string | null): string | null {
    const { basePath } = this.site;
    if (inside === null || `${address}/`.startsWith(basePath)) return null;
    return (
      basePath + inside.replace(/["'&<>\s]/g, (mark) => (mark === "'" ? '%27' : encodeURIComponent(mark)))
    );
  }

  private followRooted(address: string, fragment: string): string | null {
    const inside = this.withinSite(address);
    const path = joinPath('', decodeUrlPart(inside ?? address.slice(1)));
    const output = this.outputOf(path);
    this.record(output ?? (inside === null ? `/${path}` : path), fragment);
    if (output === undefined || (output === path && inside !== null)) {
      return this.withBasePath(address, inside);
    }
    return this.site.basePath + urlOfOutput(output);
  }

  /** A full URL is never checked: it may belong to something else that shares the host. */
  private followAbsolute(address: string): string | null {
    const { url } = this.site;
    if (url === null || !address.startsWith(url)) return null;
    const path = decodeUrlPart(address.slice(url.length));
    const output = this.outputOf(path);
    return output === undefined || output === path ? null : url + urlOfOutput(output);
  }

  private rebase(address: string): string | null {
    if (hasHost(address)) {
      // A web root whose address is not given most likely names its own host.
      const own = this.site.url ?? (this.site.webRoot ? /^[^/]*\/\/[^/]*\/?/.exec(address)?.[0] : undefined);
      this.folder =
        own && address.startsWith(own) ? folderOf(decodeUrlPart(address.slice(own.length))) : null;
      return null;
    }
    if (address[0] !== '/') {
      if (this.folder !== null) this.folder = folderOf(joinPath(this.folder, decodeUrlPart(address)));
      return null;
    }
    const inside = this.withinSite(address);
    this.folder = inside === null ? null : folderOf(decodeUrlPart(inside));
    return this.withBasePath(address, inside);
  }
}

/** Turns a page's links to sources into links to their pages, and lists its links and anchors. */
export function linkPage(html: string, page: LinkedPage, site: LinkSite): { html: string; links: PageLinks } {
  return new LinkPass(html, page, site).run();
}

/** The same for one link, as it is written in markup. Null if it stays as it is. */
export function rewriteLink(written: string, page: LinkedPage, site: LinkSite): string | null {
  return new LinkPass('', page, site).follow(written, false);
}
