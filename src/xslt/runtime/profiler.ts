import type { ProfileEntry } from '../api.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Context } from './context.js';

interface Tally {
  readonly label: string;
  calls: number;
  selfTime: number;
  totalTime: number;
  /** Calls that are still running. Only the outermost adds to the total. */
  running: number;
}

export class Profiler {
  private readonly tallies = new Map<StyleElement, Tally>();
  /** The time spent in what the innermost running call has called. */
  private calleeTime = 0;

  time<T>(label: string, element: StyleElement, work: () => T): T {
    let tally = this.tallies.get(element);
    if (!tally) {
      this.tallies.set(element, (tally = { label, calls: 0, selfTime: 0, totalTime: 0, running: 0 }));
    }
    const outerCalleeTime = this.calleeTime;
    const start = performance.now();
    this.calleeTime = 0;
    tally.calls++;
    tally.running++;
    try {
      return work();
    } finally {
      const elapsed = performance.now() - start;
      tally.selfTime += elapsed - this.calleeTime;
      if (--tally.running === 0) tally.totalTime += elapsed;
      this.calleeTime = outerCalleeTime + elapsed;
    }
  }

  /** The costliest first. */
  entries(): ProfileEntry[] {
    const entries = [...this.tallies].map(([{ location }, { label, calls, selfTime, totalTime }]) => {
      return { label, location, calls, selfTime, totalTime };
    });
    return entries.sort((a, b) => b.selfTime - a.selfTime);
  }
}

export function profiled<T extends (context: Context, ...args: never[]) => unknown>(
  routine: T,
  label: string,
  element: StyleElement,
): T {
  const timed = (context: Context, ...args: never[]): unknown =>
    context.environment.profiler.time(label, element, () => routine(context, ...args));
  return timed as T;
}
