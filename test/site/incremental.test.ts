import { cpSync, readdirSync, renameSync, statSync, utimesSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { blog, BLOG_RULES, codesOf, config, post, styled, textSheet } from '../support/blog.js';
import { startServer } from '../support/http-server.js';
import { Project, stylesheet } from '../support/project.js';

const onePage = (body, version?) => new Project({ 'page.xsl': textSheet(body, version), 'a.xml': styled() });

test('an edit to a body runs one transform, to a title two, and no change none', async () => {
  const project = blog();
  expect(await project.build()).toMatchObject({ ran: 4, reused: 0 });
  const untouched = statSync(project.path('dist/posts/b.html')).mtimeMs;
  project.write({ 'content/posts/a.xml': post('A', 'New') });
  expect(await project.build()).toMatchObject({ ran: 1, reused: 3, written: ['posts/a.html'] });
  project.write({ 'content/posts/a.xml': post('Z', 'New') });
  expect(await project.build()).toMatchObject({ ran: 2, written: ['index.html', 'posts/a.html'] });
  project.write({ 'content/posts/a.xml': post('Z', 'New') });
  expect(await project.build()).toMatchObject({ ran: 0, reused: 4, written: [], removed: [] });
  expect(await project.build(['--no-cache'])).toMatchObject({ ran: 4, written: [] });
  expect(project.read('dist/index.html')).toBe('Z B C');
  expect(statSync(project.path('dist/posts/b.html')).mtimeMs).toBe(untouched);
});

test('an edit that keeps the size and the time of a file is seen', async () => {
  const project = onePage('<xsl:value-of select="."/>');
  const save = (text) => {
    project.write({ 'a.xml': styled(`<p>${text}</p>`) });
    utimesSync(project.path('a.xml'), 1000, 1000);
  };
  save('one');
  // The times of a younger file are not trusted at all.
  await sleep(2100);
  await project.build();
  expect(await project.build()).toMatchObject({ ran: 0 });
  save('two');
  await sleep(2100);
  await project.build();
  expect(project.read('dist/a.html')).toBe('two');
});

test('old outputs go, damaged ones come back, and files of others stay', async () => {
  const project = blog();
  await project.build();
  project.write({ 'dist/posts/b.html': 'edited', 'dist/posts/mine.txt': 'mine' });
  project.remove('dist/posts/c.html');
  expect(await project.build()).toMatchObject({ ran: 0, written: ['posts/b.html', 'posts/c.html'] });
  renameSync(project.path('content/posts/a.xml'), project.path('content/posts/d.xml'));
  expect(await project.build(['--no-cache'])).toMatchObject({ removed: ['posts/a.html'] });
  expect(project.tree('dist/posts')).toEqual({
    'b.html': 'B: Text',
    'c.html': 'C: Text',
    'd.html': 'A: Text',
    'mine.txt': 'mine',
  });
});

test('the state serves a fresh checkout at another path', async () => {
  const [first, second] = [blog(), blog()];
  await first.build();
  cpSync(first.path('.treepress'), second.path('.treepress'), { recursive: true });
  second.write({ 'content/posts/a.xml': post('A', 'New') });
  expect(await second.build()).toMatchObject({ ran: 1, reused: 3 });
  expect(second.tree()).toEqual({ ...first.tree(), 'posts/a.html': 'A: New' });
});

test.each([
  ['graph', (text) => text.replace(/^treepress \d+/, 'treepress 999')],
  ['graph', (text) => text.replace('posts/a.html', 'posts/x.html')],
  ['store', (text) => text.replace('Text', 'Tixt')],
  ['manifest', (text) => text.slice(0, 40)],
  ['config', (text) => text.replace('post.xsl', 'past.xsl')],
])('a damaged %s gives the right site', async (part, damage) => {
  const project = blog();
  await project.build();
  const site = project.tree();
  const path = `.treepress/${readdirSync(project.path('.treepress')).find((name) => name.endsWith(part))}`;
  expect(damage(project.read(path))).not.toBe(project.read(path));
  project.write({ [path]: damage(project.read(path)) });
  project.remove('dist');
  expect(await project.build()).toMatchObject({ status: 0, diagnostics: [] });
  expect(project.tree()).toEqual(site);
});

test('warnings are replayed, and a look-up that failed is tried again', async () => {
  const project = onePage(`[<xsl:value-of select="document('data.xml')"/>]`, '1.0');
  const { diagnostics } = await project.build();
  expect(diagnostics).toHaveLength(1);
  expect(await project.build()).toMatchObject({ ran: 0, diagnostics });
  project.write({ 'data.xml': '<d>D</d>' });
  expect(await project.build()).toMatchObject({ ran: 1, diagnostics: [] });
  expect(project.read('dist/a.html')).toBe('[D]');
});

test('a catalog is a dependency, and so is a parameter, for its own rule alone', async () => {
  const catalog = (file) =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><system systemId="urn:dtd" uri="${file}"/></catalog>`;
  const project = blog({
    'site.config.ts': config({ catalogs: ['catalog.xml'], pages: BLOG_RULES }),
    'catalog.xml': catalog('one.dtd'),
    'one.dtd': '<!ENTITY e "One">',
    'two.dtd': '<!ENTITY e "Two">',
    'content/posts/a.xml': `<!DOCTYPE post SYSTEM "urn:dtd">${post('A', '&e;')}`,
  });
  await project.build();
  project.write({ 'catalog.xml': catalog('two.dtd') });
  expect(await project.build()).toMatchObject({ ran: 1 });
  expect(project.read('dist/posts/a.html')).toBe('A: Two');
  const pages = [BLOG_RULES[0], { ...BLOG_RULES[1], params: { a: 1 } }];
  project.write({ 'site.config.ts': config({ catalogs: ['catalog.xml'], pages }) });
  expect(await project.build()).toMatchObject({ ran: 1, written: [] });
});

test('the clock and the environment are dependencies of the pages that read them', async () => {
  const project = onePage(`<xsl:value-of select="current-date(), environment-variable('WHO')"/>`);
  const build = async (days, WHO, args = ['--allow-env', 'WHO']) => {
    const { ran } = await project.build(args, { env: { SOURCE_DATE_EPOCH: String(days * 86400), WHO } });
    return `${ran} ${project.read('dist/a.html')}`;
  };
  expect(await build(0, 'me')).toBe('1 1970-01-01Z me');
  expect(await build(0, 'me')).toBe('0 1970-01-01Z me');
  expect(await build(1, 'me')).toBe('1 1970-01-02Z me');
  expect(await build(1, 'you')).toBe('1 1970-01-02Z you');
  expect(await build(1, 'you', [])).toBe('1 1970-01-02Z');
});

test('a remote read is revalidated, and --offline uses the cache alone', async () => {
  const server = await startServer({ '/d.xml': { body: '<d>1</d>', headers: { etag: '"1"' } } });
  const project = onePage(`<xsl:value-of select="doc('${server.origin}/d.xml')"/>`);
  const build = (...args) => project.build(['--allow-host', server.host, ...args]);
  expect(codesOf(await build('--offline'))).toEqual(['FODC0002']);
  await build();
  expect(await build()).toMatchObject({ status: 0, ran: 0 });
  const requests = await server.update({ '/d.xml': { body: '<d>2</d>', headers: { etag: '"2"' } } });
  expect(requests.map(({ status }) => status)).toEqual([200, 304]);
  expect(await build('--offline', '--no-cache')).toMatchObject({ status: 0, ran: 1, written: [] });
  expect(await server.takeRequests()).toEqual([]);
  await build();
  expect(project.read('dist/a.html')).toBe('2');
});

test('explain names the source, rule, instruction, reads and cause of a page', async () => {
  const project = blog({
    'post.xsl': textSheet(
      `\n<xsl:result-document href="{post/title}.txt"><xsl:value-of select="doc('data.xml')"/></xsl:result-document>`,
    ),
    'data.xml': '<d>1</d>',
  });
  await project.build();
  project.write({ 'data.xml': '<d>2</d>' });
  await project.build();
  const [explained, wrong] = await Promise.all([
    project.run(['explain', 'dist/posts/A.txt']),
    project.run(['explain', 'indx.html']),
  ]);
  expect(explained.stdout.replace(/ +/g, ' ')).toBe(`posts/A.txt
 Source content/posts/a.xml
 Rule pages[0] at site.config.ts:3:5
 Stylesheet post.xsl
 Instruction post.xsl:3:1
 Last ran because data.xml changed
 Read post.xsl
 content/posts/a.xml
 data.xml
`);
  expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining('Did you mean "index.html"?') });
});

test('each page depends on the modules of a stylesheet that fn:transform compiled for another', async () => {
  const inner = (text) => stylesheet(`<xsl:template match="/">${text}</xsl:template>`, '3.0');
  const call = "transform(map { 'stylesheet-location': 'inner.xsl', 'source-node': . })?output";
  const project = onePage(`<xsl:value-of select="${call}"/>`, '3.0');
  project.write({
    'b.xml': styled(),
    'inner.xsl': stylesheet('<xsl:include href="part.xsl"/>', '3.0'),
    'part.xsl': inner('one'),
  });
  await project.build(['--jobs', '1']);
  project.write({ 'part.xsl': inner('other') });
  expect(await project.build(['--jobs', '1'])).toMatchObject({ ran: 2 });
  expect([project.read('dist/a.html'), project.read('dist/b.html')]).toEqual(['other', 'other']);
});
