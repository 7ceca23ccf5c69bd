import { expect, test } from 'vitest';
import { Project, stylesheet } from '../support/project.js';

function site(config, files) {
  return new Project({
    'site.config.ts': `export default { ${config} pages: [{ match: '*.{md,xml}', stylesheet: 'page.xsl' }] };`,
    'page.xsl': stylesheet(
      '<xsl:template match="/"><html lang="en"><xsl:copy-of select="//body"/></html></xsl:template>',
    ),
    ...files,
  });
}

test('a change to one page breaks a link in another, which is not built again', async () => {
  const project = site('', { 'content/a.md': '# A\n\nSee [them](b.md#team).', 'content/b.md': '## Team' });
  expect(await project.build(['--strict'])).toMatchObject({ status: 0 });

  project.write({ 'content/b.md': '## Staff' });
  const broken = await project.build();
  expect(broken).toMatchObject({ status: 0, ran: 1 });
  expect(broken.stderr).toMatch(/^content\/a\.md:3:16: warning broken-anchor: a\.html links to "#team"/);
  const strict = await project.build(['--strict'], {
    env: { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: project.root },
  });
  expect(strict).toMatchObject({ status: 1, ran: 0 });
  expect(strict.stderr).toMatch(/^::error .*file=content\/a\.md,line=3,/m);

  project.remove('content/b.md');
  expect((await project.build()).diagnostics).toMatchObject([{ code: 'broken-link' }]);
});

test('the search index follows the pages, and equals that of a clean build', async () => {
  const project = site('search: true,', { 'content/a.md': 'Assam', 'content/b.md': 'Bancha' });
  await project.build();
  expect(await project.build()).toMatchObject({ written: [] });
  project.write({ 'content/a.md': 'Darjeeling' });
  project.remove('content/b.md');
  const { removed } = await project.build();
  expect(removed.filter((path) => path.startsWith('pagefind/fragment/'))).toHaveLength(2);
  await project.build(['--no-cache', '--out', 'clean']);
  expect(project.tree()).toEqual(project.tree('clean'));
});

test('postprocess sees every page, and runs again when a module that it uses changes', async () => {
  const project = site('', {
    'site.config.ts': `import { mark } from './mark.js';
      export default {
        pages: [{ match: '*.md', stylesheet: 'page.xsl' }],
        postprocess: ({ path, source, text }) => text + [mark, path, source].join(' '),
      };`,
    'content/a.md': 'A',
  });
  for (const mark of ['one', 'two']) {
    project.write({ 'mark.ts': `export const mark = '${mark}';` });
    await project.build();
    expect(project.read('dist/a.html')).toContain(`${mark} a.html a.md`);
  }
});

test('a site loads only the libraries that it uses', async () => {
  const loaded = async (project) => {
    const { stderr } = await project.build([], { env: { NODE_DEBUG: 'module,esm' } });
    const names = ['markdown-it', 'yaml', 'jsonc-parser', 'highlight.js', 'parse5', 'pagefind', 'chokidar'];
    return names.filter((name) => stderr.includes(`/node_modules/${name}/`));
  };
  expect(await loaded(site('', { 'content/a.xml': '<body/>' }))).toEqual([]);
  expect(await loaded(site('search: true,', { 'content/a.md': 'A' }))).toEqual(['markdown-it', 'pagefind']);
});
