import { join } from 'node:path';
import { urlOfOutput } from '../extensions/site/urls.js';
import { AccessPolicy } from '../resources/policy.js';
import { Resources } from '../resources/resources.js';
import type { Settings } from './config/settings.js';
import { extensionOf } from './links/paths.js';
import { STATE_FOLDER } from './paths.js';

/** A source, its page, and then the name and value of each `meta` entry. */
export type IndexedPage = readonly [source: string, output: string, ...meta: string[]];

/** What tasks can learn of the plan. */
export interface SiteIndex {
  /** In the order of their sources. */
  readonly pages: readonly IndexedPage[];
  /** The path in the site of each copied file, and its shortened URI. */
  readonly copies: readonly (readonly [output: string, uri: string])[];
  /** Copied files of the content folder. Links to them must still hold in a page that left their folder. */
  readonly attachments: readonly string[];
}

/**
 * The URIs of facts. Only `site:pages` is for stylesheets; the build reads the others on their behalf, so
 * that a transform depends on a fact exactly as it does on a file.
 */
export const FACTS = {
  pages: 'site:pages',
  clock: 'site:clock',
  environment: 'site:environment',
  location: 'site:location',
  sourceExtensions: 'site:source-extensions',
  /** These two are followed by a path. */
  pageOf: 'site:page-of/',
  fileOf: 'site:file-of/',
};

export function isFact(uri: string): boolean {
  return uri.startsWith('site:');
}

/** Whether a URI is that of a fact which can change only when the plan does. */
export function followsFromPlan(uri: string): boolean {
  return isFact(uri) && uri !== FACTS.clock && uri !== FACTS.environment && uri !== FACTS.location;
}

function escaped(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Answers for the `site:` URIs, the same on every thread. */
export class SiteFacts {
  private index: SiteIndex = { pages: [], copies: [], attachments: [] };
  private derived: {
    pages?: string;
    extensions?: string;
    outputs?: Map<string, string>;
    files?: Map<string, string>;
  } = {};

  constructor(
    private readonly settings: Settings,
    /** Milliseconds since 1970. */
    private readonly clock: number,
  ) {}

  setIndex(index: SiteIndex): void {
    this.index = index;
    this.derived = {};
  }

  /** The door through which a site's tasks read. */
  createResources(): Resources {
    const { root, content, allow, offline, limits } = this.settings;
    return new Resources({
      policy: new AccessPolicy({ project: root, read: allow.read, hosts: allow.hosts }),
      resolver: (uri) => (isFact(uri) ? this.answer(uri) : undefined),
      httpCacheFolder: join(root, STATE_FOLDER, 'http'),
      webRoot: content,
      offline,
      limits,
    });
  }

  private answer(uri: string): string | undefined {
    const { derived, index, settings } = this;
    switch (uri) {
      case FACTS.pages:
        return (derived.pages ??= this.pagesDocument());
      case FACTS.sourceExtensions:
        return (derived.extensions ??= this.sourceExtensions());
      case FACTS.clock:
        return String(this.clock);
      case FACTS.environment:
        return JSON.stringify(
          Object.fromEntries(settings.allow.env.map((name) => [name, process.env[name]])),
        );
      case FACTS.location:
        return `${settings.root}\0${settings.out}`;
    }
    if (uri.startsWith(FACTS.pageOf)) {
      // Where several rules match a source, the first gives its page.
      derived.outputs ??= new Map([
        ...index.attachments.map((path) => [path.normalize(), path] as const),
        ...index.pages.map(([source, page]) => [source.normalize(), page] as const).reverse(),
      ]);
      return derived.outputs.get(uri.slice(FACTS.pageOf.length).normalize()) ?? '';
    }
    if (uri.startsWith(FACTS.fileOf)) {
      derived.files ??= new Map(index.copies);
      return derived.files.get(uri.slice(FACTS.fileOf.length)) ?? '';
    }
    return undefined;
  }

  private pagesDocument(): string {
    const elements = this.index.pages.map(([source, output, ...meta]) => {
      let page = `<page source="${escaped(source)}" url="${escaped(this.settings.basePath + urlOfOutput(output))}">`;
      for (let at = 0; at < meta.length; at += 2) {
        page += `<${meta[at]}>${escaped(meta[at + 1])}</${meta[at]}>`;
      }
      return `${page}</page>`;
    });
    return `<pages>${elements.join('')}</pages>`;
  }

  /** The usual two are always there, so that the first source of such a kind does not rebuild every page. */
  private sourceExtensions(): string {
    const extensions = new Set(['.xml', '.md', ...this.index.attachments.map(extensionOf)]);
    for (const [source, output] of this.index.pages) {
      if (source !== output) extensions.add(extensionOf(source));
    }
    return [...extensions].sort().join('/');
  }
}
