export const STATUSES = ['pass', 'wrong result', 'wrong error code', 'crash', 'not run'] as const;

export type Status = (typeof STATUSES)[number];

export interface Verdict {
  readonly status: Status;
  /** One line, for all but a pass. */
  readonly reason?: string;
  /** Expected against actual. */
  readonly details?: string;
}

export interface CaseInfo {
  readonly set: string;
  readonly name: string;
  /** The earliest specification that the case is for, such as `XSLT20+`. */
  readonly level?: string;
  /** The stylesheet, if there is one, comes first. */
  readonly files: readonly string[];
}

export type CaseResult = CaseInfo & Verdict;

export interface Settings {
  /** The folder of the suite. */
  readonly folder: string;
  readonly optimize: boolean;
  /** Patterns with `*`. None means all. */
  readonly sets: readonly string[];
  readonly cases: readonly string[];
  readonly level?: string;
}

export interface TestCase extends CaseInfo {
  run(): Verdict;
}

export interface Suite {
  sets(): string[];
  cases(set: string): TestCase[];
}

/** What the main thread asks of a worker. `from` is the number of cases to leave out. */
export type Request = { kind: 'list' } | { kind: 'run'; set: string; from: number };

export type Reply =
  | { kind: 'sets'; sets: string[] }
  | { kind: 'cases'; cases: CaseInfo[] }
  | { kind: 'verdict'; verdict: Verdict };

export const PASS: Verdict = { status: 'pass' };

export function notRun(reason: string): Verdict {
  return { status: 'not run', reason };
}

export function isFailure({ status }: Verdict): boolean {
  return status !== 'pass' && status !== 'not run';
}

export function matchesAny(patterns: readonly string[], name: string): boolean {
  const source = (pattern: string) => pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*');
  return patterns.length === 0 || patterns.some((pattern) => new RegExp(`^${source(pattern)}$`).test(name));
}
