import { renameSync, symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ChangeQueue } from '../../src/preview/change-queue.js';
import { Watcher } from '../../src/preview/watcher.js';
import { Project } from '../support/project.js';

async function watching(files, folders, singles) {
  const project = new Project(files, 'a (b) [c]');
  const seen = new Set();
  const watcher = new Watcher({
    changed: (path) => seen.add(relative(project.root, path)),
    failed: (error) => expect.unreachable(String(error)),
  });
  onTestFinished(() => watcher.close());
  const watch = (singles) =>
    watcher.watch({
      folders: folders.map((path) => project.path(path)),
      files: singles.map((path) => project.path(path)),
      ignored: [project.path('dist')],
    });
  const sees = async (path, change) => {
    seen.delete(path);
    change();
    await vi.waitFor(() => expect(seen).toContain(path), { timeout: 10_000, interval: 10 });
  };
  await watch(singles);
  return { project, seen, watch, sees };
}

test('a save by rename is seen every time', async () => {
  const { project, sees } = await watching({ 'content/a.xml': '', 'a.xsl': '' }, ['content'], ['a.xsl']);
  for (const [round, path] of ['content/a.xml', 'a.xsl', 'content/a.xml', 'a.xsl'].entries()) {
    await sees(path, () => {
      project.write({ [`${path}.new`]: `round ${round}` });
      renameSync(project.path(`${path}.new`), project.path(path));
    });
  }
});

test('files and folders that are missing are seen when they come, go and come back', async () => {
  const { project, sees } = await watching({}, ['content'], ['lib/deep/a.xsl']);
  for (const path of ['content/posts/a.xml', 'lib/deep/a.xsl']) {
    await sees(path, () => project.write({ [path]: 'one' }));
    await sees(path, () => project.remove(path.split('/')[0]));
    await sees(path, () => project.write({ [path]: 'two' }));
    await sees(path, () => project.write({ [path]: 'three' }));
  }
});

test('the output and installed packages are not watched, except for a file that was read', async () => {
  const files = { 'dist/a.html': '', 'node_modules/p/read.xsl': '', 'node_modules/p/other.xsl': '' };
  const { project, seen, sees } = await watching(files, ['.'], ['node_modules/p/read.xsl', 'dist/a.html']);
  project.write({ 'dist/a.html': 'new', 'dist/b.html': 'new', 'node_modules/p/other.xsl': 'new' });
  await sees('node_modules/p/read.xsl', () => project.write({ 'node_modules/p/read.xsl': 'new' }));
  await sees('a.xml', () => project.write({ 'a.xml': 'new' }));
  expect([...seen].sort()).toEqual(['a.xml', 'node_modules/p/read.xsl']);
});

test('a file that is new to the list is reported, and watched through its link', async () => {
  const { project, watch, sees } = await watching({ 'real/b.xsl': '' }, ['content'], ['a.xsl']);
  symlinkSync(project.path('real/b.xsl'), project.path('b.xsl'));
  expect(await watch(['a.xsl', 'b.xsl', 'content/c.xml'])).toEqual([project.path('b.xsl')]);
  await sees('b.xsl', () => project.write({ 'real/b.xsl': 'new' }));
});

test('changes that come during a batch wait for it, and go into one next batch', async () => {
  const batches = [];
  let finish;
  const queue = new ChangeQueue((paths) => {
    batches.push(paths);
    return new Promise((resolve) => (finish = resolve));
  });
  for (const path of ['a', 'b', 'a']) queue.add(path);
  await vi.waitFor(() => expect(batches).toHaveLength(1));
  queue.add('c');
  await sleep(40);
  queue.add('a');
  finish();
  await vi.waitFor(() => expect(batches.join(' | ')).toBe('a,b | c,a'));
  finish();
  await queue.close();
});
