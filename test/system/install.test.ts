import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { post, textSheet } from '../support/blog.js';
import { Project, REPOSITORY } from '../support/project.js';

/** Without what `npm run` adds, which would point npm back at this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** The working tree as a clone would have it. Packing builds, which must not disturb lib/ under other tests. */
function checkout() {
  const copy = new Project({}, 'checkout');
  const paths = run(REPOSITORY, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  );
  for (const path of paths) {
    if (path && existsSync(join(REPOSITORY, path))) cpSync(join(REPOSITORY, path), copy.path(path));
  }
  return copy;
}

function tarball() {
  const copy = checkout();
  symlinkSync(join(REPOSITORY, 'node_modules'), copy.path('node_modules'), 'junction');
  return copy.path(run(copy.root, 'npm', 'pack', '--silent').trim());
}

function gitUrl() {
  const { root } = checkout();
  run(root, 'git', 'init');
  run(root, 'git', 'add', '.');
  run(root, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-m', 'All');
  return `git+${pathToFileURL(root)}`;
}

test.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])(
  'installed from %s, it builds a site with a TypeScript config',
  (_, locate) => {
    const site = new Project(
      {
        'package.json': '{ "private": true }',
        'site.config.ts': `import { defineConfig, type Source } from 'treepress';
          const output = (source: Source): string => source.name + '/index.html';
          export default defineConfig({ pages: [{ match: '*.{xml,md}', stylesheet: 'page.xsl', output }] });`,
        'page.xsl': textSheet(`<xsl:value-of select="//p, document('data.xml')"/>`),
        'data.xml': '<d>data</d>',
        'content/a.xml': post('A'),
        'content/b.md': 'Markdown',
        'engine.mts': `import { compile } from 'treepress/xslt';
          const text: string = compile('page.xsl').transform({ source: 'content/a.xml' });
          console.log(text);`,
      },
      'my café (2)',
    );
    run(site.root, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', locate());
    run(site.root, 'npx', '--no', 'treepress', 'build');
    expect(site.tree()).toEqual({ 'a/index.html': 'Text data', 'b/index.html': 'Markdown data' });

    const tsc = join(REPOSITORY, 'node_modules/typescript/bin/tsc');
    run(site.root, 'node', tsc, '--strict', '--module', 'nodenext', 'site.config.ts', 'engine.mts');
    expect(run(site.root, 'node', 'engine.mjs')).toBe('Text data\n');
    run(site.root, 'npx', '--no', 'treepress', 'init', 'blog', '--template', 'blog');
    expect(site.exists('blog/site.config.ts')).toBe(true);
  },
  300_000,
);
