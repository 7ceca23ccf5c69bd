import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { startPreview } from '../support/preview.js';
import { CLI, Project, REPOSITORY } from '../support/project.js';

const DOCS = join(REPOSITORY, 'docs');
const PAGES = readdirSync(DOCS).filter((name) => name.endsWith('.md'));

function blocksOf(page) {
  const text = readFileSync(join(DOCS, page), 'utf8');
  return [...text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```$/gm)].map(([, language, path, code]) => ({
    language,
    path,
    code,
  }));
}

/** Follows a page as a reader would, in one folder, from top to bottom. */
class Reader {
  project = new Project({ 'node_modules/.keep': '' });
  folder = '.';
  written = new Set();
  printed = '';

  constructor() {
    symlinkSync(REPOSITORY, this.project.path('node_modules/treepress'), 'junction');
  }

  async follow({ language, path, code }) {
    if (language === 'sh') {
      this.printed = '';
      for (const line of code.replaceAll('\\\n', '').split('\n')) await this.run(line.replace(/ &&$/, ''));
    } else if (path === 'stdout') {
      expect(this.printed).toContain(code.trim());
    } else if (path && this.project.exists(join(this.folder, path)) && !this.written.has(path)) {
      // A command made this file, and the block shows lines of it.
      const made = this.project.read(join(this.folder, path));
      for (const line of code.split('\n')) expect(made, path).toContain(line.trim());
    } else if (path) {
      expect(path, 'an output that no command has written').not.toMatch(/^(dist|out)\//);
      this.written.add(path);
      this.project.write({ [join(this.folder, path)]: code });
    } else if (language === 'ts' && code.includes('export default')) {
      await this.checkConfig(code);
    }
  }

  /** Other programs, such as rsync, are not run. */
  async run(line) {
    const [, folder] = /^cd (\S+)$/.exec(line) ?? [];
    const [, devOptions] = /^npx treepress dev\b([^#]*)/.exec(line) ?? [];
    if (folder) {
      this.folder = join(this.folder, folder);
    } else if (devOptions !== undefined) {
      const preview = await startPreview(this.project, [this.folder, ...(devOptions.match(/\S+/g) ?? [])]);
      expect((await fetch(preview.url)).status, line).toBe(200);
      expect(await preview.stop()).toBe(0);
    } else if (/npx treepress |^node /.test(line)) {
      const command = line.replaceAll('npx treepress', '"$NODE" "$CLI"').replace(/^node/, '"$NODE"');
      const { stdout } = await promisify(execFile)('sh', ['-c', command], {
        cwd: this.project.path(this.folder),
        env: { ...process.env, GITHUB_ACTIONS: '', NODE: process.execPath, CLI },
      });
      this.printed += stdout;
    }
  }

  /** A config that stands alone names files that do not exist, but must load and have the right keys. */
  async checkConfig(code) {
    const { diagnostics } = await new Project({ 'site.config.ts': code }).build();
    const faults = diagnostics.filter(
      ({ code, message }) => /config/.test(code) && !/not a folder/.test(message),
    );
    expect(faults, code).toEqual([]);
  }
}

const hasExamples = (page) => blocksOf(page).some(({ language }) => language === 'sh' || language === 'ts');

test.skipIf(process.platform === 'win32').each(PAGES.filter(hasExamples))(
  'the examples in %s work',
  async (page) => {
    const reader = new Reader();
    for (const block of blocksOf(page)) await reader.follow(block);
  },
);

test('the sidebar lists every page', () => {
  const groups = parse(readFileSync(join(DOCS, 'navigation.yaml'), 'utf8'));
  expect(groups.flatMap(({ pages }) => pages).sort()).toEqual(PAGES.toSorted());
});

test('the manual builds with no broken link', async () => {
  const project = new Project();
  for (const path of ['docs', 'templates/docs', 'site.config.ts']) {
    cpSync(join(REPOSITORY, path), project.path(path), { recursive: true });
  }
  const built = await project.build(['--strict', '--url', '/treepress/']);
  expect(built).toMatchObject({ status: 0, diagnostics: [] });
  expect(project.read('dist/getting-started/index.html')).toContain('<h1>Getting started</h1>');
});
