import { appendFileSync, readFileSync, type Stats } from 'node:fs';
import { hashOfFile, statsOfEntry } from '../../resources/files.js';
import { sitePath, type Folder } from '../paths.js';
import { writeFailure } from '../write/write-failure.js';
import { replaceFile } from './state-file.js';

/** A file that we wrote. */
export interface WrittenFile {
  readonly hash: string;
  /** While this stays the same, the file need not be read to be compared. */
  stamp: string;
  /** What we wrote there earlier, which is still there if a build was killed before it replaced the file. */
  former?: string[];
  /** Someone has changed or deleted it. */
  isAltered?: boolean;
}

/** A path alone means that the file is no longer ours. */
export type ManifestRow = [path: string, hash?: string, stamp?: string, former?: string[]];

export function stampOfOutput({ size, mtimeMs }: Stats): string {
  return `${size}:${mtimeMs}`;
}

function rowsOf(line: string): ManifestRow[] {
  try {
    const rows = JSON.parse(line) as ManifestRow[];
    // Nothing outside the output folder may be taken for ours, whatever the file says.
    return rows.filter(([path]) => sitePath(path) === path);
  } catch {
    return [];
  }
}

/**
 * The files in the output folder that are ours. It is a log with a line of JSON for each change, written
 * before the change is made, so a killed build leaves no file that the next does not know. Unlike the graph,
 * it outlives a new version of the tool.
 */
export class Manifest {
  readonly files = new Map<string, WrittenFile>();
  /** The output folder has been built before. */
  exists = false;
  /** Rewriting the log would shorten or correct it. */
  private isUntidy = false;
  private round: Iterator<[string, WrittenFile]> | undefined;

  constructor(
    private readonly path: string,
    private readonly out: Folder,
  ) {
    let lines: string[];
    try {
      lines = readFileSync(path, 'utf8').split('\n');
    } catch {
      return;
    }
    this.exists = true;
    for (const line of lines) this.apply(rowsOf(line));
  }

  /** Whether the output folder has these bytes at this path, as far as is known. */
  has(path: string, hash: string): boolean {
    const file = this.files.get(path);
    return file !== undefined && file.hash === hash && !file.isAltered;
  }

  /** Whether every file has the size and time with which it was written. */
  isUntouched(): boolean {
    for (const [path, { stamp }] of this.files) if (this.currentStamp(path) !== stamp) return false;
    return true;
  }

  /** Looks at every file, to find those that someone changed. */
  verify(): void {
    for (const [path, file] of this.files) this.verifyFile(path, file);
  }

  /** Looks at the next `count` files, in a round that goes on from call to call. */
  verifySome(count: number): void {
    for (let left = Math.min(count, this.files.size); left > 0;) {
      const next = (this.round ??= this.files.entries()).next();
      if (next.done) {
        this.round = undefined;
      } else {
        this.verifyFile(...next.value);
        left--;
      }
    }
  }

  /** Whether the file at this path holds bytes that we put there. */
  isOurs(path: string): boolean {
    const { hash, stamp, former = [] } = this.files.get(path)!;
    const now = this.currentStamp(path);
    return (
      now !== null && (now === stamp || [hash, ...former].includes(hashOfFile(this.out.pathOf(path)) ?? ''))
    );
  }

  log(rows: readonly ManifestRow[]): void {
    if (rows.length === 0) return;
    try {
      // The line break comes first, to end any line that a killed build left unfinished.
      appendFileSync(this.path, `\n${JSON.stringify(rows)}`);
    } catch (error) {
      throw writeFailure(this.path, error);
    }
    this.exists = true;
    this.apply(rows);
  }

  /** The files that were logged are now in place. */
  confirm(paths: Iterable<string>): void {
    for (const path of paths) this.files.get(path)!.former = undefined;
  }

  tidy(): void {
    if (!this.isUntidy) return;
    const rows = [...this.files].map(([path, { hash, stamp, former }]) =>
      former ? [path, hash, stamp, former] : [path, hash, stamp],
    );
    replaceFile(this.path, [JSON.stringify(rows)]);
    this.isUntidy = false;
  }

  private verifyFile(path: string, file: WrittenFile): void {
    const stamp = this.currentStamp(path);
    const isSame =
      stamp === file.stamp || (stamp !== null && hashOfFile(this.out.pathOf(path)) === file.hash);
    file.isAltered = !isSame;
    if (!isSame || (stamp === file.stamp && !file.former)) return;
    file.stamp = stamp!;
    file.former = undefined;
    this.isUntidy = true;
  }

  private apply(rows: readonly ManifestRow[]): void {
    for (const [path, hash, stamp = '', logged] of rows) {
      const before = this.files.get(path);
      if (before) this.isUntidy = true;
      const former = before
        ? [before.hash, ...(before.former ?? [])]
        : Array.isArray(logged)
          ? logged
          : undefined;
      if (hash === undefined) this.files.delete(path);
      else this.files.set(path, { hash, stamp, former, isAltered: false });
    }
  }

  private currentStamp(path: string): string | null {
    const stats = statsOfEntry(this.out.pathOf(path));
    return stats?.isFile() ? stampOfOutput(stats) : null;
  }
}
