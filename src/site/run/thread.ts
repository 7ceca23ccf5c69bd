import { Worker } from 'node:worker_threads';
import { STACK_MEGABYTES } from '../../diagnostics/exhaustion.js';
import type { Task } from '../tasks.js';
import { HeapGuard } from './heap-guard.js';
import type { Batch, BatchResult, ThreadSetup } from './protocol.js';

/** Nearly all that a transform allocates dies young, and is free if the nursery outlasts it. */
const NURSERY_MEGABYTES = 48;

const LARGEST_SPARE_BYTES = 8 * 1024 * 1024;

export interface ThreadListener {
  /** The result's bytes are good only until this returns. */
  onResult(thread: Thread, tasks: readonly Task[], result: BatchResult): void;
  onOutOfMemory(thread: Thread): void;
  onDeath(thread: Thread, cause: unknown): void;
}

/** One worker thread, and the tasks that it has been given. */
export class Thread {
  /** The version of the site's index that it has. */
  indexVersion = 0;
  /** Sent and not yet answered, oldest first. */
  readonly batches: (readonly Task[])[] = [];
  private readonly worker: Worker;
  private readonly started = new Int32Array(new SharedArrayBuffer(4));
  private readonly name = `treepress ${Math.random()}.`;
  private guard: HeapGuard | undefined;
  private spare: ArrayBuffer | undefined;
  private sent = 0;
  private answered = 0;
  private lastSeen = { started: 0, at: 0 };

  constructor(
    setup: Omit<ThreadSetup, 'started'>,
    private readonly listener: ThreadListener,
  ) {
    this.worker = new Worker(new URL('./task-worker.js', import.meta.url), {
      name: this.name,
      workerData: { ...setup, started: this.started } satisfies ThreadSetup,
      resourceLimits: {
        stackSizeMb: STACK_MEGABYTES,
        maxYoungGenerationSizeMb: NURSERY_MEGABYTES,
        maxOldGenerationSizeMb: setup.settings.limits.memory,
      },
      // Options such as --input-type are meant for the caller's script, and would keep this one from starting.
      execArgv: [],
    });
    this.worker.on('message', (result: BatchResult) => {
      const tasks = this.batches.shift()!;
      this.answered += tasks.length;
      listener.onResult(this, tasks, result);
      const buffer = result.bytes.buffer as ArrayBuffer;
      if (buffer.byteLength <= LARGEST_SPARE_BYTES) this.spare = buffer;
    });
    this.worker.on('error', (error: NodeJS.ErrnoException) =>
      error?.code === 'ERR_WORKER_OUT_OF_MEMORY'
        ? listener.onOutOfMemory(this)
        : listener.onDeath(this, error),
    );
    this.worker.on('exit', (code) => listener.onDeath(this, new Error(`it exited with code ${code}`)));
    this.worker.unref();
  }

  /** The task that it is working on, if it has begun one. */
  get runningTask(): Task | undefined {
    return this.batches.flat()[Atomics.load(this.started, 0) - this.answered - 1];
  }

  /** Whether it has tasks that it has not yet begun. */
  get hasBacklog(): boolean {
    return Atomics.load(this.started, 0) < this.sent;
  }

  /** For how long, at least, it has been on its present task. It must be asked at intervals. */
  millisecondsOnTask(now: number): number {
    const started = Atomics.load(this.started, 0);
    if (started !== this.lastSeen.started || started === this.answered) this.lastSeen = { started, at: now };
    return now - this.lastSeen.at;
  }

  /** The guard slows the thread a little, so it is only for one that may need it. */
  guardHeap(): void {
    this.guard ??= new HeapGuard(this.name, () => this.listener.onOutOfMemory(this));
  }

  send(batch: Batch): void {
    this.batches.push(batch.tasks);
    this.sent += batch.tasks.length;
    const { spare } = this;
    this.spare = undefined;
    this.worker.postMessage(
      { spare, ...batch },
      [spare, batch.sources?.buffer].filter((buffer) => buffer !== undefined),
    );
  }

  async stop(): Promise<void> {
    this.worker.removeAllListeners('message').removeAllListeners('exit').removeAllListeners('error');
    this.worker.on('error', () => {});
    await this.worker.terminate();
    this.guard?.close();
  }
}
