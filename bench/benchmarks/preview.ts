import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Benchmark, Settings } from '../benchmark.js';
import { figure } from '../report.js';
import { Server } from '../server.js';
import { median, ratio } from '../statistics.js';
import { packageVersions, TREEPRESS, type Command } from '../tools.js';

const SAVES_A_RUN = 15;

interface Previewer {
  readonly name: string;
  /** Its version of the generated blog. */
  readonly folder: string;
  command(port: number): Command;
  source(post: number): string;
  page(post: number): string;
  /** The source with a word added to its body. */
  edited(text: string, word: string): string;
}

const OURS: Previewer = {
  name: '`treepress dev`',
  folder: 'xml',
  command: (port) => [...TREEPRESS, 'dev', '--port', String(port)],
  source: (post) => `posts/p${post}.xml`,
  page: (post) => `/posts/p${post}.html`,
  edited: (text, word) => text.replace('</para>', ` ${word}</para>`),
};

const HUGO: Previewer = {
  name: '`hugo server`',
  folder: 'hugo',
  command: (port) => ['hugo', 'server', '--bind', '127.0.0.1', '--port', String(port)],
  source: (post) => `content/posts/p${post}.md`,
  page: (post) => `/posts/p${post}/`,
  edited: (text, word) => `${text.trimEnd()} ${word}\n`,
};

interface Session {
  readonly name: string;
  readonly posts: number;
  readonly milliseconds: readonly number[];
  readonly peakMegabytes: number;
  /** Resident memory after each edit of the long series. */
  readonly megabytes: readonly number[];
}

async function editInPreview(
  tool: Previewer,
  posts: number,
  edits: number,
  settings: Settings,
): Promise<Session> {
  const site = settings.workspace.emptyFolder();
  const original = join(settings.workspace.generated('blog', posts), tool.folder);
  cpSync(original, site, { recursive: true, filter: (path) => !path.endsWith('.treepress') });
  const server = await Server.start(tool.command, site);
  let saves = 0;

  async function save(): Promise<number> {
    const post = (++saves * 37) % posts;
    const file = join(site, tool.source(post));
    const word = `edit${saves}x`;
    const text = tool.edited(readFileSync(file, 'utf8'), word);
    // The writer has the page open, which Hugo's fast mode goes by.
    await server.serves(tool.page(post), '</article>');
    const start = performance.now();
    writeFileSync(file, text);
    await server.serves(tool.page(post), word);
    return performance.now() - start;
  }

  try {
    // A server may answer before it watches.
    await server.serves(tool.page(0), '</article>');
    await server.idle();
    const milliseconds: number[] = [];
    while (milliseconds.length < SAVES_A_RUN * settings.runs) {
      // Pauses vary, so that saves do not fall in step with a watcher that works to a clock.
      await sleep(200 + ((saves * 191) % 500));
      milliseconds.push(await save());
    }
    const peakMegabytes = server.megabytes('VmHWM');
    const megabytes: number[] = [];
    while (megabytes.length < edits) {
      await save();
      megabytes.push(server.megabytes('VmRSS'));
    }
    return { name: tool.name, posts, milliseconds, peakMegabytes, megabytes };
  } finally {
    await server.stop();
  }
}

export const preview: Benchmark = async (settings) => {
  const { edits, peers } = settings;
  const ours = await editInPreview(OURS, 10_000, edits, settings);
  const hugo = peers ? await editInPreview(HUGO, 10_000, 0, settings) : undefined;
  const small = await editInPreview(OURS, 100, 0, settings);
  const latency = median(ours.milliseconds);
  const growth = latency / median(small.milliseconds);
  const speed = ratio(hugo && median(hugo.milliseconds), latency);
  // The first tenth is left out: the heap is still finding its size.
  const tenth = Math.floor(edits / 10);
  const early = median(ours.megabytes.slice(tenth, 2 * tenth));
  const late = median(ours.megabytes.slice(-tenth));
  const rows = [ours, hugo, small]
    .filter((session) => session !== undefined)
    .map(({ name, posts, milliseconds, peakMegabytes }) => [
      figure(posts),
      name,
      figure(median(milliseconds), 'ms'),
      figure(Math.max(...milliseconds), 'ms'),
      figure(peakMegabytes, 'MB'),
    ]);
  return {
    targets: [
      { what: 'From save to served, 10,000 posts', measured: latency, unit: 'ms', bound: { most: 100 } },
      { what: 'Time against that of 100 posts', measured: growth, unit: '×', bound: { most: 2 } },
      { what: 'Speed against `hugo server`', measured: speed, unit: '×', bound: { least: 1 } },
      {
        what: `Growth of memory over ${figure(edits)} edits`,
        measured: late / early,
        unit: '×',
        bound: { most: 1.1 },
      },
    ],
    tables: [{ head: ['Posts', 'Server', 'Median', 'Slowest', 'Peak memory'], rows }],
    notes: [
      `Resident memory was ${figure(early, 'MB')} in the second tenth of the edits and ${figure(late, 'MB')} in the last.`,
      ...(peers ? [`Version: ${packageVersions('hugo').join()}.`] : []),
    ],
  };
};
