import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { assertSamePages, pagesIn, type PageRules } from '../agreement.js';
import type { Benchmark, Settings } from '../benchmark.js';
import { race, timeInTurn, usageTable, type Contender, type Result } from '../processes.js';
import { ratio } from '../statistics.js';
import { ELEVENTY_VERSION, packageVersions, saxonHe, TREEPRESS } from '../tools.js';

const POSTS = 10_000;
const MANY_POSTS = 100_000;
const SAMPLED_POSTS = 200;

const postIn = (path: string): string => /\bp\d+/.exec(path)?.[0] ?? path;

/** The generators differ in where a post goes (`p1.html`, `p1/` or `p1.xml`), and Hugo gives headings an id. */
const SAME_POSTS: PageRules = {
  files: /\.html$|\bp\d+\.xml$/,
  page: postIn,
  attribute(_, name, value) {
    if (name === 'id') return null;
    return name === 'href' ? postIn(value) : value;
  },
};

function coldBuild(posts: number, { workspace }: Settings): Contender {
  const site = join(workspace.generated('blog', posts), 'xml');
  const state = join(site, '.treepress');
  return {
    name: 'treepress',
    command(out) {
      if (existsSync(state)) renameSync(state, join(workspace.emptyFolder(), 'state'));
      return [...TREEPRESS, 'build', site, '--out', out];
    },
  };
}

function peers({ workspace }: Settings): Contender[] {
  const folder = workspace.generated('blog', POSTS);
  return [
    { name: 'Hugo', cwd: join(folder, 'hugo'), command: (out) => ['hugo', '--quiet', '--destination', out] },
    {
      name: 'Eleventy',
      cwd: join(folder, 'eleventy'),
      command(out) {
        const script = join(workspace.installed('@11ty/eleventy', ELEVENTY_VERSION), '.bin/eleventy');
        return [process.execPath, script, '--quiet', `--output=${out}`];
      },
    },
    {
      name: 'Saxon-HE',
      cwd: join(folder, 'xml'),
      command: (out) => saxonHe('-xsl:post.xsl', '-s:posts', `-o:${out}`),
    },
  ];
}

export const blog: Benchmark = (settings) => {
  const results = race([coldBuild(POSTS, settings), ...peers(settings)], settings, SAME_POSTS);
  const [ours, hugo, eleventy] = results;
  const site = join(settings.workspace.generated('blog', POSTS), 'xml');
  const rebuild: Contender = {
    name: 'treepress',
    command: () => [...TREEPRESS, 'build', site, '--out', ours.out],
  };
  const [again] = timeInTurn([rebuild], { ...settings, runs: settings.runs * 3 });
  const speed = (peer: Result | undefined, own = ours) => ({
    measured: ratio(peer?.seconds, own.seconds),
    unit: '×',
  });
  const versions = () => [...packageVersions('hugo', 'libsaxonhe-java'), `Eleventy ${ELEVENTY_VERSION}`];
  return {
    targets: [
      { what: 'Speed against Hugo', ...speed(hugo), bound: { least: 2 } },
      { what: 'Speed against Eleventy', ...speed(eleventy), bound: { least: 4 } },
      { what: 'Peak memory', measured: ours.megabytes, unit: 'MB', bound: { most: 500 } },
      { what: "Speed with no change, against Hugo's build", ...speed(hugo, again), bound: { least: 10 } },
    ],
    tables: [usageTable({ '10,000 posts': results, 'Again, with no change': [again] })],
    notes: settings.peers ? [`Versions: ${versions().join(', ')}.`] : [],
  };
};

/** No peer builds the whole of the large blog, so its pages are counted and a sample is compared. */
function assertSampleAgrees({ name, out }: Result, { workspace }: Settings): void {
  const written = pagesIn(out).length;
  if (written !== MANY_POSTS) throw new Error(`${name} wrote ${written} pages of ${MANY_POSTS}.`);
  const site = join(workspace.generated('blog', MANY_POSTS), 'xml');
  const [ours, theirs] = [workspace.emptyFolder(), workspace.emptyFolder()];
  for (let post = 0; post < MANY_POSTS; post += MANY_POSTS / SAMPLED_POSTS) {
    const page = `p${post}.html`;
    copyFileSync(join(out, 'posts', page), join(ours, page));
    const args = ['--nonet', '-o', join(theirs, page), 'post.xsl', `posts/p${post}.xml`];
    execFileSync('xsltproc', args, { cwd: site });
  }
  assertSamePages({ name, out: ours }, [{ name: 'xsltproc', out: theirs }]);
}

export const largeBlog: Benchmark = (settings) => {
  const [small, large] = timeInTurn([coldBuild(POSTS, settings), coldBuild(MANY_POSTS, settings)], settings);
  if (settings.peers) assertSampleAgrees(large, settings);
  const growth = large.seconds / small.seconds;
  return {
    targets: [
      { what: 'Time against that of 10,000 posts', measured: growth, unit: '×', bound: { most: 11 } },
      { what: 'Peak memory', measured: large.megabytes, unit: 'MB', bound: { most: 1500 } },
    ],
    tables: [usageTable({ '100,000 posts': [large] })],
  };
};
