import { availableParallelism } from 'node:os';
import { messageOf } from '../../diagnostics/collect.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { DiagnosticError } from '../../diagnostics/error.js';
import { wholeFile } from '../../diagnostics/location.js';
import { bundleFiles, type FileBundle } from '../../resources/file-bundle.js';
import type { AccessPolicy } from '../../resources/policy.js';
import type { Settings } from '../config/settings.js';
import type { SiteIndex } from '../site-facts.js';
import type { Task } from '../tasks.js';
import type { BatchResult } from './protocol.js';
import { Thread, type ThreadListener } from './thread.js';

const DEFAULT_TIME_LIMIT_SECONDS = 300;
/** Beyond this, the one thread that writes cannot keep up. */
const MOST_JOBS_BY_DEFAULT = 8;
/** A thread costs about this much to start and to warm up, so less waiting work than this does not repay one. */
const THREAD_COST_MILLISECONDS = 300;
/** What a task is taken to cost before any has been timed. */
const FIRST_GUESS_MILLISECONDS = 0.3;
/** Writing and recording the results of tasks quicker than this keeps the caller's thread, and so a core, busy. */
const LIGHT_TASK_MILLISECONDS = 2;
/** Long enough for messages to cost little, and short enough for threads to finish together. */
const BATCH_MILLISECONDS = 20;
const LARGEST_BATCH = 256;
const TICK_MILLISECONDS = 50;
/** A fault that ends a thread is often in a stylesheet that every page uses, and each costs minutes. */
const MOST_LOSSES = 3;

export type BatchListener = (tasks: readonly Task[], result: Omit<BatchResult, 'milliseconds'>) => void;

/** One call of `run`. */
interface Round {
  readonly queue: Task[];
  readonly listener: BatchListener;
  readonly settle: (error?: unknown) => void;
  /** The index in `queue` of the first task not yet sent. */
  next: number;
  /** Recent milliseconds for a task, once one has been timed. */
  pace: number | null;
  /** Tasks that have been timed, and their milliseconds in all. */
  done: number;
  spent: number;
  batchSize: number;
  losses: number;
}

/**
 * Runs tasks on worker threads: one as soon as there is any work, and more when the work repays them. No task
 * runs on the caller's thread, which therefore outlives any that hangs or exhausts its memory.
 */
export class Pool implements ThreadListener {
  /** To be increased whenever files may have changed. */
  generation = 0;
  private readonly threads = new Set<Thread>();
  private readonly jobs: number;
  private readonly lightJobs: number;
  private index: { version: number; value: SiteIndex; json?: string } | null = null;
  private round: Round | null = null;

  constructor(
    private readonly settings: Settings,
    private readonly clock: number,
    private readonly policy: AccessPolicy,
    jobs: number | undefined,
  ) {
    this.jobs = jobs ?? Math.min(availableParallelism(), MOST_JOBS_BY_DEFAULT);
    this.lightJobs = jobs ?? Math.min(this.jobs, Math.max(1, availableParallelism() - 1));
  }

  setIndex(value: SiteIndex): void {
    this.index = { version: (this.index?.version ?? 0) + 1, value };
  }

  /** Lets a thread load while the caller is still finding out what to do. */
  warmUp(): void {
    if (this.threads.size === 0) this.addThread();
  }

  /** Results come in any order. */
  async run(tasks: readonly Task[], listener: BatchListener): Promise<void> {
    if (tasks.length === 0) return;
    const ticker = setInterval(() => this.tick(), TICK_MILLISECONDS);
    try {
      await new Promise<void>((resolve, reject) => {
        const settle = (error?: unknown): void => {
          this.round = null;
          if (error === undefined) resolve();
          else reject(error);
        };
        this.round = {
          queue: [...tasks],
          listener,
          settle,
          next: 0,
          pace: null,
          done: 0,
          spent: 0,
          batchSize: 1,
          losses: 0,
        };
        this.tick();
      });
    } catch (error) {
      await this.stop();
      throw error;
    } finally {
      clearInterval(ticker);
    }
  }

  /** Ends the threads, and any `run` with them. */
  async stop(): Promise<void> {
    const threads = [...this.threads];
    this.threads.clear();
    this.round?.settle(new DiagnosticError('stopped', 'The build was stopped.'));
    await Promise.all(threads.map((thread) => thread.stop()));
  }

  onResult(_: Thread, tasks: readonly Task[], result: BatchResult): void {
    const { round } = this;
    if (!round) return;
    round.done += tasks.length;
    round.spent += result.milliseconds;
    round.pace = result.milliseconds / tasks.length;
    const fitting = Math.floor(BATCH_MILLISECONDS / round.pace);
    round.batchSize = Math.max(1, Math.min(fitting, 2 * tasks.length, LARGEST_BATCH));
    this.feed(round);
    this.deliver(round, tasks, result);
  }

  onOutOfMemory(thread: Thread): void {
    const remedy = 'If it needs more, raise "limits.memory" in the config, or lower --jobs.';
    this.lose(thread, new DiagnosticError('out-of-memory', 'ran out of memory', { remedy }));
  }

