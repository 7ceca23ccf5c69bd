import { join } from 'node:path';
import type { Benchmark, Settings } from '../benchmark.js';
import { race, usageTable, type Contender } from '../processes.js';
import { ratio } from '../statistics.js';
import { packageVersions, saxon6, TREEPRESS } from '../tools.js';

const CHUNK = '/usr/share/xml/docbook/stylesheet/docbook-xsl/html/chunk.xsl';

function contenders(chapters: number, { workspace }: Settings): Contender[] {
  const book = join(workspace.generated('book', chapters), 'book.xml');
  return [
    { name: 'treepress', command: () => [...TREEPRESS, 'transform', '--nonet', CHUNK, book] },
    { name: 'xsltproc', command: () => ['xsltproc', '--nonet', CHUNK, book] },
    { name: 'Saxon 6.5', command: () => saxon6(book, CHUNK) },
  ];
}

function versions(): string {
  return `Versions: ${packageVersions('docbook-xsl', 'xsltproc', 'libsaxon-java').join(', ')}.`;
}

export const smallManual: Benchmark = (settings) => {
  const results = race(contenders(5, settings), { ...settings, runs: settings.runs * 3 });
  const [ours, xsltproc] = results;
  const speed = ratio(xsltproc?.seconds, ours.seconds);
  return {
    targets: [{ what: 'Speed against xsltproc', measured: speed, unit: '×', bound: { least: 1 } }],
    tables: [usageTable({ '5 chapters': results })],
    notes: settings.peers ? [versions()] : [],
  };
};

export const largeManual: Benchmark = (settings) => {
  const results = race(contenders(50, settings), settings);
  const [ours, xsltproc] = results;
  const [small] = race(contenders(5, settings), { ...settings, peers: false, runs: settings.runs * 3 });
  const speed = ratio(xsltproc?.seconds, ours.seconds);
  const growth = ours.seconds / small.seconds;
  return {
    targets: [
      { what: 'Speed against xsltproc', measured: speed, unit: '×', bound: { least: 10 } },
      { what: 'Peak memory', measured: ours.megabytes, unit: 'MB', bound: { most: 600 } },
      { what: 'Time against that of 5 chapters', measured: growth, unit: '×', bound: { most: 15 } },
    ],
    tables: [usageTable({ '50 chapters': results })],
    notes: settings.peers ? [versions()] : [],
  };
};
