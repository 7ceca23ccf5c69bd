import { realpathSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Project, REPOSITORY } from '../support/project.js';

async function init(name) {
  const project = new Project();
  expect(await project.run(['init', '--template', name])).toMatchObject({ status: 0 });
  return project;
}

/** Read with a parser that is not ours, which throws if the document is not well-formed. */
function readXml(text) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ children: [], text: '' }];
  parser.on('opentag', ({ local, uri, attributes }) => {
    const element = { local, uri, attributes, children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return open[0].children[0];
}

const named = (element, name) => element.children.filter(({ local }) => local === name);

test.each(['blog', 'docs', 'frames'])('%s builds strictly, at the root and under a path', async (name) => {
  const project = await init(name);
  for (const args of [[], ['--url', 'https://example.org/a/b']]) {
    expect(await project.build(['--strict', ...args])).toMatchObject({ status: 0, diagnostics: [] });
  }
  expect(project.read('dist/index.html')).toContain('<title>');
  expect(await project.build(['--url', 'https://example.org/a/b'])).toMatchObject({ ran: 0, written: [] });
});

test('the feed has what RFC 4287 requires, and the sitemap what its protocol does', async () => {
  const project = await init('blog');
  const url = 'https://example.org/notes/';
  await project.build(['--url', url]);
  const isPage = (address) =>
    address.startsWith(url) && project.exists(`dist/${address.slice(url.length)}index.html`);

  const feed = readXml(project.read('dist/feed.xml'));
  expect(feed).toMatchObject({ local: 'feed', uri: 'http://www.w3.org/2005/Atom' });
  expect(named(named(feed, 'author')[0], 'name')).toHaveLength(1);
  const entries = named(feed, 'entry');
  expect(new Set(entries.map((entry) => named(entry, 'id')[0].text)).size).toBe(4);
  for (const element of [feed, ...entries]) {
    const texts = (name) => named(element, name).map(({ text }) => text);
    expect(texts('title')).toEqual([expect.stringMatching(/\w/)]);
    expect(texts('updated')).toEqual([expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/)]);
    expect(texts('id').map(isPage)).toEqual([true]);
    const alternates = named(element, 'link').filter(
      ({ attributes }) => attributes.rel.value === 'alternate',
    );
    expect(alternates.map(({ attributes }) => isPage(attributes.href.value))).toEqual([true]);
  }

  const sitemap = readXml(project.read('dist/sitemap.xml'));
  expect(sitemap).toMatchObject({ local: 'urlset', uri: 'http://www.sitemaps.org/schemas/sitemap/0.9' });
  expect(sitemap.children).toHaveLength(6);
  for (const { local, children } of sitemap.children) {
    expect([local, ...children.map((child) => child.local)].join()).toMatch(/^url,loc(,lastmod)?$/);
    expect(isPage(children[0].text)).toBe(true);
  }
});

test('a draft is in the site only on request, and a post is rebuilt alone', async () => {
  const project = await init('blog');
  await project.build();
  expect(Object.values(project.tree()).join()).not.toContain('An unfinished thought');
  const path = 'content/posts/welcome.md';
  project.write({ [path]: `${project.read(path)}\nOne more line.\n` });
  expect(await project.build()).toMatchObject({ ran: 1, written: ['posts/welcome/index.html'] });
  await project.build(['--drafts']);
  expect(project.read('dist/index.html')).toContain('An unfinished thought');
});

test('init writes a workflow that caches the state, and never overwrites', async () => {
  const project = new Project({ 'package.json': '{}' });
  expect((await project.run(['init', '--template', 'docs'])).stdout).toContain('npx treepress dev');
  expect(project.read('package.json')).toBe('{}');
  const { steps } = parse(project.read('.github/workflows/pages.yml')).jobs.publish;
  expect(steps.find(({ uses }) => uses?.startsWith('actions/cache')).with.path).toContain('.treepress/');

  const before = project.tree('.');
  const { status, stderr } = await project.run(['init', '--template', 'blog']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('site.config.ts')]);
  expect(project.tree('.')).toEqual(before);
  expect((await project.run(['init', '--template', 'blgo'])).stderr).toContain('"blog"');
});

test('a new site depends on the package that made it', async () => {
  const project = await init('frames');
  const specifier = JSON.parse(project.read('package.json')).devDependencies.treepress;
  expect(realpathSync(project.path(specifier.replace(/^file:/, '')))).toBe(realpathSync(REPOSITORY));
});

test('the blog takes awkward names, tags and dates, and pictures beside a post', async () => {
  const project = await init('blog');
  const post = (date, tags) => `---\ntitle: A & B\ndate: ${date}\ntags: ${tags}\n---\n![](pot.svg) [Home](/)`;
  project.write({
    'content/posts/Été #1 (100%).md': post('2025-05-01T10:00:00+02:00', 'alone'),
    'content/posts/pot.svg': '<svg/>',
    'content/posts/tea/index.md': post('2025-05-02', '[C++, C#, "a, b", 日本語, 🙂, 2024]'),
    'content/posts/tea/pot.svg': '<svg/>',
  });
  expect(await project.build(['--strict', '--url', 'https://example.org/a/'])).toMatchObject({ status: 0 });
  expect(project.read('dist/tags/index.html').match(/<li>/g)).toHaveLength(10);
  project.write({ 'content/posts/tea/index.md': post('2025-13-45', '') });
  expect((await project.build()).diagnostics).toMatchObject([
    { message: expect.stringContaining('a date'), source: { uri: expect.stringContaining('tea/index.md') } },
  ]);
});

test('without the DocBook stylesheets, the build says how to get them', async () => {
  const project = await init('docbook');
  const { status, stderr } = await project.build(['--offline'], { env: { XML_CATALOG_FILES: '' } });
  expect([status, stderr]).toEqual([1, expect.stringContaining('apt install docbook-xsl')]);
});
