import { join } from 'node:path';
import type { Benchmark } from '../benchmark.js';
import { race, usageTable, type Contender } from '../processes.js';
import { ratio } from '../statistics.js';
import { packageVersions, saxonHe, TREEPRESS } from '../tools.js';

function parameters(out: string): [name: string, value: string][] {
  return Object.entries({ STDOUT: 'false', splitLevel: '1', outputDir: out });
}

export const tei: Benchmark = (settings) => {
  const stylesheet = join(settings.workspace.tei!, 'html/html.xsl');
  const source = join(settings.workspace.tei!, 'Test/maria.xml');
  const contenders: Contender[] = [
    {
      name: 'treepress',
      command(out) {
        const options = parameters(out).flatMap((parameter) => ['--stringparam', ...parameter]);
        return [...TREEPRESS, 'transform', '--nonet', ...options, stylesheet, source];
      },
    },
    {
      name: 'Saxon-HE',
      command(out) {
        const options = parameters(out).map((parameter) => parameter.join('='));
        return saxonHe(`-xsl:${stylesheet}`, `-s:${source}`, ...options);
      },
    },
  ];
  const results = race(contenders, { ...settings, runs: settings.runs * 3 });
  const [ours, saxon] = results;
  const speed = ratio(saxon?.seconds, ours.seconds);
  return {
    targets: [{ what: 'Speed against Saxon-HE', measured: speed, unit: '×', bound: { least: 2 } }],
    tables: [usageTable({ 'maria.xml': results })],
    notes: settings.peers ? [`Version: ${packageVersions('libsaxonhe-java').join()}.`] : [],
  };
};
