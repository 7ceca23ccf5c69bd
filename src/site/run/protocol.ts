import type { FileBundle } from '../../resources/file-bundle.js';
import type { Settings } from '../config/settings.js';
import type { Task, TaskResult } from '../tasks.js';

export interface ThreadSetup {
  readonly settings: Settings;
  /** Milliseconds since 1970. */
  readonly clock: number;
  /** Shared memory in which the thread counts the tasks that it starts, so a stuck or dead one can be named. */
  readonly started: Int32Array;
}

export interface Batch {
  readonly tasks: readonly Task[];
  /** Changes with each build, after which no cached value is trusted until it is checked. */
  readonly generation: number;
  /** The `SiteIndex` as JSON, when the thread does not have it yet. */
  readonly index?: string;
  /** Sources of these tasks, which the sender had time to read. */
  readonly sources?: FileBundle;
  /** The buffer of an earlier result, which is done with. */
  readonly spare?: ArrayBuffer;
}

export interface BatchResult {
  readonly results: readonly TaskResult[];
  /** The bytes of all results, end to end. */
  readonly bytes: Uint8Array;
  readonly milliseconds: number;
}
