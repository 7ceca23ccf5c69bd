import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { arrangeDiagnostics, diagnosticsOf, isError } from '../diagnostics/collect.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/error.js';
import { holds, realPath } from '../resources/policy.js';
import type { BuilderOptions } from './builder-options.js';
import { ChangedPaths } from './changes.js';
import { buildTime } from './clock.js';
import { ConfigLoader } from './config/load.js';
import { settingsOf } from './config/settings.js';
import type { BuildResult } from './options.js';
import { STATE_FOLDER } from './paths.js';
import { SiteBuild } from './site-build.js';
import { withLock } from './state/lock.js';

/** Saving takes time in proportion to the site, so between edits it waits for a pause. */
const SAVE_AFTER_MILLISECONDS = 5000;

const NOTHING = { ran: 0, reused: 0, written: [], removed: [] };

export interface BuiltSite {
  readonly folder: string;
  /** With a slash at each end. */
  readonly basePath: string;
  /** What an output's serialization parameters say of it. Without an encoding it is UTF-8, or a copy. */
  describe(output: string): { readonly mediaType?: string; readonly encoding?: string } | undefined;
}

/** Absolute paths, which need not exist. */
export interface Watched {
  /** With all that is under them. */
  readonly folders: readonly string[];
  /** Those that are not under `folders`, or are under a hidden folder or `node_modules` there. */
  readonly files: readonly string[];
  /** Folders that the build writes. */
  readonly ignored: readonly string[];
}

export function projectFolder(dir = '.'): string {
  const root = realPath(resolve(dir));
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) fail('usage', `"${dir}" is not a folder.`);
  return root;
}

/** Builds a site again and again, keeping its threads, stylesheets, documents and graph in between. */
export class Builder {
  private readonly root: string;
  private readonly configLoader: ConfigLoader;
  /** One for its whole life, or a page that shows the year would be made again at every edit. */
  private readonly clock = buildTime();
  private current: SiteBuild | null = null;
  /** Why the config on disk is not the one in use. */
  private configErrors: Diagnostic[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private saveTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  /** Throws if the options are wrong. */
  constructor(private readonly options: BuilderOptions = {}) {
    const { jobs = 1 } = options;
    if (!Number.isInteger(jobs) || jobs < 1) fail('usage', `--jobs must be 1 or more, not ${jobs}.`);
    this.root = projectFolder(options.dir);
    this.configLoader = new ConfigLoader(this.root, options.cache ?? true);
  }

  /** Null until a config has loaded. */
  get site(): BuiltSite | null {
    const { current } = this;
    if (!current) return null;
    const { out, basePath } = current.settings;
    return { folder: out, basePath, describe: (output) => current.published.get(output) };
  }

  /**
   * With the absolute paths of the files and folders that have changed since the last call, nothing else is
   * looked at. It never rejects, and calls wait for each other.
   */
  build(changed: Iterable<string> | null = null): Promise<BuildResult> {
    const paths = changed && [...changed];
    return this.enqueue(async () => {
      let result: Omit<BuildResult, 'ok'>;
      try {
        result = await this.run(paths && new ChangedPaths(paths));
      } catch (error) {
        result = { ...NOTHING, diagnostics: diagnosticsOf(error) };
      }
      const diagnostics = arrangeDiagnostics([...this.configErrors, ...result.diagnostics]);
      return { ok: !diagnostics.some(isError), ...result, diagnostics };
    });
  }

  /** All that the last build depended on. */
  watched(): Watched {
    const settings = this.current?.settings;
    const roots = settings ? [settings.content, settings.assets].filter((path) => path !== null) : [];
    const folders = new Set(roots);
    const files = new Set([...this.configLoader.files, ...(this.current?.stylesheetPaths ?? [])]);
    for (const { path, read } of this.current?.state?.graph.dependencies ?? []) {
      if (path === null || roots.some((root) => holds(root, path) && !isUnscanned(path, root))) continue;
      (read.kind === 'listing' ? folders : files).add(path);
    }
    const ignored = [join(this.root, STATE_FOLDER), ...(settings ? [settings.out] : [])];
    return { folders: [...folders], files: [...files], ignored };
  }

  /** Stops any build that is running, and saves the state. */
  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.saveTimer);
    await this.current?.stop();
    await this.enqueue(() => this.retire());
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  private async run(changed: ChangedPaths | null): Promise<Omit<BuildResult, 'ok'>> {
    if (this.isClosed) fail('stopped', 'The build was stopped.');
    clearTimeout(this.saveTimer);
    const touchesConfig =
      !changed || this.configLoader.files.some((path) => changed.includes(path.normalize()));
    if (touchesConfig || this.configErrors.length > 0 || !this.current) await this.configure();
    const { current } = this;
    if (!current) return { ...NOTHING, diagnostics: [] };
    if (this.options.isOneOff) return this.locked(() => current.buildOnce());
    return this.locked(async () => {
      const result = await current.build(changed);
      if (!changed) current.save();
      else {
        this.saveTimer = setTimeout(
          () => void this.enqueue(() => this.save()),
          SAVE_AFTER_MILLISECONDS,
        ).unref();
      }
      return result;
    });
  }

  /** A config that is broken, or names an unsafe output folder, leaves the last good one in use. */
  private async configure(): Promise<void> {
    try {
      const loaded = await this.configLoader.load();
      if (!loaded && this.current?.settings.configUri) {
        fail('bad-config', 'The config is gone.', {
          remedy: 'Put it back, or start again to build without one.',
        });
      }
      const next = new SiteBuild(
        settingsOf(this.root, this.options, loaded),
        loaded,
        this.options,
        this.clock,
      );
      await this.retire();
      this.current = next;
      this.configErrors = [];
    } catch (error) {
      this.configErrors = diagnosticsOf(error);
    }
  }

  private async retire(): Promise<void> {
    await Promise.all([this.current?.stop(), this.save()]);
  }

  private async save(): Promise<void> {
    if (this.current?.state?.graph.isDirty) await this.locked(() => this.current?.save()).catch(() => {});
  }

  private locked<T>(work: () => Promise<T> | T): Promise<T> {
    const onWait = (): void =>
      this.options.onMessage?.('Waiting for another build of this project to finish.');
    return withLock(join(this.root, STATE_FOLDER), onWait, work);
  }
}

/** A watcher leaves these parts of a folder out, as the scan does. */
function isUnscanned(path: string, root: string): boolean {
  return /[\\/](?:\.|node_modules[\\/])/.test(path.slice(root.length));
}

/** Builds a site once. Problems come back as diagnostics. */
export async function build(options: BuilderOptions = {}): Promise<BuildResult> {
  let builder: Builder;
  try {
    builder = new Builder({ ...options, isOneOff: true });
  } catch (error) {
    return { ok: false, ...NOTHING, diagnostics: diagnosticsOf(error) };
  }
  try {
    return await builder.build();
  } finally {
    await builder.close();
  }
}
