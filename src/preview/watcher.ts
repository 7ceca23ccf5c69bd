import { existsSync } from 'node:fs';
import { basename, dirname, normalize } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import type { Watched } from '../site/builder.js';
import { isLitter } from '../site/scanner.js';

export interface WatchListener {
  changed(path: string): void;
  failed(error: unknown): void;
}

/** Inside a watched folder, these hold no sources, and can hold more folders than a system will watch. */
const UNWATCHED_NAMES = new Set(['.git', 'node_modules']);

/** The path and each folder above it. */
function* lineage(path: string): Generator<string> {
  for (let current = path; ; current = dirname(current)) {
    yield current;
    if (dirname(current) === current) return;
  }
}

/**
 * One chokidar watcher, replaced when its paths change: chokidar's `add` does not tell when it has taken
 * effect, and its `unwatch` leaves the path ignored for every other root.
 */
class Subscription {
  private watcher: FSWatcher | null = null;
  private key = '';

  constructor(private readonly listener: WatchListener) {}

  /**
   * It watches from the folders above `paths`, and ignores all that is neither `wanted` nor on the way to one
   * of them. So a path is seen when it comes back, even if its folders went with it.
   */
  async replace(paths: readonly string[], key: string, wanted: (path: string) => boolean): Promise<void> {
    if (key === this.key) return;
    const ways = new Set(paths.flatMap((path) => [...lineage(path)]));
    const above = new Set(
      [...new Set(paths.map(dirname))].map((path) => [...lineage(path)].find(existsSync)!),
    );
    const roots = [...above].filter((root) => ![...lineage(root)].slice(1).some((outer) => above.has(outer)));
    const previous = this.watcher;
    this.key = key;
    this.watcher = roots.length === 0 ? null : this.start(roots, (path) => ways.has(path) || wanted(path));
    if (this.watcher) await new Promise<void>((resolve) => this.watcher!.once('ready', resolve));
    await previous?.close();
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }

  private start(roots: string[], wanted: (path: string) => boolean): FSWatcher {
    const watcher = watch(roots, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      // It would hold back each deletion for 100 ms. A build looks at the file, so the kind of event is moot.
      atomic: false,
      // On Windows, chokidar passes forward slashes.
      ignored: (path) => !wanted(normalize(path)),
    });
    watcher.on('all', (_event, path) => this.listener.changed(path));
    return watcher.on('error', (error) => this.listener.failed(error));
  }
}

/** Folders are watched apart from single files, since they take long to scan and the files change often. */
export class Watcher {
  private readonly folders: Subscription;
  private readonly files: Subscription;
  private known = new Set<string>();

  constructor(listener: WatchListener) {
    this.folders = new Subscription(listener);
    this.files = new Subscription(listener);
  }

  /**
   * Resolves when the list is being watched. A file may have changed between being read and being watched, so
   * this gives the files and folders that are new to the list.
   */
  async watch({ folders, files, ignored }: Watched): Promise<string[]> {
    const isInFolder = (path: string): boolean => {
      // When a file that it never saw is gone, as an editor's soon is, chokidar lists the whole folder again.
      if (isLitter(basename(path))) return false;
      for (const step of lineage(path)) {
        if (ignored.includes(step)) return false;
        if (folders.includes(step)) return true;
        if (UNWATCHED_NAMES.has(basename(step))) return false;
      }
      return false;
    };
    const isIgnored = (path: string): boolean => [...lineage(path)].some((step) => ignored.includes(step));
    const singles = files.filter((path) => !isInFolder(path) && !isIgnored(path)).sort();
    const added = [...folders, ...singles].filter((path) => !this.known.has(path));
    this.known = new Set([...folders, ...singles]);
    await Promise.all([
      this.folders.replace(folders, JSON.stringify([folders, ignored]), isInFolder),
      this.files.replace(singles, singles.join('\0'), () => false),
    ]);
    return added;
  }

  async close(): Promise<void> {
    await Promise.all([this.folders.close(), this.files.close()]);
  }
}
