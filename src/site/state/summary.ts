/**
 * What the last good build rested on. While all of that is untouched, a build has nothing to do, and learns so
 * without loading the graph or planning. Any doubt leaves the decision to the graph.
 */
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { currentStamp } from '../../resources/files.js';
import type { Read } from '../../resources/reads.js';
import type { Resources } from '../../resources/resources.js';
import type { Settings } from '../config/settings.js';
import { Folder } from '../paths.js';
import { followsFromPlan } from '../site-facts.js';
import type { Dependency, DependencyGraph } from './graph.js';
import { Manifest } from './manifest.js';
import { readOwnValues, writeStateFile } from './state-file.js';
import { stateFile, versionOfState } from './state.js';

/** Files that were too young for a stamp must be read. Past this many, it pays to let the graph stamp them. */
const MOST_UNSTAMPED = 1000;

export interface Verdict {
  readonly reused: number;
  readonly diagnostics: readonly Diagnostic[];
}

interface Header extends Verdict {
  readonly key: string;
  readonly state: string;
}

/** A file with a stamp, as nearly all reads are, needs only its URI and that. */
type ReadRow = Read | [uri: string, stamp: string];

/** `key` stands for all that the plan depends on, other than what is read. The graph must have been saved. */
export function saveSummary(settings: Settings, key: string, graph: DependencyGraph, verdict: Verdict): void {
  const used = new Set<Dependency>();
  for (const { dependencies } of graph.records.values()) {
    for (const dependency of dependencies) used.add(dependency);
  }
  const rows: ReadRow[] = [];
  for (const { read } of used) {
    if (!followsFromPlan(read.uri)) rows.push(read.stamp ? [read.uri, read.stamp] : read);
  }
  const header: Header = { key, state: versionOfState(settings), ...verdict };
  writeStateFile(stateFile(settings, 'summary'), [header, rows]);
}

/** The verdict of the last build, if it would be that of a new one. */
export function standingVerdict(settings: Settings, key: string, resources: Resources): Verdict | undefined {
  const [header, rows = []] = readOwnValues(stateFile(settings, 'summary')) as [Header?, ReadRow[]?];
  if (header?.key !== key || header.state !== versionOfState(settings)) return undefined;
  let newlyStamped = 0;
  for (const row of rows) {
    if (Array.isArray(row)) {
      if (currentStamp(row[0]) !== row[1]) return undefined;
      continue;
    }
    const read = resources.refresh(row);
    if (read === null || (read.stamp && ++newlyStamped > MOST_UNSTAMPED)) return undefined;
  }
  return new Manifest(stateFile(settings, 'manifest'), new Folder(settings.out)).isUntouched()
    ? header
    : undefined;
}
