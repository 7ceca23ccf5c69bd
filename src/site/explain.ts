import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Location } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { holds, realPath } from '../resources/policy.js';
import type { Read } from '../resources/reads.js';
import { projectFolder } from './builder.js';
import { locateKey } from './config/keys.js';
import { ConfigLoader } from './config/load.js';
import { settingsOf } from './config/settings.js';
import type { BuildOptions } from './options.js';
import { Folder, sitePath } from './paths.js';
import { stageId } from './plan.js';
import { loadGraph } from './state/graph-file.js';
import type { DependencyGraph, Reason, TaskRecord } from './state/graph.js';
import { stateFile } from './state/state.js';

/** How an output came to be, by the state that the last build saved. */
export interface Explanation {
  readonly path: string;
  readonly kind: 'page' | 'copy' | 'search';
  readonly source: string | null;
  /** The rule in the config, or else the `xml-stylesheet` instruction. */
  readonly rule?: { readonly index: number | null; readonly location: Location };
  readonly stylesheets: readonly string[];
  /** The instruction that wrote a secondary output. */
  readonly origin?: Location;
  readonly reads: readonly Read[];
  readonly reason: Reason;
}

/** A path in the site, a URL path, or a file in the output folder. */
function spellings(written: string, out: string, basePath: string): string[] {
  const file = realPath(resolve(written));
  const inner = holds(out, file) ? relative(out, file).replaceAll(sep, '/') : null;
  const unrooted = written.startsWith(basePath) ? written.slice(basePath.length) : written;
  return [isAbsolute(written) ? inner : null, unrooted, inner]
    .filter((path) => path !== null)
    .flatMap((path) => [sitePath(path), sitePath(`${path}/`)])
    .filter((path) => path !== null);
}

/** A record and those of the stages before it, first to last. */
function stagesOf(record: TaskRecord, graph: DependencyGraph): TaskRecord[] {
  const stages: TaskRecord[] = [];
  for (let id; (id = stageId(record.id, stages.length)) !== record.id;) {
    stages.push(graph.records.get(id) ?? record);
  }
  return [...stages, record];
}

export async function explain(
  written: string,
  options: Pick<BuildOptions, 'dir' | 'out'>,
): Promise<Explanation> {
  const root = new Folder(projectFolder(options.dir));
  const loaded = await new ConfigLoader(root.path, true).load();
  const settings = settingsOf(root.path, options, loaded);
  const graph = loadGraph(stateFile(settings, 'graph'), root);
  const owners = new Map<string, TaskRecord>();
  for (const record of graph.records.values()) {
    for (const { path } of record.outputs ?? []) owners.set(path, record);
  }
  const paths = spellings(written, settings.out, settings.basePath);
  const path = paths.find((candidate) => owners.has(candidate));
  if (path === undefined) {
    fail('no-such-output', `The last build into "${settings.out}" did not make "${written}".`, {
      remedy:
        owners.size === 0 ? 'Run treepress build first.' : didYouMean(paths.at(-2) ?? written, owners.keys()),
    });
  }

  const record = owners.get(path)!;
  const [kind, source] = record.id.split('\0') as [Explanation['kind'], string?];
  const stages = stagesOf(record, graph);
  const reads = new Map(
    stages.flatMap(({ dependencies }) => dependencies.map(({ read }) => [read.uri, read] as const)),
  );
  // A later stage ran because an earlier one gave something else, and the earlier one knows why.
  const { reason } = stages.findLast((stage) => stage.reason !== 'stage') ?? record;
  const common = { path, kind, source: source ? record.uri : null, reads: [...reads.values()], reason };
  if (kind !== 'page') return { ...common, stylesheets: [] };
  const { line = 0, column = 0 } = graph.records.get(`inspect\0${source}`)?.inspection?.instruction ?? {};
  const index = record.rule;
  const location =
    index !== null && loaded ? locateKey(loaded.uri, ['pages', index]) : { uri: record.uri, line, column };
  return {
    ...common,
    rule: { index, location },
    stylesheets: stages.map(({ recipe }) => root.expand(recipe.split('\0')[0])),
    origin: record.outputs!.find((output) => output.path === path)!.origin,
  };
}
