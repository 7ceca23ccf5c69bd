import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { webRoot } from '../support/blog.js';
import { CLI, Project } from '../support/project.js';

/** A mount that only this one shell can see needs no privileges, where the system allows it at all. */
const inOwnMounts = (script, cwd?) =>
  spawnSync('unshare', ['--map-root-user', '--mount', 'sh', '-ec', script], {
    cwd,
    env: { ...process.env, NODE: process.execPath, CLI },
    encoding: 'utf8',
  });

test.skipIf(inOwnMounts('mount -t tmpfs none /mnt').status !== 0).each([
  ['the project', 'disk/site', 'disk/site/dist'],
  ['the output folder alone', 'site', 'disk/dist'],
])('a full disk under %s leaves the last good site, and the next build is right', (_, site, out) => {
  const project = new Project({ 'disk/.keep': '' });
  for (const version of ['old', 'new']) {
    project.write(
      Object.fromEntries(
        Object.entries(webRoot(40, version)).map(([path, text]) => [`${version}/${path}`, text]),
      ),
    );
  }
  const { status, stderr } = inOwnMounts(
    `mount -t tmpfs -o size=2m none disk
    build() { "$NODE" "$CLI" build ${site} --out ${out}; }
    cp -r old ${site}; build; cp -r ${out} before
    cp new/page.xsl ${site}
    cat /dev/zero >disk/filler || truncate --size=-64K disk/filler
    build || cp -r ${out} during
    rm disk/filler; build; cp -r ${out} after`,
    project.root,
  );
  expect(stderr).toMatch(/error write-failed: .*the disk is full/);
  expect(status).toBe(0);
  expect(project.read('before/d1/p1.html')).toBe('old1');
  expect(project.tree('during')).toEqual(project.tree('before'));
  expect(Object.values(project.tree('after')).filter((text) => /^new\d+$/.test(text))).toHaveLength(40);
});
