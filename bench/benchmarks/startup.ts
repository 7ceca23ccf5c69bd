import { join } from 'node:path';
import { assertSamePages } from '../agreement.js';
import type { Benchmark } from '../benchmark.js';
import { timeInTurn, usageTable, type Contender } from '../processes.js';
import { TREEPRESS } from '../tools.js';

export const startup: Benchmark = (settings) => {
  const site = join(settings.workspace.generated('blog', 100), 'xml');
  const args = ['-o', 'page.html', join(site, 'post.xsl'), join(site, 'posts/p0.xml')];
  const contenders: Contender[] = [
    { name: 'treepress', command: () => [...TREEPRESS, 'transform', ...args] },
    { name: '`node -e 0`', command: () => [process.execPath, '-e', '0'] },
  ];
  if (settings.peers) contenders.push({ name: 'xsltproc', command: () => ['xsltproc', '--nonet', ...args] });
  const [ours, node, ...peers] = timeInTurn(contenders, { ...settings, runs: settings.runs * 15 });
  assertSamePages(ours, peers);
  const overhead = (ours.seconds - node.seconds) * 1000;
  return {
    targets: [{ what: 'Time beyond `node -e 0`', measured: overhead, unit: 'ms', bound: { most: 100 } }],
    tables: [usageTable({ 'One post': [ours, node, ...peers] })],
  };
};
