import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Read } from '../../resources/reads.js';
import { isFileUri } from '../../resources/uris.js';
import type { Folder } from '../paths.js';
import type { Inspection, Output, StoredBytes } from '../tasks.js';
import { Dependency, DependencyGraph, hasFailed, type Reason, type TaskRecord } from './graph.js';
import { readStateFile, writeStateFile } from './state-file.js';

interface Header {
  /** The project's URI when the graph was saved. */
  readonly root: string;
  readonly fingerprint: string;
}

/** Rows are arrays with indexes for what is shared, which makes a large graph quick to load. */
type ReadRow = [
  uri: string,
  hash: string | null,
  stamp: string | null,
  rare?: Partial<Read> & { stale?: true },
];
type RecordRow = [
  id: string,
  uri: string,
  recipe: number,
  reason: number,
  rule: number | null,
  dependencies: number[],
  outputs?: readonly Output[] | null,
  inspection?: Inspection | null,
  intermediate?: StoredBytes | null,
  diagnostics?: readonly Diagnostic[] | null,
];

/** A line of the file: some records, and the reads and texts that they are the first to use. */
interface Section {
  readonly texts: string[];
  readonly reads: ReadRow[];
  readonly records: RecordRow[];
}

/** Short lines are made in memory that is used again, where long ones would each take fresh pages. */
const RECORDS_IN_A_SECTION = 100;

function readRow({ read, isStale }: Dependency, root: Folder): ReadRow {
  const { kind, uri, hash, stamp = null, failure } = read;
  const row: ReadRow = [root.shorten(uri), hash, stamp];
  if (kind !== 'content' || failure || isStale) row.push({ kind, failure, stale: isStale || undefined });
  return row;
}

function* sectionsOf(graph: DependencyGraph, root: Folder): Generator<Section> {
  let section: Section = { texts: [], reads: [], records: [] };
  const textIndexes = new Map<string, number>();
  const readIndexes = new Map<Dependency, number>();
  const textIndex = (text: string): number => {
    if (!textIndexes.has(text)) {
      textIndexes.set(text, textIndexes.size);
      section.texts.push(text);
    }
    return textIndexes.get(text)!;
  };
  const readIndex = (dependency: Dependency): number => {
    let index = readIndexes.get(dependency);
    if (index === undefined) {
      readIndexes.set(dependency, (index = readIndexes.size));
      section.reads.push(readRow(dependency, root));
    }
    return index;
  };
  for (const record of graph.records.values()) {
    if (hasFailed(record)) continue;
    const { id, uri, recipe, reason, rule, dependencies, outputs, inspection, intermediate, diagnostics } =
      record;
    const row: RecordRow = [
      id,
      root.shorten(uri),
      textIndex(recipe),
      textIndex(reason),
      rule,
      dependencies.map(readIndex),
      outputs,
      inspection,
      intermediate,
      diagnostics,
    ];
    while (row.at(-1) === undefined) row.pop();
    if (section.records.push(row) < RECORDS_IN_A_SECTION) continue;
    yield section;
    section = { texts: [], reads: [], records: [] };
  }
  yield section;
}

export function saveGraph(path: string, graph: DependencyGraph, root: Folder, fingerprint: string): void {
  function* values(): Generator<Header | Section> {
    yield { root: root.uri, fingerprint };
    yield* sectionsOf(graph, root);
  }
  writeStateFile(path, values());
  graph.isDirty = false;
}

/**
 * After a move, a file outside the project is the same file only if it was named absolutely. That is not
 * recorded, so those that lay near the project (under the same top folder) are taken to have stayed behind.
 */
function wasLeftBehind(uri: string, formerRoot: string): boolean {
  return isFileUri(uri) && uri.split('/', 4)[3] === formerRoot.split('/', 4)[3];
}

/** With a `fingerprint`, a graph that was made by another release or under other settings comes back empty. */
export function loadGraph(path: string, root: Folder, fingerprint?: string): DependencyGraph {
  const file = readStateFile(path);
  const [header, ...sections] = (file?.values ?? []) as [Header?, ...Section[]];
  if (!file || !header) return new DependencyGraph('first');
  if (fingerprint !== undefined) {
    if (!file.isOwn) return new DependencyGraph('release');
    if (header.fingerprint !== fingerprint) return new DependencyGraph('settings');
  }
  const graph = new DependencyGraph();
  const hasMoved = header.root !== root.uri;
  const texts: string[] = [];
  const dependencies: Dependency[] = [];
  for (const saved of sections) {
    const section: Section = hasMoved
      ? JSON.parse(JSON.stringify(saved).replaceAll(header.root, root.uri))
      : saved;
    for (const text of section.texts) texts.push(text);
    for (const [uri, hash, stamp, rare] of section.reads) {
      const dependency = new Dependency({
        kind: rare?.kind ?? 'content',
        uri: root.expand(uri),
        hash,
        stamp: stamp ?? undefined,
        failure: rare?.failure,
      });
      dependency.isStale = rare?.stale ?? (hasMoved && wasLeftBehind(uri, header.root));
      dependencies.push(dependency);
    }
    for (const row of section.records) {
      const record: TaskRecord = {
        id: row[0],
        recipe: texts[row[2]],
        uri: root.expand(row[1]),
        rule: row[4],
        reason: texts[row[3]] as Reason,
        dependencies: row[5].map((index) => dependencies[index]),
        diagnostics: row[9] ?? undefined,
        outputs: row[6] ?? undefined,
        inspection: row[7] ?? undefined,
        intermediate: row[8] ?? undefined,
      };
      graph.records.set(record.id, record);
    }
  }
  graph.dependencies = dependencies.filter(({ isStale }) => !isStale);
  graph.isDirty = hasMoved;
  return graph;
}
