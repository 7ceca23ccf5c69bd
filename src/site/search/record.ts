import { contentHash } from '../../resources/reads.js';
import { isHtmlPath } from '../links/paths.js';
import type { TaskRecord } from '../state/graph.js';
import type { SiteState } from '../state/state.js';
import type { Output } from '../tasks.js';

export const SEARCH = { id: 'search' };

/** The search index as the record of a task, which is made again only when an HTML output has changed. */
export async function updateSearch(
  { graph, store }: SiteState,
  records: readonly TaskRecord[],
  configUri: string,
  bytesOf: (output: Output, uri: string) => Uint8Array,
): Promise<TaskRecord> {
  const pages = new Map<string, { output: Output; uri: string }>();
  for (const { outputs = [], uri } of records) {
    for (const output of outputs) if (isHtmlPath(output.path)) pages.set(output.path, { output, uri });
  }
  const paths = [...pages.keys()].sort();
  const recipe = contentHash(paths.map((path) => `${path}\0${pages.get(path)!.output.hash}`).join('\0'));
  const known = graph.records.get(SEARCH.id);
  if (known?.recipe === recipe) return known;

  const { searchIndex } = await import('./pagefind.js');
  const files = await searchIndex(paths, (path) => {
    const { output, uri } = pages.get(path)!;
    return new TextDecoder(output.encoding).decode(bytesOf(output, uri));
  });
  const outputs = [...files].map(([path, bytes]) => ({
    path,
    hash: contentHash(bytes),
    offset: store.append(bytes),
    size: bytes.length,
  }));
  const record: TaskRecord = {
    ...SEARCH,
    recipe,
    uri: configUri,
    rule: null,
    reason: 'pages',
    dependencies: [],
    outputs,
  };
  graph.records.set(record.id, record);
  graph.isDirty = true;
  return record;
}
