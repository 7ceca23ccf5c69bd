import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { wholeFile } from '../diagnostics/location.js';
import { holds, realPath } from '../resources/policy.js';
import { describeUri } from '../resources/uris.js';
import type { BuilderOptions } from './builder-options.js';
import { stageId, type Plan } from './plan.js';
import type { BatchListener, Pool } from './run/pool.js';
import { hasFailed, type Dependency, type Reason, type TaskRecord } from './state/graph.js';
import type { SiteState } from './state/state.js';
import type { Task, TaskResult, TransformTask } from './tasks.js';
import type { Writer } from './write/writer.js';

/** Brings the records of tasks up to date for one build, by running those that are not. */
export class Executor {
  ran = 0;
  reused = 0;
  /** Each task that ran, with the record that it had before. */
  readonly replaced: { readonly before: TaskRecord | undefined; readonly record: TaskRecord }[] = [];
  /** The records of some tasks were dropped. */
  hasForgotten = false;
  private due = 0;
  private readonly checkedReads = new Map<Dependency, boolean>();

  constructor(
    private readonly state: SiteState,
    private readonly pool: Pool,
    private readonly writer: Writer,
    private readonly out: string,
    private readonly options: BuilderOptions,
  ) {}

  async update(tasks: readonly Task[]): Promise<void> {
    const { graph } = this.state;
    const reasons = new Map<Task, Reason>();
    for (const task of tasks) {
      const reason = graph.reasonToRun(task);
      if (reason !== null) reasons.set(task, reason);
      if (task.kind !== 'transform') continue;
      if (reason === null) this.reused++;
      else this.due++;
    }
    if (this.due > this.ran) this.options.onProgress?.(this.ran, this.due);
    await this.pool.run(this.withInputs([...reasons.keys()], reasons), this.listener(reasons));
  }

  /** Runs the copies and the pipelines, stage by stage. A stage whose input is the same as before is reused. */
  async updatePlan({ stages, copies }: Plan): Promise<void> {
    const { records } = this.state.graph;
    await this.update(copies.length === 0 ? stages[0] : [...stages[0], ...copies]);
    for (const stage of stages.slice(1)) {
      const ready: TransformTask[] = [];
      for (const task of stage) {
        const input = records.get(stageId(task.id, task.stage - 1))?.intermediate;
        if (input) ready.push({ ...task, recipe: `${task.recipe}\0<${input.hash}` });
        else this.forget(task);
      }
      await this.update(ready);
    }
  }

  /** What a stage said of an input that no longer exists is of no interest. */
  private forget({ id }: Task): void {
    const { graph } = this.state;
    if (graph.records.delete(id)) graph.isDirty = this.hasForgotten = true;
  }

  private withInputs(tasks: Task[], reasons: Map<Task, Reason>): Task[] {
    const { graph, store } = this.state;
    return tasks.map((task) => {
      if (task.kind !== 'transform' || task.stage === 0) return task;
      const input = store.read(graph.records.get(stageId(task.id, task.stage - 1))!.intermediate!);
      const supplied = { ...task, input };
      reasons.set(supplied, reasons.get(task)!);
      return supplied;
    });
  }

  private listener(reasons: ReadonlyMap<Task, Reason>): BatchListener {
    return (tasks, { results, bytes }) => {
      const base = bytes.length > 0 ? this.state.store.append(bytes) : 0;
      for (const [index, task] of tasks.entries()) {
        const result = results[index];
        for (const output of result.outputs ?? []) {
          if (output.isCopy) continue;
          this.writer.prepare(output, bytes.subarray(output.offset, output.offset + output.size));
          output.offset += base;
        }
        if (result.intermediate) result.intermediate.offset += base;
        this.accept(task, result, reasons.get(task)!);
      }
      if (this.due > 0) this.options.onProgress?.(this.ran, this.due);
    };
  }

  private accept(task: Task, result: TaskResult, reason: Reason): void {
    const { graph } = this.state;
    const before = graph.records.get(task.id);
    let record = graph.add(task, result, reason);
    const circular = record.dependencies.find((dependency) => this.isInOutput(dependency, task));
    if (circular && !hasFailed(record)) {
      record = graph.add(
        task,
        { reads: result.reads, diagnostics: [this.circularRead(circular, task)] },
        reason,
      );
    }
    this.replaced.push({ before, record });
    if (task.kind === 'transform') this.ran++;
    for (const message of result.messages ?? []) this.options.onMessage?.(message);
    if (result.profile) this.options.onProfile?.(result.profile);
  }

  private isInOutput(dependency: Dependency, task: Task): boolean {
    // The scan has made sure of the sources.
    if (dependency.read.uri === task.uri) return false;
    let isInside = this.checkedReads.get(dependency);
    if (isInside === undefined) {
      const { path } = dependency;
      isInside = path !== null && holds(this.out.normalize(), realPath(path).normalize());
      this.checkedReads.set(dependency, isInside);
    }
    return isInside;
  }

  private circularRead({ read }: Dependency, task: Task): Diagnostic {
    return {
      severity: 'error',
      code: 'unsafe-output',
      message: `The output folder holds "${describeUri(read.uri)}", which this build reads.`,
      location: wholeFile(task.uri),
      remedy: 'Keep the inputs apart from the site: move the file, or choose another output folder.',
    };
  }
}
