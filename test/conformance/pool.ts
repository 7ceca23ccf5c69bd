import { Worker } from 'node:worker_threads';
import type { CaseInfo, CaseResult, Reply, Request, Settings } from './model.js';

export interface PoolOptions {
  readonly script: URL;
  readonly settings: Settings;
  readonly jobs: number;
  /** Seconds for one case. */
  readonly timeout: number;
}

/** Reading a catalog is not a case, and is not held to a case's time limit. */
const CATALOG_SECONDS = 120;

/** One worker thread, replaced whenever a case hangs it or kills it. */
class Runner {
  private worker: Worker | null = null;

  constructor(private readonly options: PoolOptions) {}

  async listSets(): Promise<string[]> {
    let sets: string[] = [];
    const failure = await this.exchange({ kind: 'list' }, (reply) => {
      if (reply.kind === 'sets') sets = reply.sets;
      return true;
    });
    if (failure) throw new Error(`Cannot read the suite in ${this.options.settings.folder}: ${failure}`);
    return sets;
  }

  async runSet(set: string): Promise<CaseResult[]> {
    const results: CaseResult[] = [];
    for (;;) {
      let waiting: CaseInfo[] = [];
      const failure = await this.exchange({ kind: 'run', set, from: results.length }, (reply) => {
        if (reply.kind === 'cases') waiting = reply.cases;
        if (reply.kind === 'verdict') results.push({ ...waiting.shift()!, ...reply.verdict });
        return waiting.length === 0;
      });
      if (!failure) return results;
      if (waiting.length === 0) throw new Error(`Cannot read the set ${set}: ${failure}`);
      results.push({ ...waiting[0], status: 'crash', reason: failure });
    }
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = null;
  }

  /** Passes replies to `take` until it returns true. Resolves to the reason if the worker is lost first. */
  private exchange(request: Request, take: (reply: Reply) => boolean): Promise<string | null> {
    const { script, settings, timeout } = this.options;
    const worker = (this.worker ??= new Worker(script, {
      workerData: settings,
      resourceLimits: { stackSizeMb: 256, maxOldGenerationSizeMb: 1024 },
    }));
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout;
      const end = (failure: string | null) => {
        clearTimeout(timer);
        worker.off('message', onReply);
        if (failure) this.close();
        else worker.off('error', onError);
        resolve(failure);
      };
      const wait = (seconds: number) => {
        clearTimeout(timer);
        timer = setTimeout(() => end(`no answer in ${seconds} s`), seconds * 1000);
      };
      const onReply = (reply: Reply) => (take(reply) ? end(null) : wait(timeout));
      const onError = (error: Error) => end(error.stack ?? String(error));
      worker.on('message', onReply).on('error', onError).postMessage(request);
      wait(CATALOG_SECONDS);
    });
  }
}

/** The results are in the suite's order, however the sets were shared out. */
export async function runSuite(options: PoolOptions): Promise<CaseResult[]> {
  const runners = Array.from({ length: options.jobs }, () => new Runner(options));
  try {
    const sets = await runners[0].listSets();
    const results: CaseResult[][] = [];
    let next = 0;
    const work = async (runner: Runner) => {
      while (next < sets.length) {
        const index = next++;
        results[index] = await runner.runSet(sets[index]);
      }
    };
    await Promise.all(runners.map(work));
    return results.flat();
  } finally {
    for (const runner of runners) runner.close();
  }
}
