import { resolve } from 'node:path';
import { isFile } from '../resources/files.js';
import { holds } from '../resources/policy.js';
import type { Scan } from './scanner.js';
import type { Dependency } from './state/graph.js';

/** The paths that a watcher has seen change, and what they can affect. */
export class ChangedPaths {
  private readonly files: string[] = [];
  /** Folders, and what is gone, which may have been a folder. */
  private readonly others: string[] = [];
  private readonly composedFiles: Set<string>;
  private readonly composedOthers: string[];

  constructor(paths: Iterable<string>) {
    for (const path of new Set(paths)) (isFile(path) ? this.files : this.others).push(resolve(path));
    this.composedFiles = new Set(this.files.map((path) => path.normalize()));
    this.composedOthers = this.others.map((path) => path.normalize());
  }

  /** Beyond this, comparing each path with everything costs more than looking at every file. */
  get isTooMany(): boolean {
    return this.others.length > 50 || this.files.length > 5000;
  }

  includes(file: string): boolean {
    return this.composedFiles.has(file) || this.composedOthers.some((path) => holds(path, file));
  }

  alters(scan: Scan): boolean {
    return (
      this.files.some((path) => scan.isAlteredBy(path, true)) ||
      this.others.some((path) => scan.isAlteredBy(path, false))
    );
  }

  affects({ path, read }: Dependency): boolean {
    if (path === null) return false;
    if (this.includes(path)) return true;
    return (
      read.kind === 'listing' && [...this.composedFiles, ...this.composedOthers].some((at) => holds(path, at))
    );
  }
}
