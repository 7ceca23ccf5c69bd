import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, readTree, REPOSITORY, stylesheet } from '../support/project.js';

/** Under `--strict`, every link and anchor of the example must also hold. */
async function build(name) {
  const files = Object.entries(readTree(join(REPOSITORY, 'examples', name)));
  const project = new Project(
    Object.fromEntries(files.filter(([path]) => !/^(dist|\.treepress)\//.test(path))),
  );
  expect(await project.build(['--strict', '--url', 'https://example.org/a/b/'])).toMatchObject({ status: 0 });
  expect(await project.build(['--strict'])).toMatchObject({ status: 0, diagnostics: [] });
  return project;
}

test('frameset: one source gives the frameset, its contents and its body', async () => {
  const site = (await build('frameset')).tree();
  expect(Object.keys(site)).toEqual(['body.html', 'index.html', 'toc.html']);
  expect(site['index.html']).toMatch(/<frame [^>]*src="toc.html">\s*<frame [^>]*src="body.html">/);
  const links = [...site['toc.html'].matchAll(/href="body.html#(\w+)"/g)].map(([, id]) => id);
  expect(links.length).toBeGreaterThan(1);
  expect([...site['body.html'].matchAll(/<h2 id="(\w+)"/g)].map(([, id]) => id)).toEqual(links);
});

test('chapters: a book gives a page for each chapter', async () => {
  const site = (await build('chapters')).tree();
  expect(Object.keys(site).join(' ')).toBe(
    'chapters/baking.html chapters/mixing.html chapters/rising.html index.html',
  );
  expect(site['chapters/baking.html']).toContain('<h1>3. Baking</h1>');
  expect(site['chapters/baking.html']).toContain('<a href="rising.html">chapter 2</a>');
});

test('merge: the feeds that work are merged, and the others are named', async () => {
  const project = await build('merge');
  const page = project.read('dist/index.html');
  expect(page.match(/\d{4}-\d\d-\d\d/g)).toEqual(['2025-04-12', '2025-03-20', '2025-02-01']);
  expect(page).toContain('Greenhouse sent something that is not XML.');
  expect(page).toContain('Pond has no news file.');

  project.write({ 'feeds/pond.xml': '<news><item date="2025-05-01">Tadpoles.</item></news>' });
  await project.build();
  expect(project.read('dist/index.html')).toContain('Tadpoles.');
});

test('doctype: the document can be read with the DTD that it carries', async () => {
  const project = await build('doctype');
  const body = `<xsl:output method="text"/>
    <xsl:template match="/"><xsl:value-of select="concat(id('b1'), ': ', id('b1')/@stock)"/></xsl:template>`;
  project.write({ 'read.xsl': stylesheet(body) });
  const { stdout } = await project.run(['transform', 'read.xsl', 'dist/catalogue.xml']);
  expect(stdout).toBe('Broad bean, from The Seed Library: in');
});
