import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { isFailure, type CaseResult } from './model.js';

export function caseId({ set, name }: CaseResult): string {
  return `${set}/${name}`;
}

/** A file with one line for each case that is known to fail: `set/case: reason`. */
export class KnownFailures {
  private readonly reasons = new Map<string, string>();

  constructor(private readonly path: string) {
    if (!this.exists) return;
    for (const line of readFileSync(path, 'utf8').split('\n').filter(Boolean)) {
      const entry = /^(\S+): (\S.*)$/.exec(line);
      if (!entry) throw new Error(`${path}: "${line}" is not of the form "set/case: reason"`);
      this.reasons.set(entry[1], entry[2]);
    }
  }

  get exists(): boolean {
    return existsSync(this.path);
  }

  has(result: CaseResult): boolean {
    return this.reasons.has(caseId(result));
  }

  /** Makes the list, which must be missing, from the failures of a run. */
  initialize(results: readonly CaseResult[]): void {
    for (const result of results.filter(isFailure)) {
      const reason = result.reason!.split('\n')[0].replace(/file:\/\/\S*\//g, '');
      this.reasons.set(caseId(result), `${result.status}, ${reason.split(': ')[0]}`);
    }
    this.save();
  }

  /** Takes cases that no longer fail off the list. Nothing adds to it. */
  remove(results: readonly CaseResult[]): void {
    for (const result of results) this.reasons.delete(caseId(result));
    this.save();
  }

  private save(): void {
    writeFileSync(this.path, [...this.reasons].map(([id, reason]) => `${id}: ${reason}\n`).join(''));
  }
}
