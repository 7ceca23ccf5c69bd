import { parentPort, workerData } from 'node:worker_threads';
import type { Config } from '../config/config.js';
import { evaluateConfig } from '../config/modules.js';
import type { Batch, ThreadSetup } from './protocol.js';
import { Runner } from './runner.js';

async function serve(setup: ThreadSetup): Promise<void> {
  // Functions cannot cross threads, so each thread evaluates the config that holds them.
  const config = setup.settings.code ? ((await evaluateConfig(setup.settings.code)) as Config) : {};
  const runner = new Runner(setup, config);
  parentPort!.on('message', (batch: Batch) => {
    const result = runner.run(batch);
    parentPort!.postMessage(result, [result.bytes.buffer as ArrayBuffer]);
  });
}

// Most sources and pages are too large for the default pool, and a buffer of its own costs each more than its I/O.
Buffer.poolSize = 256 * 1024;
void serve(workerData as ThreadSetup);
