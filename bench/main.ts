import { homedir } from 'node:os';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Benchmark } from './benchmark.js';
import { blog, largeBlog } from './benchmarks/blog.js';
import { largeManual, smallManual } from './benchmarks/docbook.js';
import { growth } from './benchmarks/growth.js';
import { preview } from './benchmarks/preview.js';
import { startup } from './benchmarks/startup.js';
import { tei } from './benchmarks/tei.js';
import { warm } from './benchmarks/warm.js';
import { markdownOf, writeToManual } from './report.js';
import { Workspace } from './workspace.js';

const BENCHMARKS = new Map<string, Benchmark>([
  ['startup', startup],
  ['docbook-small', smallManual],
  ['docbook-large', largeManual],
  ['tei', tei],
  ['warm', warm],
  ['preview', preview],
  ['blog', blog],
  ['blog-large', largeBlog],
  ['growth', growth],
]);

const USAGE = `Usage: npm run bench -- WORKLOADS [TEI] [options]

WORKLOADS holds workloads/make-*.mjs and suites/workloads. TEI is a checkout of TEIC/Stylesheets.

  --only A,B     Some of: ${[...BENCHMARKS.keys()].join(', ')}
  --runs N       Runs of each tool (default: 3); short benchmarks make several times as many
  --no-peers     Time treepress alone
  --case REGEX   Some of the warm cases
  --edits N      Edits over which the preview's memory is watched (default: 1000)
  --work DIR     Where inputs and npm peers are kept (default: ~/.cache/treepress-bench)
  --write        Put the figures into docs/performance.md`;

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        only: { type: 'string' },
        runs: { type: 'string', default: '3' },
        'no-peers': { type: 'boolean' },
        case: { type: 'string' },
        edits: { type: 'string', default: '1000' },
        work: { type: 'string', default: join(homedir(), '.cache', 'treepress-bench') },
        write: { type: 'boolean' },
      },
    });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

function count(option: string, text: string, least: number): number {
  if (!/^\d+$/.test(text) || Number(text) < least) refuse(`${option} takes a whole number from ${least}.`);
  return Number(text);
}

const { values: options, positionals } = readArguments();
const [workloads, teiFolder] = positionals.map((path) => resolve(path));
const names = options.only?.split(',') ?? [...BENCHMARKS.keys()];
const runs = count('--runs', options.runs, 1);
const edits = count('--edits', options.edits, 10);
if (!workloads || !existsSync(join(workloads, 'workloads'))) refuse('Name the folder of workloads.');
if (names.includes('tei') && !teiFolder) refuse('Name a TEI checkout, or leave "tei" out with --only.');
for (const name of names) if (!BENCHMARKS.has(name)) refuse(`There is no benchmark "${name}".`);
if (options.write && (options['no-peers'] || options.case)) refuse('--write takes whole benchmarks only.');

const workspace = new Workspace(resolve(options.work), workloads, teiFolder);
process.on('exit', () => workspace.close());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

const settings = {
  workspace,
  runs,
  edits,
  peers: !options['no-peers'],
  cases: new RegExp(options.case ?? ''),
};
for (const name of names) {
  console.log(`## ${name}\n`);
  try {
    const markdown = await markdownOf(await BENCHMARKS.get(name)!(settings), runs);
    console.log(markdown);
    if (options.write) writeToManual(name, markdown);
  } catch (error) {
    console.error(`${name} gave no figures. ${(error as Error).message}\n`);
    process.exitCode = 1;
  }
}
