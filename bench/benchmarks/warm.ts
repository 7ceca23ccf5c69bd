import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { firstDifference, outlineOf } from '../agreement.js';
import type { Benchmark, Settings, Table, Target } from '../benchmark.js';
import { drivers, type Driver, type WarmCase } from '../drivers/drivers.js';
import { figure } from '../report.js';
import { geometricMean, median } from '../statistics.js';
import { packageVersions, XSLT3_VERSION } from '../tools.js';

/** How long each case is repeated, in each of a driver's two passes. */
const MILLISECONDS = 250;

/** Median milliseconds. */
interface Timing {
  readonly parse: number;
  readonly transform: number;
}

interface Entrant {
  readonly name: string;
  readonly out: string;
  readonly timings: Map<string, Timing[]>;
}

/** The catalog also lists other suites, and larger sources than those that come with it. */
function readCases({ workspace, cases }: Settings): WarmCase[] {
  const folder = join(workspace.workloads, 'suites/workloads');
  const found: Record<string, string>[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'test-case') found.push({ ...attributes });
    if (name === 'stylesheet' || name === 'source') {
      found.at(-1)![name] = join(folder, attributes.file.replace('-tests/', '/'));
    }
  });
  parser.write(readFileSync(join(folder, 'speedo-catalog.xml'), 'utf8')).close();
  return found
    .filter(({ name }) => /^(xsltmark|xmark)-/.test(name) && cases.test(name))
    .filter(({ stylesheet, source }) => existsSync(stylesheet) && existsSync(source))
    .map((entry) => {
      const { name, stylesheet, source } = entry;
      return { name, stylesheet, source, needsXslt20: entry['xslt-version'] === '2.0' };
    });
}

function runDriver({ command, cases }: Driver, { out, timings }: Entrant): void {
  if (cases.length === 0) return;
  const [program, ...args] = command;
  const files = cases.flatMap(({ name, stylesheet, source }) => [stylesheet, source, join(out, name)]);
  const printed = execFileSync(program, [...args, String(MILLISECONDS), ...files], {
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: Infinity,
  });
  const lines = printed.trim().split('\n');
  for (const [index, { name }] of cases.entries()) {
    const [parse, transform] = lines[index].split(' ').map(Number);
    timings.set(name, [...(timings.get(name) ?? []), { parse, transform }]);
  }
}

/** Without what processors are free to differ in: their vendor's name, and how they write the last digits of a double. */
function resultOf({ out }: Entrant, name: string): string[] {
  return outlineOf(join(out, name)).map((line) =>
    line
      .replace(/="(treepress|libxslt|Saxonica)"/, '="vendor"')
      .replace(/^-?\d+\.(\d{6,}|\d+E-?\d+)$/, (numeral) => String(Number(Number(numeral).toPrecision(14)))),
  );
}

/** Peers disagree among themselves in a few cases. Our result must be that of one of them at least. */
function disagreements(cases: readonly WarmCase[], ours: Entrant, peers: readonly Entrant[]): string[] {
  const differing = new Map(peers.map((peer): [Entrant, string[]] => [peer, []]));
  for (const { name } of cases) {
    const outline = resultOf(ours, name);
    const able = peers.filter(({ timings }) => timings.has(name));
    const differences = able.map((peer) => firstDifference(outline, resultOf(peer, name)));
    if (able.length > 0 && !differences.includes(undefined)) {
      throw new Error(`treepress differs from every peer in ${name}:\n${differences[0]}`);
    }
    for (const [index, peer] of able.entries()) if (differences[index]) differing.get(peer)!.push(name);
  }
  return [...differing]
    .filter(([, names]) => names.length > 0)
    .map(([peer, names]) => `The result of ${peer.name} differs from ours in ${names.join(', ')}.`);
}

type Measure = (timing: Timing) => number;
const TRANSFORM: Measure = ({ transform }) => transform;
const WITH_PARSING: Measure = ({ parse, transform }) => parse + transform;

function timeOf({ timings }: Entrant, name: string, measure: Measure): number | undefined {
  const runs = timings.get(name);
  return runs && median(runs.map(measure));
}

/** Our speed as a multiple of the peer's, in each case that it can run. */
function speeds(ours: Entrant, peer: Entrant | undefined, measure: Measure): number[] {
  const names = [...(peer?.timings.keys() ?? [])];
  return names.map((name) => timeOf(peer!, name, measure)! / timeOf(ours, name, measure)!);
}

function targetsOf([ours, libxslt, saxonJs, saxonHe]: readonly Entrant[]): Target[] {
  const mean = (peer: Entrant) => ({ measured: geometricMean(speeds(ours, peer, TRANSFORM)), unit: '×' });
  const against = speeds(ours, libxslt, TRANSFORM);
  const worst = against.length > 0 ? Math.min(...against) : undefined;
  return [
    { what: 'Speed against libxslt', ...mean(libxslt), bound: { least: 2 } },
    { what: 'The same, in the worst case', measured: worst, unit: '×', bound: { least: 0.5 } },
    { what: 'Speed against SaxonJS', ...mean(saxonJs), bound: { least: 4 } },
    { what: 'Speed against Saxon-HE', ...mean(saxonHe), bound: { least: 1 } },
  ];
}

function tablesOf(cases: readonly WarmCase[], entrants: readonly Entrant[]): Table[] {
  const [ours, ...peers] = entrants;
  const means = peers.map((peer) => [
    peer.name,
    String(peer.timings.size),
    ...[TRANSFORM, WITH_PARSING].map((measure) => figure(geometricMean(speeds(ours, peer, measure)), '×')),
  ]);
  const times = cases.map(({ name }) => [
    name,
    ...entrants.map((entrant) => figure(timeOf(entrant, name, TRANSFORM))),
  ]);
  return [
    {
      head: ['Our speed against', 'Cases', 'Transform and serialize', 'With parsing the source'],
      rows: means,
    },
    { head: ['Milliseconds to transform and serialize', ...entrants.map(({ name }) => name)], rows: times },
  ].filter(({ rows }) => rows.length > 0);
}

export const warm: Benchmark = (settings) => {
  const cases = readCases(settings);
  if (cases.length === 0) throw new Error('No case matches.');
  const all = drivers(cases, settings);
  const entrants = all.map(({ name }): Entrant => {
    return { name, out: settings.workspace.emptyFolder(), timings: new Map() };
  });
  for (let run = 0; run < settings.runs; run++) {
    for (const [index, driver] of all.entries()) runDriver(driver, entrants[index]);
  }
  const [ours, ...peers] = entrants;
  const notes = disagreements(cases, ours, peers);
  if (settings.peers) {
    const versions = [...packageVersions('libxslt1.1', 'libsaxonhe-java'), `xslt3 ${XSLT3_VERSION}`];
    notes.push(`Versions: ${versions.join(', ')}.`);
  }
  return { targets: targetsOf(entrants), tables: tablesOf(cases, entrants), notes };
};
