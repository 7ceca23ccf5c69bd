import { posix } from 'node:path';
import picomatch from 'picomatch';
import { messageOf } from '../diagnostics/collect.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { parseExpandedName } from '../tree/qname.js';
import type { Globs, PageRule, Params, Source } from './config/config.js';
import type { LoadedConfig } from './config/load.js';
import { configFailure } from './config/modules.js';
import { configError } from './config/keys.js';
import { checkParams } from './config/schema.js';
import { configuredUri } from './config/settings.js';
import { sitePath } from './paths.js';
import type { EntryPoint, Query } from './tasks.js';

const PLACEHOLDERS = ['dir', 'name', 'ext', 'path'];

/** A glob that starts with `!` takes files away. A file's exact name matches whatever its characters. */
export function globMatcher(globs: Globs = []): (path: string) => boolean {
  const patterns = [globs].flat().map((glob) => glob.normalize().replace(/^(!?)\.\//, '$1'));
  if (patterns.length === 0) return () => false;
  const isNegative = (glob: string): boolean => /^!(?!\()/.test(glob);
  const ignore = patterns.filter(isNegative).map((glob) => glob.slice(1));
  const positive = patterns.filter((glob) => !isNegative(glob));
  const matches = picomatch(positive, { dot: true, windows: false, ignore });
  return (path) => {
    const composed = path.normalize();
    // Some systems and people write ".XML".
    return matches(composed) || matches(composed.replace(/\.[A-Z][A-Za-z]*$/, (ext) => ext.toLowerCase()));
  };
}

export function sourceOf(path: string): Source {
  const { dir, name, ext } = posix.parse(path);
  return { path, dir, name, ext };
}

export function defaultOutput(source: string): string {
  return `${source.replace(/(?<=[^/])\.[^./]*$/, '')}.html`;
}

/** One entry of `pages` in the config. */
export class Rule {
  readonly matches: (path: string) => boolean;
  /** URIs. */
  readonly stylesheets: readonly string[];
  /** Those that do not depend on the source. */
  readonly params: Params;
  readonly entry: EntryPoint | undefined;
  readonly metaNames: readonly string[];
  /** For each of `metaNames`, and then for `draft`. */
  readonly queries: readonly Query[];

  constructor(
    readonly written: PageRule,
    readonly index: number,
    private readonly loaded: LoadedConfig,
    root: string,
  ) {
    const { match, stylesheet, params, meta = {}, draft, output } = written;
    this.matches = globMatcher(match);
    this.stylesheets = [stylesheet].flat().map((path) => configuredUri(root, path));
    this.params = { ...loaded.config.params, ...(typeof params === 'function' ? {} : params) };
    this.entry = this.readEntryPoint();
    this.metaNames = Object.keys(meta);
    this.queries = [
      ...this.metaNames.map((name) => ({ expression: meta[name], key: `meta.${name}`, isCondition: false })),
      ...(draft === undefined ? [] : [{ expression: draft, key: 'draft', isCondition: true }]),
    ];
    for (const [, name] of typeof output === 'string' ? output.matchAll(/\{([^{}]*)\}/g) : []) {
      if (PLACEHOLDERS.includes(name)) continue;
      const remedy = didYouMean(name, PLACEHOLDERS) ?? 'Use {dir}, {name}, {ext} or {path}, or a function.';
      this.refuse('output', `has "{${name}}", which stands for nothing.`, remedy);
    }
    if (match === undefined && this.queries.length > 0) {
      this.refuse(draft === undefined ? 'meta' : 'draft', 'needs a source, and this rule has no "match".');
    }
  }

  private readEntryPoint(): EntryPoint | undefined {
    const { initialTemplate, initialMode, match } = this.written;
    if (initialTemplate !== undefined && initialMode !== undefined) {
      this.refuse('initialMode', 'cannot go with "initialTemplate".');
    }
    if (initialTemplate !== undefined) {
      return { initialTemplate: parseExpandedName(initialTemplate).expanded };
    }
    if (initialMode === undefined) return undefined;
    if (match === undefined) this.refuse('initialMode', 'needs a source, and this rule has no "match".');
    return { initialMode: parseExpandedName(initialMode).expanded };
  }

  /** A rule without `match` names its page after its last stylesheet. */
  private describe(source: string | null): Source {
    return sourceOf(source ?? posix.basename([this.written.stylesheet].flat().at(-1)!));
  }

  outputFor(source: string | null): string {
    const { output } = this.written;
    const parts = this.describe(source);
    if (output === undefined) return defaultOutput(parts.path);
    const written: unknown =
      typeof output === 'function'
        ? this.call('output', output, parts)
        : output.replace(/\{(\w+)\}/g, (_, name: keyof Source) => parts[name]);
    if (typeof written !== 'string' || written === '') {
      this.refuse('output', `must give a path for "${parts.path}", not ${JSON.stringify(written)}.`);
    }
    return (
      sitePath(written) ??
      this.refuse('output', `gives "${written}" for "${parts.path}", which is outside the output folder.`)
    );
  }

  paramsFor(source: string | null): Params | undefined {
    const { params } = this.written;
    if (typeof params !== 'function') return undefined;
    const given: unknown = this.call('params', params, this.describe(source));
    checkParams(given, this.loaded.uri, this.index);
    return given;
  }

  /** What the rule's functions give for those of `files` that it matches, or how they fail. */
  computedFor(files: readonly string[]): unknown[] {
    const { match, output, params } = this.written;
    if (typeof output !== 'function' && typeof params !== 'function') return [];
    return (match === undefined ? [null] : files.filter(this.matches)).map((source) => {
      try {
        return [this.outputFor(source), this.paramsFor(source)];
      } catch (error) {
        return messageOf(error);
      }
    });
  }

  private call<T>(key: string, callback: (source: Source) => T, source: Source): T {
    try {
      return callback(source);
    } catch (error) {
      const what = `"pages[${this.index}].${key}" failed for "${source.path}"`;
      throw configFailure(what, error, this.loaded.code);
    }
  }

  private refuse(key: string, problem: string, remedy?: string): never {
    throw configError(this.loaded.uri, ['pages', this.index, key], problem, remedy);
  }
}
