/** Times whole processes, in turn, and checks that they wrote the same pages. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertSamePages, type PageRules } from './agreement.js';
import type { Settings, Table } from './benchmark.js';
import { figure } from './report.js';
import { median } from './statistics.js';
import type { Command } from './tools.js';

export interface Contender {
  readonly name: string;
  /** Prepares one run, which must write its pages to `out`. That is also where it starts, unless `cwd` is given. */
  command(out: string): Command;
  readonly cwd?: string;
}

export interface Usage {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

export interface Result extends Usage {
  readonly name: string;
  /** What the last run wrote. */
  readonly out: string;
}

export function timeProcess(command: Command, cwd: string, { workspace }: Settings): Usage {
  const report = join(workspace.emptyFolder(), 'usage');
  // What an earlier run left to be written would be charged to this one.
  execFileSync('sync', ['--file-system', cwd]);
  const start = performance.now();
  const { status, stderr, error } = spawnSync('time', ['-f', '%U %S %M', '-o', report, ...command], {
    cwd,
    // Node would read every extra certificate as it starts, and no tool here uses the network.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error ?? stderr.slice(-2000)}`);
  const [user, system, kilobytes] = readFileSync(report, 'utf8').split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

/** Median times, and the highest peak of memory. Runs alternate, so a slow spell of the machine touches all. */
export function timeInTurn(contenders: readonly Contender[], settings: Settings): Result[] {
  const runs = contenders.map((): Result[] => []);
  for (let run = 0; run < settings.runs; run++) {
    for (const [index, contender] of contenders.entries()) {
      const out = settings.workspace.emptyFolder();
      const usage = timeProcess(contender.command(out), contender.cwd ?? out, settings);
      runs[index].push({ name: contender.name, out, ...usage });
    }
  }
  return runs.map((results) => ({
    ...results.at(-1)!,
    seconds: median(results.map(({ seconds }) => seconds)),
    cpuSeconds: median(results.map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
  }));
}

/** The first contender is treepress. The others run only if the settings ask for peers. */
export function race(
  contenders: readonly Contender[],
  settings: Settings,
  rules?: PageRules,
): [ours: Result, ...peers: (Result | undefined)[]] {
  const [ours, ...peers] = timeInTurn(settings.peers ? contenders : contenders.slice(0, 1), settings);
  assertSamePages(ours, peers, rules);
  return [ours, ...peers];
}

/** A block of rows for each piece of work, with times relative to the first of its results. */
export function usageTable(works: Readonly<Record<string, readonly (Result | undefined)[]>>): Table {
  const rows = Object.entries(works).flatMap(([work, results]) =>
    results
      .filter((result) => result !== undefined)
      .map(({ name, seconds, cpuSeconds, megabytes }, index, [first]) => [
        index === 0 ? work : '',
        name,
        figure(seconds, 's'),
        figure(seconds / first.seconds, '×'),
        figure(cpuSeconds, 's'),
        figure(megabytes, 'MB'),
      ]),
  );
  return { head: ['Work', 'Tool', 'Time', 'Ratio', 'CPU time', 'Peak memory'], rows };
}
