import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, symlinkSync, watch } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { blog, BLOG_RULES, codesOf, config, post, textSheet, webRoot } from '../support/blog.js';
import { eventually, startPreview } from '../support/preview.js';
import { CLI, Project } from '../support/project.js';

const inputsOf = (project) =>
  Object.entries(project.tree('.')).filter(([path]) => !path.startsWith('.treepress'));

test('an output folder that is empty text, or is or holds an input, is refused', async () => {
  const project = blog({ 'public/a.css': '', 'sheets/a.xsl': textSheet('a') });
  project.write({ 'site.config.ts': config({ pages: [...BLOG_RULES, { stylesheet: 'sheets/a.xsl' }] }) });
  symlinkSync(project.path('content'), project.path('../alias'), 'junction');
  const before = inputsOf(project);
  for (const out of ['', '.', '..', 'content', 'content/posts', 'public', 'sheets', '../alias', 'post.xsl']) {
    expect(codesOf(await project.build(['--out', out])), out).toEqual([out ? 'unsafe-output' : 'usage']);
  }
  expect(inputsOf(project)).toEqual(before);
});

test('so is one that holds what a stylesheet reads, or the sources of a web root', async () => {
  const reader = blog({
    'index.xsl': textSheet(`<xsl:value-of select="doc('data/d.xml')"/>`),
    'data/d.xml': '<d/>',
  });
  expect(codesOf(await reader.build(['--out', 'data']))).toEqual(['unsafe-output']);
  expect(reader.tree('data')).toEqual({ 'd.xml': '<d/>' });
  const root = new Project(webRoot(3));
  expect(codesOf(await root.build(['--out', 'd1']))).toEqual(['unsafe-output']);
  expect(Object.keys(root.tree('d1'))).toEqual(['p1.xml']);
});

test('the output folder is checked again when the config is reloaded', async () => {
  const project = blog();
  const preview = await startPreview(project);
  for (const [out, refusal] of [
    ['', '"out" must be text that is not empty'],
    ['content', 'is the content folder'],
  ]) {
    project.write({ 'site.config.ts': config({ out, pages: BLOG_RULES }) });
    await eventually(() => expect(preview.output()).toContain(refusal));
  }
  expect(Object.keys(project.tree('content'))).toEqual(['posts/a.xml', 'posts/b.xml', 'posts/c.xml']);
  expect(await preview.text('posts/a.html')).toContain('A: Text');
});

test('nothing is written or removed through a link in the output folder', async () => {
  const project = blog({ '../elsewhere/a.html': 'theirs' });
  mkdirSync(project.path('dist'));
  symlinkSync(project.path('../elsewhere'), project.path('dist/posts'), 'junction');
  expect(codesOf(await project.build())).toEqual(['output-outside']);
  expect(project.tree('../elsewhere')).toEqual({ 'a.html': 'theirs' });
});

test('a file that the build did not write is never deleted', async () => {
  const project = blog();
  await project.build();
  project.write({ 'dist/posts/a.html': 'now mine', 'dist/posts/d.html/mine.txt': 'mine' });
  project.remove('content/posts/a.xml');
  expect(await project.build()).toMatchObject({ status: 0, removed: [] });
  project.write({ 'content/posts/d.xml': post('D') });
  expect(codesOf(await project.build())).toEqual(['output-blocked']);
  expect(project.tree('dist/posts')).toMatchObject({ 'a.html': 'now mine', 'd.html/mine.txt': 'mine' });
});

test('a failed build leaves the last good site, and its good work is not lost', async () => {
  const project = blog();
  await project.build();
  const site = project.tree();
  project.write({ 'content/posts/a.xml': post('A', 'New'), 'content/posts/b.xml': '<post>' });
  project.remove('content/posts/c.xml');
  expect(await project.build()).toMatchObject({ status: 1, written: [], removed: [] });
  expect(project.tree()).toEqual(site);
  project.write({ 'content/posts/b.xml': post('B') });
  expect(await project.build()).toMatchObject({ status: 0, reused: 1, removed: ['posts/c.html'] });
  expect(project.tree()).toEqual({
    'index.html': 'A B',
    'posts/a.html': 'A: New',
    'posts/b.html': 'B: Text',
  });
});

