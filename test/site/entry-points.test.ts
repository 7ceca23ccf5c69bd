import { expect, test } from 'vitest';
import { Project, stylesheet } from '../support/project.js';

const library = (word: string) => `
  <xsl:package name="urn:words" version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:template name="word" visibility="public">${word}</xsl:template>
  </xsl:package>`;

const main = stylesheet(
  `<xsl:use-package name="urn:words"/><xsl:output method="text"/>
   <xsl:template name="one">one <xsl:call-template name="word"/></xsl:template>
   <xsl:template name="two">two</xsl:template>
   <xsl:template match="/" mode="m">mode</xsl:template>`,
  '3.0',
);

const config = (template: string) => `export default {
  packages: ['words.xsl'],
  pages: [
    { stylesheet: 'main.xsl', initialTemplate: '${template}', output: 'named.txt' },
    { match: 'in.xml', stylesheet: 'main.xsl', initialMode: 'm', output: 'mode.txt' },
  ],
};`;

const files = { 'main.xsl': main, 'words.xsl': library('old'), 'content/in.xml': '<in/>' };

test('rules choose where to start, and are rebuilt when that or a package changes', async () => {
  const project = new Project({ ...files, 'site.config.ts': config('one') });
  const build = async (changes: Record<string, string>) => {
    project.write(changes);
    expect(await project.run(['build'])).toMatchObject({ status: 0 });
    return [project.read('dist/named.txt'), project.read('dist/mode.txt')];
  };
  expect(await build({})).toEqual(['one old', 'mode']);
  expect(await build({ 'words.xsl': library('new') })).toEqual(['one new', 'mode']);
  expect(await build({ 'site.config.ts': config('two') })).toEqual(['two', 'mode']);
});

test('transform finds a package that it is told of, and says how to tell it', async () => {
  const project = new Project(files);
  const args = ['transform', '--initial-template', 'one', 'main.xsl'];
  expect((await project.run([...args, '--package', 'words.xsl'])).stdout).toBe('one old');
  expect((await project.run(args)).stderr).toMatch(/XTSE3000[^]*--package/);
});

test('a message that ends the transform is shown once, as its error', async () => {
  const template =
    '<xsl:template match="/"><xsl:message terminate="yes"><xsl:value-of select="*"/></xsl:message></xsl:template>';
  const project = new Project({
    'stop.xsl': stylesheet(template),
    'in.xml': '<?xml-stylesheet type="text/xsl" href="stop.xsl"?><in>No title</in>',
  });
  const { stderr } = await project.run(['build']);
  expect(stderr.match(/.*No title/g)).toEqual([expect.stringContaining('XTMM9000')]);
});
