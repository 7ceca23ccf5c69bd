import { fail } from '../../diagnostics/error.js';
import { FunctionSet, type DynamicContext } from '../../xpath/functions/definition.js';
import type { Extension } from '../../xslt/extension.js';
import { transformationOf } from '../transformation.js';
import { highlight } from './highlight.js';
import { slug } from './slug.js';
import { hasHost, relativeUrl, urlOfOutput, urlWithinSite } from './urls.js';

const SITE_NS = 'urn:treepress:site';

/** What a build tells the site functions, as the `host` of a transformation. */
export interface SiteHost {
  /** With a slash at each end. */
  readonly basePath: string;
  /** The site's URL with its final slash, if it is known. */
  readonly url: string | null;
  /** The path in the site of a result document. */
  outputPath(uri: string): string;
  /** A digest of the file that is copied to this path in the site, if any is. Each call is a tracked read. */
  assetDigest(path: string): string | undefined;
}

interface SiteEnvironment {
  readonly host: SiteHost;
  readonly runningOutputUri: string;
}

function siteOf(context: DynamicContext): SiteEnvironment {
  const { host, runningOutputUri } = transformationOf(context);
  if (host === undefined) {
    fail('no-site', 'The URLs of the site are not known while a stylesheet is being compiled.', {
      remedy: 'Call the function in an ordinary variable, and not in a static expression.',
    });
  }
  // A build gives every transform an output.
  return { host: host as SiteHost, runningOutputUri: runningOutputUri! };
}

/** The page being written, relative to the site's root. */
function pageUrl({ host, runningOutputUri }: SiteEnvironment): string {
  return urlOfOutput(host.outputPath(runningOutputUri));
}

/** Defines a function of an optional path. `write` gets that path, or the page, relative to the site's root. */
function defineUrl(
  set: FunctionSet,
  name: string,
  write: (url: string, site: SiteEnvironment) => string,
): void {
  set.defineContextual(
    `${name}([xs:string?]) as xs:string`,
    (context: DynamicContext, _: unknown, path: string | null | undefined) => {
      const site = siteOf(context);
      if (path === undefined) return write(pageUrl(site), site);
      return path !== null && hasHost(path)
        ? path
        : write(urlWithinSite(path ?? '', site.host.basePath), site);
    },
    // The page being written is not an argument, so a call must stay where it is.
    { impure: true },
  );
}

function absoluteUrl(url: string, { host }: SiteEnvironment): string {
  if (host.url !== null) return host.url + url;
  return fail('no-site-url', 'site:absolute-url() needs to know where the site is published.', {
    remedy: 'Set "url" in site.config.ts, or pass --url.',
  });
}

function assetUrl(context: DynamicContext, _: unknown, written: string): string {
  const { host } = siteOf(context);
  const path = written.replace(/^\.?\//, '');
  const digest = host.assetDigest(path);
  if (digest !== undefined) {
    return `${host.basePath}${urlOfOutput(path)}?v=${digest.replace(/\W/g, '').slice(0, 10)}`;
  }
  return fail('no-such-asset', `site:asset() finds no file that is copied to "${path}".`, {
    remedy: 'Give the path inside the assets folder. For a file that a stylesheet writes, use site:url().',
  });
}

/** The functions that every stylesheet of a site can call. */
export function siteExtension(): Extension {
  const set = new FunctionSet(SITE_NS);
  defineUrl(set, 'url', (url, { host }) => host.basePath + url);
  defineUrl(set, 'absolute-url', absoluteUrl);
  defineUrl(set, 'relative-url', (url, site) => relativeUrl(pageUrl(site), url));
  set.defineContextual('asset(xs:string) as xs:string', assetUrl);
  set.define('slug(xs:string?) as xs:string', (text: string | null) => slug(text ?? ''));
  set.define(
    'highlight(xs:string?, xs:string?, [xs:string]) as document-node()',
    (code: string | null, language: string | null, namespace?: string) =>
      highlight(code ?? '', language ?? '', namespace ?? ''),
    { impure: true },
  );
  return { functions: set.definitions };
}
