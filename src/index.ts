import type { DevOptions, DevServer } from './preview/options.js';
import type { Config } from './site/config/config.js';
import type { BuildOptions, BuildResult } from './site/options.js';

export type { Diagnostic, Location } from './diagnostics/diagnostic.js';
export type { Config, PageRule, Source } from './site/config/config.js';
export type { BuildOptions, BuildResult, DevOptions, DevServer };

/** Gives a config its type, for an editor's help. */
export function defineConfig(config: Config): Config {
  return config;
}

/** Builds a site, as `treepress build` does. Problems come back as diagnostics, and it never rejects. */
export async function build(options?: BuildOptions): Promise<BuildResult> {
  return (await import('./site/builder.js')).build(options);
}

/** Builds, serves and watches a site, as `treepress dev` does. It resolves after the first build. */
export async function dev(options?: DevOptions): Promise<DevServer> {
  return (await import('./preview/dev.js')).dev(options);
}
