import { expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { eventually, startPreview } from '../support/preview.js';
import { Project, stylesheet } from '../support/project.js';

const open = useBrowser();

function layout(heading = '<xsl:value-of select="."/>') {
  const body = `<xsl:template match="/page">
    <html>
      <head><link rel="stylesheet" href="{site:asset('style.css')}"/></head>
      <body><h1>${heading}</h1><div style="height: 5000px"/></body>
    </html>
  </xsl:template>`;
  return stylesheet(body, '1.0', 'xmlns:site="urn:treepress:site" exclude-result-prefixes="site"');
}

async function preview(path) {
  const project = new Project({
    'site.config.ts': `export default {
      url: 'https://example.org/docs/',
      pages: [{ match: '*.xml', stylesheet: 'page.xsl' }],
    };`,
    'page.xsl': layout(),
    'content/a.xml': '<page>A</page>',
    'content/b.xml': '<page>B</page>',
    'public/style.css': 'h1 { color: rgb(1, 1, 1) }',
    'public/frames.html':
      '<html><frameset cols="*,*"><frame name="a" src="a.html"><frame name="b" src="a.html"></frameset></html>',
  });
  const { url } = await startPreview(project);
  return { project, url, ...(await open(url + path)) };
}

/** A mark lasts until its page reloads. */
const mark = (view) => view.evaluate('window.marked = true');
const isMarked = (view) => view.evaluate('window.marked === true');
const shows = (view, text) => eventually(async () => expect(await view.textContent('h1')).toBe(text));

test('an edit reloads its page, where it was scrolled to, and no other', async () => {
  const { project, url, page, problems } = await preview('a.html');
  const other = (await open(`${url}b.html`)).page;
  await mark(other);
  await page.evaluate('scrollTo(0, 1200)');
  for (const text of ['Edited', 'Again']) {
    project.write({ 'content/a.xml': `<page>${text}</page>` });
    await shows(page, text);
  }
  await eventually(async () => expect(await page.evaluate('scrollY')).toBe(1200));
  expect(await isMarked(other)).toBe(true);
  expect(problems.filter((problem) => !problem.endsWith('favicon.ico'))).toEqual([]);
  expect(Object.values(project.tree()).join()).not.toContain('__treepress');
});

test('a frame reloads alone, and stays on the page that it had reached', async () => {
  const { project, url, page } = await preview('frames.html');
  const [left, right] = [page.frame('a'), page.frame('b')];
  await right.goto(`${url}b.html`);
  await Promise.all([mark(page), mark(left)]);
  project.write({ 'content/b.xml': '<page>Edited</page>' });
  await shows(right, 'Edited');
  expect([await isMarked(page), await isMarked(left)]).toEqual([true, true]);
});

test('CSS is swapped without a reload, though its fingerprint changes the page', async () => {
  const { project, page } = await preview('a.html');
  await mark(page);
  for (const color of ['rgb(2, 2, 2)', 'rgb(3, 3, 3)']) {
    project.write({ 'public/style.css': `h1 { color: ${color} }` });
    await eventually(async () =>
      expect(await page.evaluate('getComputedStyle(document.querySelector("h1")).color')).toBe(color),
    );
  }
  expect(await isMarked(page)).toBe(true);
  await eventually(async () => expect(await page.locator('link').count()).toBe(1));
});

test.each(['a.html', 'frames.html'])(
  'an error shows as text over %s, and clears when fixed',
  async (path) => {
    const { project, page } = await preview(path);
    const view = page.frame('a') ?? page;
    const message = '<xsl:message terminate="yes">&lt;img src="x"/> is wrong</xsl:message>';
    project.write({ 'page.xsl': layout(message) });
    const overlay = page.locator('treepress-overlay dialog');
    await overlay.waitFor();
    const text = await overlay.textContent();
    expect(text).toMatch(/page\.xsl:5:\d+: error XTMM9000: .*<img src="x"\/> is wrong/);
    expect(text).toMatch(/5 \| +<body><h1><xsl:message/);
    expect(text).toContain('in template match="/page"');
    expect(await overlay.locator('img').count()).toBe(0);
    expect(await view.textContent('h1')).toBe('A');

    project.write({ 'page.xsl': layout() });
    await overlay.waitFor({ state: 'detached' });
  },
);

test('a missing page appears when its source is written', async () => {
  const { project, page } = await preview('new.html');
  await shows(page, 'Not found');
  project.write({ 'content/new.xml': '<page>New</page>' });
  await shows(page, 'New');
});