  onDeath(thread: Thread, cause: unknown): void {
    const reason = messageOf(cause).replace(/\.$/, '');
    this.lose(thread, new DiagnosticError('worker-died', `ended its thread: ${reason}`));
  }

  /** Whether a thread could exhaust its heap with a few more large allocations. */
  private isMemoryTight(): boolean {
    const { heap_size_limit: usual } = process.getBuiltinModule('node:v8').getHeapStatistics();
    const limit = Math.min(usual, (this.settings.limits.memory ?? Infinity) * 2 ** 20);
    return process.memoryUsage.rss() > limit / 4;
  }

  private addThread(): void {
    this.threads.add(new Thread({ settings: this.settings, clock: this.clock }, this));
  }

  private tick(): void {
    const seconds = this.settings.limits.time ?? DEFAULT_TIME_LIMIT_SECONDS;
    const now = performance.now();
    let longest = 0;
    for (const thread of [...this.threads]) {
      const milliseconds = thread.millisecondsOnTask(now);
      longest = Math.max(longest, milliseconds);
      if (milliseconds > 0 && this.isMemoryTight()) thread.guardHeap();
      if (milliseconds < seconds * 1000) continue;
      const remedy =
        'Look for endless recursion or a slow regular expression, or raise "limits.time" in the config.';
      this.lose(thread, new DiagnosticError('time-limit', `took longer than ${seconds} s`, { remedy }));
    }
    const { round } = this;
    if (!round) return;
    const waiting = round.queue.length - round.next;
    const work = waiting * Math.max(round.pace ?? FIRST_GUESS_MILLISECONDS, longest);
    // The first tasks are slow while the code warms up, so they alone prove nothing.
    const isHeavy =
      round.spent + longest > Math.max(THREAD_COST_MILLISECONDS, round.done * LIGHT_TASK_MILLISECONDS);
    const repaid = Math.min(
      1 + Math.floor(work / THREAD_COST_MILLISECONDS),
      isHeavy ? this.jobs : this.lightJobs,
      this.threads.size + waiting,
    );
    while (this.threads.size < repaid) this.addThread();
    this.feed(round);
  }

  /** A thread with quick tasks gets batches in advance, so that it need not wait for this one. */
  private feed(round: Round): void {
    const depth = round.pace !== null && round.pace < BATCH_MILLISECONDS ? 3 : 1;
    for (let held = 0; held < depth; held++) {
      for (const thread of this.threads) {
        const waiting = round.queue.length - round.next;
        if (waiting === 0) return;
        if (thread.batches.length > held) continue;
        const size = Math.min(round.batchSize, Math.ceil(waiting / (2 * this.threads.size)));
        this.send(thread, round.queue.slice(round.next, (round.next += size)));
      }
    }
  }

  private send(thread: Thread, tasks: readonly Task[]): void {
    const { index, generation } = this;
    const inspects = tasks[0].kind === 'inspect';
    const needsIndex = index !== null && !inspects && thread.indexVersion !== index.version;
    if (needsIndex) thread.indexVersion = index.version;
    thread.send({
      tasks,
      generation,
      index: needsIndex ? (index.json ??= JSON.stringify(index.value)) : undefined,
      sources: inspects ? this.readAhead(thread, tasks) : undefined,
    });
  }

  /** Inspections are mostly reading, and leave this thread nothing to write. So it reads while the other is busy. */
  private readAhead(thread: Thread, tasks: readonly Task[]): FileBundle | undefined {
    if (!thread.hasBacklog) return undefined;
    return bundleFiles(
      tasks.map(({ uri }) => uri),
      this.policy,
      () => thread.hasBacklog,
    );
  }

  private deliver(round: Round, tasks: readonly Task[], result: Omit<BatchResult, 'milliseconds'>): void {
    try {
      round.listener(tasks, result);
    } catch (error) {
      return round.settle(error);
    }
    const isBusy = [...this.threads].some(({ batches }) => batches.length > 0);
    if (!isBusy && round.next === round.queue.length) round.settle();
  }

  /** Fails the task that a thread was running, with `fault` as the end of a sentence, and passes on the rest. */
  private lose(thread: Thread, fault: DiagnosticError): void {
    const { round } = this;
    const culprit = thread.runningTask;
    if (!this.threads.delete(thread)) return;
    void thread.stop();
    if (!round) return;
    if (!culprit) return round.settle(fault.amend({ message: `Starting the work ${fault.message}.` }));
    for (const task of thread.batches.flat()) if (task !== culprit) round.queue.push(task);
    const subject = culprit.kind === 'transform' ? `Making "${culprit.output}"` : 'Reading this file';
    const diagnostic: Diagnostic = {
      ...fault.diagnostic,
      message: `${subject} ${fault.message}.`,
      location: wholeFile(culprit.uri),
      notes:
        culprit.kind === 'transform'
          ? [{ message: 'Its stylesheet', location: wholeFile(culprit.stylesheet) }]
          : [],
    };
    if (++round.losses === MOST_LOSSES) return round.settle(fault.amend(diagnostic));
    this.deliver(round, [culprit], {
      results: [{ reads: [], diagnostics: [diagnostic] }],
      bytes: new Uint8Array(),
    });
  }
}
