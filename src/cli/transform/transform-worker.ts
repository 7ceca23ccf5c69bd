import { parentPort, workerData } from 'node:worker_threads';
import { Job, type JobState } from './job.js';

const state = workerData as JobState;
new Job(state, (printout) => parentPort!.postMessage(printout)).run();
parentPort!.postMessage({ status: state.status });
