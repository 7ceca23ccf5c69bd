import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually, startPreview } from '../support/preview.js';
import { Project, stylesheet } from '../support/project.js';

const config = (word) => `export default {
  params: { word: '${word}' },
  pages: [{ match: '**/*.xml', stylesheet: 'page.xsl' }],
};`;

async function preview() {
  const project = new Project({
    'site.config.ts': config('one'),
    'page.xsl': stylesheet(`<xsl:param name="word"/><xsl:template match="/">
      <html><xsl:value-of select="concat('[', ., ' ', $word, ' ', document('data/extra.xml'), ']')"/></html>
    </xsl:template>`),
    'content/a.xml': '<a>A</a>',
  });
  const server = await startPreview(project);
  const shows = (path, text) => eventually(async () => expect(await server.text(path)).toContain(text));
  return { project, shows, ...server };
}

test('it follows folders that come, move and go, and a file that was missing', async () => {
  const { project, shows } = await preview();
  project.write({ 'data/extra.xml': '<a>extra</a>' });
  await shows('a.html', '[A one extra]');
  const names = Array.from({ length: 30 }, (_, index) => `content/new/${index}.xml`);
  project.write(Object.fromEntries(names.map((name) => [name, `<a>${name}</a>`])));
  await shows('new/29.html', '[content/new/29.xml');
  renameSync(project.path('content/new'), project.path('content/moved'));
  await shows('moved/0.html', '[content/new/0.xml');
  project.remove('content/moved');
  await eventually(() => expect(Object.keys(project.tree())).toEqual(['a.html']));
});

test('a broken config keeps the last good one, and Ctrl-C leaves a state that build reuses', async () => {
  const { project, shows, output, stop } = await preview();
  project.write({ 'site.config.ts': 'export default {' });
  await eventually(() => expect(output()).toMatch(/site\.config\.ts:1:\d+: error/));
  project.write({ 'content/a.xml': '<a>B</a>' });
  await shows('a.html', '[B one ]');
  project.write({ 'site.config.ts': config('two') });
  await shows('a.html', '[B two ]');
  expect(await stop()).toBe(0);
  expect(await project.build()).toMatchObject({ status: 0, ran: 0, written: [] });
});

test('a site that is broken from the start is served once it is mended', async () => {
  const project = new Project({ 'site.config.ts': 'export default {', 'content/a.xml': '<a>A</a>' });
  const { text, output } = await startPreview(project);
  project.write({ 'site.config.ts': config('one') });
  await eventually(() => expect(output()).toContain('page.xsl'));
  project.write({ 'page.xsl': stylesheet('<xsl:template match="/"><html>Mended</html></xsl:template>') });
  await eventually(async () => expect(await text('a.html')).toContain('Mended'));
});
