import { sep } from 'node:path';
import { isError } from '../../diagnostics/collect.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { attemptRead } from '../../resources/error.js';
import { parseCollectionUri } from '../../resources/listing.js';
import { isSameVersion, readKey, type Read } from '../../resources/reads.js';
import type { Resources } from '../../resources/resources.js';
import { filePathOf, isFileUri } from '../../resources/uris.js';
import type { Products, Task, TaskResult } from '../tasks.js';

/** One version of one resource, shared by all the tasks that read it. */
export class Dependency {
  isStale = false;
  private knownPath: string | null | undefined;

  constructor(public read: Read) {}

  /** The file, or the folder of a listing, with accents composed. Null for any other resource. */
  get path(): string | null {
    if (this.knownPath !== undefined) return this.knownPath;
    const { kind, uri } = this.read;
    const find = (): string => (kind === 'listing' ? parseCollectionUri(uri).folder : filePathOf(uri));
    const path = isFileUri(uri) ? attemptRead(find) : null;
    if (typeof path !== 'string') return (this.knownPath = null);
    return (this.knownPath = (path.length > 1 && path.endsWith(sep) ? path.slice(0, -1) : path).normalize());
  }
}

/** Why a task ran: a resource that changed, or one of a few fixed causes. */
export type Reason =
  'first' | 'new' | 'release' | 'settings' | 'rule' | 'stage' | 'pages' | 'failed' | `read ${string}`;

/** The last run of a task. */
export interface TaskRecord extends Products {
  readonly id: string;
  readonly recipe: string;
  readonly uri: string;
  /** The index of the rule that asked for a transform. */
  rule: number | null;
  readonly reason: Reason;
  readonly dependencies: readonly Dependency[];
  readonly diagnostics?: readonly Diagnostic[];
}

export function hasFailed(record: TaskRecord): boolean {
  return record.diagnostics?.some(isError) ?? false;
}

/** What each task read and made. A task need not run again while its recipe and all its reads are the same. */
export class DependencyGraph {
  readonly records = new Map<string, TaskRecord>();
  /** Those not known to be stale. */
  dependencies: Dependency[] = [];
  /** It differs from what is saved. */
  isDirty = false;
  /** The latest of each resource. Made only once a task has run, which a build without changes is spared. */
  private versions: Map<string, Dependency> | undefined;

  /** `whyEmpty` is the reason for tasks that have no record. */
  constructor(public whyEmpty: Reason = 'new') {}

  /** Looks again at the resources that `mayHaveChanged` picks. */
  check(resources: Resources, mayHaveChanged: (dependency: Dependency) => boolean): void {
    let anyStale = false;
    for (const dependency of this.dependencies) {
      if (!mayHaveChanged(dependency)) continue;
      const read = resources.refresh(dependency.read);
      if (read === null) {
        dependency.isStale = anyStale = this.isDirty = true;
      } else if (read.stamp !== dependency.read.stamp) {
        dependency.read = read;
        this.isDirty = true;
      }
    }
    if (anyStale) this.dependencies = this.dependencies.filter(({ isStale }) => !isStale);
  }

  /** Why a task must run, or null if its record stands. */
  reasonToRun(task: Task): Reason | null {
    const record = this.records.get(task.id);
    if (!record) return this.whyEmpty;
    if (hasFailed(record)) return 'failed';
    if (record.recipe !== task.recipe) {
      // The recipe of a later stage ends with the hash of its input.
      const [before, now] = [record, task].map(({ recipe }) => recipe.split('\0<')[0]);
      return before === now ? 'stage' : 'rule';
    }
    for (const { isStale, read } of record.dependencies) {
      if (isStale) return `read ${read.uri}`;
    }
    if (task.kind === 'transform' && record.rule !== task.rule) {
      record.rule = task.rule;
      this.isDirty = true;
    }
    return null;
  }

  add(task: Task, result: TaskResult, reason: Reason): TaskRecord {
    const record: TaskRecord = {
      id: task.id,
      recipe: task.recipe,
      uri: task.uri,
      rule: task.kind === 'transform' ? task.rule : null,
      reason,
      dependencies: result.reads.map((read) => this.dependencyOn(read)),
      diagnostics: result.diagnostics,
      outputs: result.outputs,
      inspection: result.inspection,
      intermediate: result.intermediate,
    };
    this.records.set(task.id, record);
    this.isDirty = true;
    return record;
  }

  /** Forgets all tasks but these. */
  keepOnly(tasks: readonly (readonly Pick<Task, 'id'>[])[]): void {
    const ids = new Set<string>();
    for (const list of tasks) for (const { id } of list) ids.add(id);
    for (const id of this.records.keys()) {
      if (!ids.has(id)) this.isDirty = this.records.delete(id);
    }
  }

  private dependencyOn(read: Read): Dependency {
    this.versions ??= new Map(this.dependencies.map((known) => [readKey(known.read), known]));
    const key = readKey(read);
    let dependency = this.versions.get(key);
    if (!dependency || dependency.isStale || !isSameVersion(dependency.read, read)) {
      this.versions.set(key, (dependency = new Dependency(read)));
      this.dependencies.push(dependency);
    }
    return dependency;
  }
}
