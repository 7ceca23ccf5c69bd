import { expect, test } from 'vitest';
import { textSheet } from '../support/blog.js';
import { Project } from '../support/project.js';

const PAGE = textSheet('<xsl:value-of select="$title"/>', '3.0', '<xsl:param name="title"/>');
const configWith = (title) =>
  `export default { params: { title: ${title} }, pages: [{ stylesheet: 'index.xsl' }] };`;

test.each([
  ['no package.json', {}],
  ['a CommonJS package', { 'package.json': '{}' }],
  ['an ES package', { 'package.json': '{ "type": "module" }' }],
])('the config and its imports load, and are followed, with %s', async (_, files) => {
  const project = new Project({
    ...files,
    'index.xsl': PAGE,
    'title.ts': `export const title: string = 'One';`,
    'site.config.ts': `import { title } from './title.js';\n${configWith('title')}`,
  });
  await project.build();
  expect(project.tree()).toEqual({ 'index.html': 'One' });
  project.write({ 'title.ts': `export const title: string = 'Two';` });
  await project.build();
  expect(project.tree()).toEqual({ 'index.html': 'Two' });
});

test.each([
  ['values', '{ title: process.env.TITLE }'],
  ['functions', '() => ({ title: process.env.TITLE })'],
])('the %s of an unchanged config still see the environment', async (_, params) => {
  const project = new Project({
    'index.xsl': PAGE,
    'site.config.ts': `export default { pages: [{ stylesheet: 'index.xsl', params: ${params} }] };`,
  });
  for (const TITLE of ['One', 'Two']) {
    await project.build([], { env: { TITLE } });
    expect(project.read('dist/index.html')).toBe(TITLE);
  }
});

test.each([
  ['site.config.mts', {}],
  ['site.config.ts', { 'package.json': '{ "type": "module" }' }],
])('%s may await as an ES module', async (name, files) => {
  const project = new Project({ ...files, 'index.xsl': PAGE, [name]: configWith(`await 'Late'`) });
  expect(await project.build()).toMatchObject({ diagnostics: [] });
  expect(project.tree()).toEqual({ 'index.html': 'Late' });
});

test('unknown keys and wrong types are all named, with the nearest key', async () => {
  const { status, stderr } = await new Project({
    'site.config.ts': `export default {
  contnet: 'x',
  out: 3,
  pages: [{ match: '*', stylesheet: 'a.xsl' }, { stylesheet: 'b.xsl', ouput: 'b' }],
};`,
  }).run(['build']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/site.config.ts:2:3: .*"contnet" is not a key[^]*Did you mean "content"/);
  expect(stderr).toMatch(/site.config.ts:3:3: .*"out" must be text, not 3/);
  expect(stderr).toMatch(/site.config.ts:4:71: .*"pages\[1\].ouput"[^]*Did you mean "output"/);
});

test.each([
  ['export default {\n  out: ,\n};', /^site.config.ts:2:8: error bad-config/],
  ['const a: number = 1;\nthrow new Error("No.");', /^site.config.ts:2:\d+: error bad-config: .*No\./],
  ['export default await {};', /Name the config site.config.mts/],
  ['export const pages = [];', /The default export of the config must be an object/],
  [`export default { pages: [{ stylesheet: 'a', output: '{nmae}' }] };`, /Did you mean "name"/],
  [`export default { pages: [{ stylesheet: 'a', output: '../a' }] };`, /outside the output folder/],
  [`export default { pages: [{ stylesheet: 'gone.xsl' }] };`, /^site.config.ts:1:28: .*gone.xsl/],
])('%j is explained', async (text, explanation) => {
  const { status, stderr } = await new Project({ 'site.config.ts': text }).run(['build']);
  expect(status).toBe(1);
  expect(stderr).toMatch(explanation);
  expect(stderr).not.toMatch(/^\s+at /m);
});
