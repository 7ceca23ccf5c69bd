import { diagnosticsOf } from '../../diagnostics/collect.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { explainExhaustion } from '../../diagnostics/exhaustion.js';
import { wholeFile } from '../../diagnostics/location.js';
import type { Config } from '../config/config.js';
import type { Products, Task, TaskResult } from '../tasks.js';
import { copy } from './copy.js';
import { Inspector } from './inspect.js';
import type { Batch, BatchResult, ThreadSetup } from './protocol.js';
import { Transformer } from './transform.js';
import { Workshop } from './workshop.js';

/** Every problem names the source that was being processed, unless it lies in that source. */
function attribute(diagnostic: Diagnostic, task: Task): Diagnostic {
  const { location, source } = diagnostic;
  if (source || location?.uri === task.uri) return diagnostic;
  if (!location) return { ...diagnostic, location: wholeFile(task.uri) };
  const hasSource = task.kind !== 'transform' || task.source !== null;
  return hasSource ? { ...diagnostic, source: wholeFile(task.uri) } : diagnostic;
}

/** Runs batches of tasks on one thread. The result of a task does not depend on what ran before it. */
export class Runner {
  private readonly workshop: Workshop;
  private readonly inspector: Inspector;
  private readonly transformer: Transformer;
  private generation = 0;

  constructor(
    private readonly setup: ThreadSetup,
    config: Config,
  ) {
    this.workshop = new Workshop(setup.settings, config, setup.clock);
    this.inspector = new Inspector(this.workshop);
    this.transformer = new Transformer(this.workshop);
  }

  run({ tasks, generation, index, sources, spare }: Batch): BatchResult {
    const { workshop } = this;
    const start = performance.now();
    if (index !== undefined) workshop.facts.setIndex(JSON.parse(index));
    if (index !== undefined || generation !== this.generation) workshop.resources.revalidate();
    if (generation !== this.generation) workshop.resources.held.clear();
    this.generation = generation;
    if (sources) workshop.resources.receive(sources);
    if (spare) workshop.bytes.reuse(spare);
    const results = tasks.map((task) => this.runTask(task));
    return { results, bytes: workshop.bytes.take(), milliseconds: performance.now() - start };
  }

  private runTask(task: Task): TaskResult {
    const { workshop } = this;
    Atomics.add(this.setup.started, 0, 1);
    const diagnostics: Diagnostic[] = (workshop.diagnostics = []);
    const messages: string[] = (workshop.messages = []);
    workshop.resources.grants.clear();
    const outcome = workshop.resources.record(() => this.perform(task));
    if (!outcome.ok) diagnostics.push(...diagnosticsOf(explainExhaustion(outcome.error)));
    // What is absent takes no time to send.
    const result: TaskResult = Object.assign(outcome.ok ? outcome.result : {}, { reads: outcome.reads });
    if (diagnostics.length > 0) result.diagnostics = diagnostics.map((found) => attribute(found, task));
    if (messages.length > 0) result.messages = messages;
    return result;
  }

  private perform(task: Task): Products {
    switch (task.kind) {
      case 'inspect':
        return { inspection: this.inspector.inspect(task) };
      case 'transform':
        return this.transformer.transform(task);
      case 'copy':
        return { outputs: [copy(task, this.workshop)] };
    }
  }
}
