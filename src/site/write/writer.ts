import { mkdirSync, renameSync, rmdirSync, rmSync, unlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fail } from '../../diagnostics/error.js';
import { hashOfFile, statsOfEntry } from '../../resources/files.js';
import { holds } from '../../resources/policy.js';
import { contentHash } from '../../resources/reads.js';
import type { Settings } from '../config/settings.js';
import { foldedPath, Folder, parentOf, STATE_FOLDER } from '../paths.js';
import { stampOfOutput, type Manifest, type ManifestRow } from '../state/manifest.js';
import type { Output } from '../tasks.js';
import { OutFolder } from './out-folder.js';
import { INNER_STAGING, Staging } from './staging.js';
import { writeFailure } from './write-failure.js';

export interface Changes {
  readonly written: string[];
  readonly removed: string[];
}

/** All that publishing will do, worked out before any of it is done. */
interface Intent {
  readonly writes: Output[];
  /** Files and folders to rename into place. */
  readonly entries: Set<string>;
  /** Folders that stand where files belong, and will hold no file by then. */
  readonly displaced: string[];
  /** Files that are there already, with the right bytes. */
  readonly adopted: ManifestRow[];
}

/**
 * Brings the output folder in line with one build. Whatever can fail (a full disk, something in the way) does
 * so before the first file is touched.
 */
export class Writer {
  private readonly out: Folder;
  private readonly staging: Staging;

  constructor(
    private readonly settings: Settings,
    private readonly manifest: Manifest,
  ) {
    this.out = new Folder(settings.out);
    this.staging = new Staging(join(settings.root, STATE_FOLDER), settings.out);
  }

  /** Stages an output while other transforms still run. */
  prepare({ path, hash }: Output, bytes: Uint8Array): void {
    if (this.manifest.has(path, hash)) return;
    try {
      this.staging.put(path, bytes, hash);
    } catch {
      // Either the output table explains the conflict, or `publish` meets the same fault and reports it.
    }
  }

  publish(outputs: ReadonlyMap<string, Output>, bytesOf: (output: Output) => Uint8Array): Changes {
    const { manifest } = this;
    const folder = new OutFolder(this.out);
    if (!manifest.exists) this.checkNotSources(folder, outputs);
    const wanted: Output[] = [];
    for (const output of outputs.values()) {
      if (!manifest.has(output.path, output.hash)) wanted.push(output);
    }
    const mayHaveExtras =
      manifest.files.size > outputs.size - wanted.filter(({ path }) => !manifest.files.has(path)).length;
    const unwanted = mayHaveExtras ? [...manifest.files.keys()].filter((path) => !outputs.has(path)) : [];
    const removed = unwanted.filter((path) => folder.reaches(path) && manifest.isOurs(path));

    const { writes, entries, displaced, adopted } = this.survey(folder, wanted, new Set(removed));
    const rows = writes.map((output) => this.stage(output, bytesOf));
    manifest.log([...rows, ...adopted]);
    // Removals come first: a file may be leaving a name that a folder needs.
    for (const path of removed) this.change(path, unlinkSync);
    for (const path of displaced) this.change(path, (target) => rmSync(target, { recursive: true }));
    if (entries.has('')) this.change('', (target) => mkdirSync(dirname(target), { recursive: true }));
    for (const path of entries) {
      this.change(path, (target) => renameSync(this.staging.folder.pathOf(path), target));
    }
    const written = writes.map(({ path }) => path);
    manifest.confirm(written);
    manifest.log(unwanted.map((path) => [path]));
    for (const path of new Set(removed.map(parentOf))) this.prune(path);
    return { written: written.sort(), removed: removed.sort() };
  }

  /** Discards what was staged and not published. */
  close(): void {
    this.staging.clear();
  }

  /**
   * The scan of a web root leaves out the output folder, so a folder of sources that was named by mistake would
   * go unnoticed.
   */
  private checkNotSources(folder: OutFolder, outputs: ReadonlyMap<string, Output>): void {
    const { content, assets, out } = this.settings;
    if (basename(out) === 'dist' || !(holds(content, out) || (assets !== null && holds(assets, out)))) return;
    const foreign = folder
      .filesUnder('')
      .find((path) => !outputs.has(path) && !path.startsWith(INNER_STAGING));
    if (foreign === undefined) return;
    fail('unsafe-output', `The output folder "${out}" is among the sources, and holds "${foreign}".`, {
      remedy: 'Choose a folder of its own for the site. If this one holds only an old build, delete it.',
    });
  }

  private survey(folder: OutFolder, wanted: readonly Output[], leaving: ReadonlySet<string>): Intent {
    const intent: Intent = { writes: [], entries: new Set(), displaced: [], adopted: [] };
    // Where case is ignored, a file that is leaving under one spelling would be found under the other.
    const leavingFolded = new Set([...leaving].map(foldedPath));
    for (const output of wanted) {
      const { path, hash, size } = output;
      const entry = folder.entryFor(path, leaving);
      const stats = entry === path ? statsOfEntry(this.out.pathOf(path)) : undefined;
      const known = this.manifest.files.get(path);
      const mayMatch = stats?.isFile() && stats.size === size && known?.stamp !== stampOfOutput(stats);
      if (
        stats &&
        mayMatch &&
        !leavingFolded.has(foldedPath(path)) &&
        hashOfFile(this.out.pathOf(path)) === hash
      ) {
        intent.adopted.push([path, hash, stampOfOutput(stats)]);
        continue;
      }
      if (stats?.isDirectory()) {
        folder.checkReplaceable(path, leaving);
        intent.displaced.push(path);
      }
      intent.writes.push(output);
      intent.entries.add(entry);
    }
    return intent;
  }

  private stage(output: Output, bytesOf: (output: Output) => Uint8Array): ManifestRow {
    const { path } = output;
    if (this.staging.files.get(path)?.hash !== output.hash) {
      const bytes = bytesOf(output);
      // A file may have changed since it was looked at, and the manifest must say what was really written.
      this.change(path, () =>
        this.staging.put(path, bytes, output.isCopy ? contentHash(bytes) : output.hash),
      );
    }
    const { hash, stamp } = this.staging.files.get(path)!;
    return [path, hash, stamp];
  }

  private change(path: string, work: (target: string) => unknown): void {
    try {
      work(this.out.pathOf(path));
    } catch (error) {
      throw writeFailure(this.out.pathOf(path), error);
    }
  }

  private prune(start: string): void {
    try {
      for (let path = start; path !== ''; path = parentOf(path)) rmdirSync(this.out.pathOf(path));
    } catch {
      // The folder still holds something.
    }
  }
}
