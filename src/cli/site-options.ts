import { fail } from '../diagnostics/error.js';
import type { BuildOptions } from '../site/options.js';
import type { Arguments } from './arguments.js';

/** The options of every command that builds a site. */
export const SITE_OPTIONS = {
  out: 'text',
  url: 'text',
  offline: 'flag',
  jobs: 'number',
  drafts: 'flag',
  'forward-xml': 'flag',
  'document-mode': 'text',
  'allow-read': 'list',
  'allow-host': 'list',
  'allow-env': 'list',
} as const;

export const SITE_OPTIONS_HELP = `  --out DIR             Write the site to DIR and not to dist
  --url URL             Where the site is published; its path is the base path
  --offline             Take remote documents from the cache alone
  --jobs N              Use at most N threads
  --drafts              Build the drafts too
  --forward-xml         Keep the .xml addresses of pages, as forwarders
  --document-mode MODE  When exsl:document writes: deferred or immediate
  --allow-read PATH     Let content and stylesheets read PATH
  --allow-host HOST     Let them read from HOST
  --allow-env NAME      Let them see an environment variable`;

export function documentModeOf(text: string | undefined): BuildOptions['documentMode'] {
  if (text === undefined || text === 'deferred' || text === 'immediate') return text;
  return fail('usage', `--document-mode is "deferred" or "immediate", not "${text}".`);
}

export function buildOptionsOf({ options, positional }: Arguments<typeof SITE_OPTIONS>): BuildOptions {
  return {
    dir: positional,
    out: options.out,
    url: options.url,
    offline: options.offline,
    jobs: options.jobs,
    drafts: options.drafts,
    forwardXml: options['forward-xml'],
    documentMode: documentModeOf(options['document-mode']),
    allowRead: options['allow-read'],
    allowHosts: options['allow-host'],
    allowEnv: options['allow-env'],
  };
}
