import type { Diagnostic, Reporter } from '../diagnostics/diagnostic.js';
import type { GrantUse } from './grants.js';
import type { Read } from './reads.js';
import type { Resources } from './resources.js';

export interface CacheBounds<T> {
  /** The total weight above which the values used longest ago are dropped. */
  readonly capacity: number;
  /** So many values stay whatever they weigh, or two heavy ones would drive each other out. */
  readonly least: number;
  weigh(value: T): number;
}

/** For values that are all of a size. */
export function atMost<T>(count: number): CacheBounds<T> {
  return { capacity: count, least: 1, weigh: () => 1 };
}

interface Entry<T> {
  /** Null once the entry is dropped. */
  value: T | null;
  readonly weight: number;
  readonly warnings: readonly Diagnostic[];
  readonly grantUses: readonly GrantUse[];
  reads: readonly Read[];
  generation: number;
}

/**
 * Values computed from resources. The rules: a value never changes, all options that shape it are in its
 * key, and a hit is indistinguishable from the work, since it replays its reads, grants and warnings. Failures
 * are not kept.
 */
export class ResourceCache<T> {
  /** In order of use. */
  private readonly entries = new Map<string, Entry<T>>();
  private weight = 0;

  constructor(
    private readonly resources: Resources,
    private readonly bounds: CacheBounds<T>,
  ) {}

  get(key: string, report: Reporter, compute: (report: Reporter) => T): T {
    let entry = this.take(key);
    if (entry && this.isCurrent(entry) && this.resources.grants.repeat(entry.grantUses)) {
      this.resources.replay(entry.reads);
      for (const diagnostic of entry.warnings) report(diagnostic);
    } else {
      entry = this.create(report, compute);
      this.take(key);
    }
    const value = entry.value as T;
    this.entries.set(key, entry);
    this.weight += entry.weight;
    while (this.weight > this.bounds.capacity && this.entries.size > this.bounds.least) {
      // A Map's outgrown tables hold their values until the next full collection, which would age them all.
      this.take(this.entries.keys().next().value!)!.value = null;
    }
    return value;
  }

  private take(key: string): Entry<T> | undefined {
    const entry = this.entries.get(key);
    if (entry) {
      this.entries.delete(key);
      this.weight -= entry.weight;
    }
    return entry;
  }

  private create(report: Reporter, compute: (report: Reporter) => T): Entry<T> {
    const warnings: Diagnostic[] = [];
    const { grants } = this.resources;
    const { mark } = grants;
    const outcome = this.resources.record(() =>
      compute((diagnostic) => {
        warnings.push(diagnostic);
        report(diagnostic);
      }),
    );
    if (!outcome.ok) throw outcome.error;
    const { result: value, reads } = outcome;
    return {
      value,
      weight: this.bounds.weigh(value),
      warnings,
      grantUses: grants.usesSince(mark),
      reads,
      generation: this.resources.generation,
    };
  }

  private isCurrent(entry: Entry<T>): boolean {
    const { resources } = this;
    if (entry.generation === resources.generation) return true;
    const reads = entry.reads.map((read) => resources.refresh(read));
    if (!reads.every((read) => read !== null)) return false;
    entry.reads = reads;
    entry.generation = resources.generation;
    return true;
  }
}
