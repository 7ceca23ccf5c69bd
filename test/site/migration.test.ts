import { expect, test } from 'vitest';
import { BROWSER_SITE, INSTRUCTION } from '../support/browser-site.js';
import { Project, stylesheet } from '../support/project.js';

test('a folder made for browsers becomes a site, under a base path too', async () => {
  const project = new Project(BROWSER_SITE);
  expect(await project.build(['--strict', '--url', 'https://example.org/old/'])).toMatchObject({ status: 0 });
  const site = project.tree();
  expect(Object.keys(site).join(' ')).toBe(
    '.nojekyll .well-known/security.txt CNAME feed.html feed.xml index.html menu.xml news/tea.html plain.html site.xsl sitemap.xml',
  );
  expect(site['index.html']).toContain('<a href="/old/news/tea.html#end">Tea</a>');
  expect(site['index.html']).toContain('<a href="/old/feed.xml">Feed</a>');
  expect(site['plain.html']).toBe(BROWSER_SITE['plain.html'].replace('tea.xml', 'tea.html'));
  expect(site['feed.html']).toContain('<h1>News</h1>');
});

test.each([[[]], [['--url', 'https://example.org/']]])(
  'feeds lead to pages, and keep their ids: %j',
  async (args) => {
    const project = new Project(BROWSER_SITE);
    await project.build(args);
    const expected = BROWSER_SITE['feed.xml'].replace(/tea\.xml(?!<\/guid>)/g, 'tea.html');
    expect(project.read('dist/feed.xml')).toBe(expected);
    expect(project.read('dist/sitemap.xml')).toContain('<loc>https://example.org/news/tea.html</loc>');
  },
);

test("a feed's twin gives way to a page, and replaces a mere refresh", async () => {
  const project = new Project({
    ...BROWSER_SITE,
    'feed.html': '<p>About our feeds</p>',
    'more/index.xml': `${INSTRUCTION}<rss title="More"/>`,
    'more/index.html': '<meta http-equiv="refresh" content="0; url=./index.xml">',
  });
  await project.build();
  expect(project.tree()).toMatchObject({
    'feed.html': '<p>About our feeds</p>',
    'feed.xml.html': expect.stringContaining('<h1>News</h1>'),
    'more/index.html': expect.stringContaining('<h1>More</h1>'),
  });
});

test.each([
  ['1.0', ''],
  ['1.0', '<xsl:output method="xml"/>'],
  ['3.0', '<xsl:output method="html" version="1.0"/>'],
])('XHTML is written so that it parses as HTML: %s %s', async (version, output) => {
  const body = `${output}<xsl:template match="/"><xsl:message>once</xsl:message>
    <html xmlns="http://www.w3.org/1999/xhtml"><head><style>a > b {}</style></head><body><чай/><div/><br/></body></html>
  </xsl:template>`;
  const project = new Project({ 'index.xml': `${INSTRUCTION}<a/>`, 'site.xsl': stylesheet(body, version) });
  expect(await project.build()).toMatchObject({ status: 0, stderr: 'once\n' });
  expect(project.read('dist/index.html')).toMatch(
    /charset=UTF-8.*a > b.*<x-чай><\/x-чай>.*<div><\/div>\s*<br>\s*<\/body>/s,
  );
});

test('a picture beside a source is found from its page', async () => {
  const project = new Project({
    'site.config.ts': `export default {
      copy: '**/*.png',
      pages: [{ match: '**/*.md', stylesheet: 'page.xsl', output: '{dir}/{name}/' }],
    };`,
    'page.xsl': stylesheet(
      '<xsl:template match="/"><html><xsl:copy-of select="//body"/></html></xsl:template>',
    ),
    'content/posts/tea.md': '![](pot.png)',
  });
  expect((await project.build()).diagnostics).toMatchObject([{ code: 'broken-link' }]);
  project.write({ 'content/posts/pot.png': '' });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.read('dist/posts/tea/index.html')).toContain('src="../pot.png"');
});

test('a path that climbs above the root stops there, as it did in a browser', async () => {
  const project = new Project({
    ...BROWSER_SITE,
    'news/up.xml': '<?xml-stylesheet type="text/xsl" href="../../../site.xsl"?><page title="Up"/>',
    'news/list.html': '<a href="../../news/up.xml#end">Up</a> <a href="../../CNAME">Name</a>',
  });
  expect(await project.build(['--strict', '--url', '/old/'])).toMatchObject({ status: 0 });
  expect(project.read('dist/news/list.html')).toBe(
    '<a href="/old/news/up.html#end">Up</a> <a href="/old/CNAME">Name</a>',
  );
});

test.each([
  [[], 'news/tea.html'],
  [['--url', 'https://example.org/'], 'news/tea.html'],
  [['--url', 'https://example.com/'], 'news/tea.xml'],
])("a base on the site's own host leads into the site: %j", async (args, expected) => {
  const page = (href) => `<base href="https://example.org/"><a href="${href}">Tea</a>`;
  const project = new Project({ ...BROWSER_SITE, 'news/list.html': page('news/tea.xml') });
  await project.build(args);
  expect(project.read('dist/news/list.html')).toBe(page(expected));
});
