import { existsSync } from 'node:fs';
import { warning, type Diagnostic, type Note } from '../diagnostics/diagnostic.js';
import { displayUri, wholeFile } from '../diagnostics/location.js';
import { foldedPath, parentOf, STATE_FOLDER, type Folder } from './paths.js';
import type { TaskRecord } from './state/graph.js';
import type { Output } from './tasks.js';

/** Every file of the site: principal pages, secondary pages and copies. */
export class OutputTable {
  readonly outputs = new Map<string, Output>();
  readonly diagnostics: Diagnostic[] = [];
  private readonly owners = new Map<string, TaskRecord>();
  /** Paths that several tasks write. */
  private readonly shared = new Set<string>();

  constructor(
    private readonly root: Folder,
    records: Iterable<TaskRecord>,
  ) {
    for (const record of records) {
      for (const output of record.outputs ?? []) this.place(output, record);
    }
    this.checkNames();
  }

  ownerOf(path: string): TaskRecord {
    return this.owners.get(path)!;
  }

  /**
   * Puts the new run of a task in place of the old, if it has the same paths and so can raise no new conflict.
   * Otherwise the table must be made again.
   */
  replace(before: TaskRecord | undefined, record: TaskRecord): boolean {
    const former = before?.outputs ?? [];
    const outputs = record.outputs ?? [];
    const isSame = ({ path }: Output, index: number): boolean =>
      path === former[index].path && !this.shared.has(path);
    if (outputs.length !== former.length || !outputs.every(isSame)) return false;
    for (const output of outputs) {
      this.outputs.set(output.path, output);
      this.owners.set(output.path, record);
    }
    return true;
  }

  private place(output: Output, record: TaskRecord): void {
    const { path } = output;
    const first = this.outputs.get(path);
    if (!first) {
      this.outputs.set(path, output);
      this.owners.set(path, record);
      return;
    }
    this.shared.add(path);
    if (first.hash === output.hash) return;
    const makers = `${this.nameOf(this.ownerOf(path))} and ${this.nameOf(record)}`;
    this.diagnostics.push({
      severity: 'error',
      code: 'output-collision',
      message: `${makers} both write "${path}", with different content.`,
      location: output.origin ?? wholeFile(record.uri),
      notes: [this.noteOn(path)],
      remedy: 'Give one of them another path.',
    });
  }

  private checkNames(): void {
    const folded = new Map<string, string>();
    const folders = new Set<string>(['']);
    for (const path of this.outputs.keys()) {
      const key = foldedPath(path);
      const twin = folded.get(key);
      if (twin === undefined) folded.set(key, path);
      else this.reportTwins(twin, path);
      for (let folder = parentOf(path); !folders.has(folder); folder = parentOf(folder)) {
        folders.add(folder);
        if (!this.outputs.has(folder)) continue;
        const message = `"${folder}" would have to be both a file and the folder of "${path}".`;
        this.diagnostics.push({
          ...this.conflict('output-collision', message, folder, path),
          severity: 'error',
        });
      }
    }
  }

  private reportTwins(first: string, second: string): void {
    const differInCase = first.normalize() !== second.normalize();
    // A file system that ignores case finds this file by the wrong name. Only Apple's ignore Unicode form.
    const areMerged = differInCase
      ? existsSync(this.root.pathOf(`${STATE_FOLDER}/.GITIGNORE`))
      : process.platform === 'darwin';
    const difference = differInCase ? 'case' : 'Unicode form';
    const effect = areMerged ? 'this file system takes' : 'some file systems take';
    const message = `"${first}" and "${second}" differ only in ${difference}, so ${effect} them for one file.`;
    const diagnostic = this.conflict('similar-outputs', message, first, second);
    this.diagnostics.push(areMerged ? { ...diagnostic, severity: 'error' } : diagnostic);
  }

  private conflict(code: string, message: string, first: string, second: string): Diagnostic {
    return warning(code, message, {
      location: this.noteOn(second).location,
      notes: [this.noteOn(first)],
      remedy: 'Give one of them another path.',
    });
  }

  private noteOn(path: string): Note {
    const location = this.outputs.get(path)!.origin ?? wholeFile(this.ownerOf(path).uri);
    return { message: `"${path}" is written from here`, location };
  }

  private nameOf({ uri, rule }: TaskRecord): string {
    return `"${displayUri(uri, this.root.path)}"${rule === null ? '' : ` (by pages[${rule}])`}`;
  }
}