/** Round `round` of a site has other text on every page, and other pages than the round before. */
function siteOfRound(project, round) {
  const count = 100 + 20 * (round % 2);
  for (const name of readdirSync(project.root)) if (/^d\d/.test(name)) project.remove(name);
  const files = webRoot(count, `${round}:`);
  project.write(files);
  const pages = Array.from({ length: count }, (_, n) => [`d${n % 7}/p${n}.html`, `${round}:${n}`]);
  return { 'page.xsl': files['page.xsl'], ...Object.fromEntries(pages) };
}

test('after a kill at any step, pages are whole and the next build is right', async () => {
  const project = new Project();
  siteOfRound(project, 0);
  await project.build();
  const changeIn = (folder, name) => (signal) =>
    new Promise((resolve) =>
      watch(project.path(folder), { signal }, (_, file) => name.test(file) && resolve(file)),
    );
  const moments = [
    changeIn('.treepress', /^lock/),
    changeIn('.treepress', /store$/),
    changeIn('.treepress', /manifest$/),
    changeIn('dist/d0', /html$/),
    changeIn('.treepress', /part$/),
    (signal) => changeIn('.treepress', /staging/)(signal).then(() => sleep(30)),
  ];
  for (const [index, moment] of moments.entries()) {
    siteOfRound(project, 2 * index + 1);
    const watching = new AbortController();
    const reached = moment(watching.signal);
    const child = project.start(['build']);
    const closed = once(child, 'close');
    await reached;
    child.kill('SIGKILL');
    await closed;
    watching.abort();
    for (const [path, text] of Object.entries(project.tree())) {
      if (path !== 'page.xsl') expect(text).toMatch(new RegExp(`^\\d+:${/p(\d+)/.exec(path)[1]}$`));
    }
    const expected = siteOfRound(project, 2 * index + 2);
    expect(await project.build()).toMatchObject({ status: 0 });
    expect(project.tree(), `moment ${index}`).toEqual(expected);
  }
  expect(readdirSync(project.path('.treepress')).join(' ')).not.toMatch(/lock|part|staging/);
});

test('builds at once take turns', async () => {
  const project = new Project();
  const expected = siteOfRound(project, 0);
  const builds = await Promise.all([project.build(), project.build(), project.build()]);
  expect(builds.map(({ status, ran }) => `${status} ${ran}`).sort()).toEqual(['0 0', '0 0', '0 100']);
  expect(project.tree()).toEqual(expected);
});

test.skipIf(process.platform === 'win32').each([
  ['page', { 'content/posts/c.xml': post('C', 'x'.repeat(100_000)) }],
  ['copy', { 'public/large.txt': 'x'.repeat(100_000) }],
])('a %s that cannot be written in full changes nothing', async (_, files) => {
  const project = blog();
  await project.build();
  const site = project.tree();
  project.write({ 'content/posts/a.xml': post('A', 'New'), ...files });
  const limited = ['-c', 'ulimit -f 64 && exec "$@"', 'sh', process.execPath, CLI, 'build'];
  const { status, stderr } = spawnSync('sh', limited, { cwd: project.root, encoding: 'utf8' });
  expect(stderr).toContain('error write-failed');
  expect(status).toBe(1);
  expect(project.tree()).toEqual(site);
  expect(await project.build()).toMatchObject({ status: 0 });
  expect(project.read('dist/posts/a.html')).toBe('A: New');
  expect(Object.values(project.tree()).join('')).toContain('x'.repeat(100_000));
});

test.each([
  ['worker-died', 'process.exit(3)'],
  ['out-of-memory', '{ for (const hoard = []; ; ) hoard.push(new Array(10_000).fill(0)); }'],
  [
    'out-of-memory',
    '{ for (const hoard = [], end = Date.now() + 1000; ; ) if (Date.now() > end) hoard.push(new Array(8e6).fill(0)); }',
  ],
])('%s names the page, and the other pages go on', async (code, fault) => {
  const project = blog({
    'site.config.ts': `const fault = () => ${fault};
      export default { limits: { memory: 64 }, pages: ${JSON.stringify(BLOG_RULES)},
        functions: { 'urn:f': { check: (title) => (title === 'B' ? fault() : title) } } };`,
    'post.xsl': textSheet('<xsl:value-of select="Q{urn:f}check(post/title)"/>'),
  });
  const built = await project.build();
  expect(built).toMatchObject({ status: 1, ran: 4, diagnostics: [{ code }] });
  expect(built.stderr).toMatch(/^content\/posts\/b.xml: .*"posts\/b.html"/m);
});
