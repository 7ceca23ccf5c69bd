import { expect, test } from 'vitest';
import { problemOf } from '../support/documents.js';
import { Project, stylesheet } from '../support/project.js';
import { transform, type Setup } from '../support/transformation.js';

const run = (body: string, setup?: Setup) => transform(body, { version: '3.0', ...setup });
const page = (attributes: string, content = 'x') =>
  `<xsl:result-document ${attributes}>${content}</xsl:result-document>`;

const declarations =
  '<xsl:output method="text"/><xsl:output name="f" omit-xml-declaration="yes" indent="no"/>';

test('format names an xsl:output, and the unnamed one applies without it', () => {
  const body = page('href="a"', '<e>1</e>') + page(`href="b" format="{'f'}"`, '<e>2</e>');
  expect(run(body, { declarations }).outputs).toEqual({ a: '1', b: '<e>2</e>' });
  expect(problemOf(() => run(page('href="a" format="g"')))).toContain('XTDE1460');
});

test('attributes are templates, and override the format', () => {
  const body = page(`href="a" format="f" indent="{'yes'}" saxon:indent-spaces="{0 + 1}"`, '<e><f/></e>');
  expect(run(body, { declarations }).outputs).toEqual({ a: '<e>\n <f/>\n</e>\n' });
});

test('href resolves against the base output URI, also when nested', () => {
  expect(run(page('href="d/a"', page('href="b"')), { declarations }).outputs).toEqual({ 'd/a': '', b: 'x' });
});

test('without href it writes the principal result, which can then have nothing else', () => {
  expect(run(page('method="text"', '&lt;'))).toMatchObject({ text: '<', secondary: [] });
  expect(problemOf(() => run(`${page('')}<e/>`))).toContain('XTDE1490');
  expect(problemOf(() => run(`<e/>${page('')}`))).toContain('XTDE1490');
});

test('a repeated URI and a temporary tree are errors', () => {
  expect(problemOf(() => run(page('href="a"') + page('href="./a"')))).toContain('XTDE1490');
  const inVariable = `<xsl:variable name="v">${page('href="a"')}</xsl:variable><xsl:copy-of select="$v"/>`;
  expect(problemOf(() => run(inVariable))).toContain('XTDE1480');
});

test('a map needs the json or adaptive method, and the adaptive one never fails', () => {
  expect(problemOf(() => run('<xsl:map/>'))).toContain('SENR0001');
  const attributes = 'href="a" method="adaptive" encoding="US-ASCII" omit-xml-declaration="yes"';
  expect(run(page(attributes, '<xsl:map/><xsl:comment>é</xsl:comment>')).outputs).toEqual({
    a: 'map{}\n<!--&#233;-->',
  });
});

test('the value of an input is not escaped as a URI', () => {
  expect(run(page('href="a" method="html"', '<input value="é" src="é"/>')).outputs).toEqual({
    a: '<input value="é" src="%C3%A9">',
  });
});

test('a document that was read cannot be overwritten', () => {
  expect(problemOf(() => run(page('href="../in.xml"')))).toContain('XTDE1500');
});

test('there is no schema support', () => {
  const body = page('href="a" validation="strip"') + page('href="b" validation="preserve"');
  expect(run(body, { declarations }).outputs).toEqual({ a: 'x', b: 'x' });
  for (const attribute of ['validation="strict"', 'validation="lax"', 'type="t"']) {
    expect(problemOf(() => run(page(`href="a" ${attribute}`)))).toContain('XTSE1660');
  }
});

test("a library's caller gets any scheme", () => {
  expect(run(page('href="urn:x:y"'), { declarations }).outputs).toEqual({ 'urn:x:y': 'x' });
});

function projectWriting(href: string) {
  const template = `<xsl:template match="/">${page(`href="${href}" method="text"`)}</xsl:template>`;
  return new Project({ 'xsl/main.xsl': stylesheet(template, '3.0'), 'xml/in.xml': '<in/>' });
}

test('the command uses the current folder without a base output URI', async () => {
  const project = projectWriting('d/a.txt');
  expect(await project.run(['transform', 'xsl/main.xsl', 'xml/in.xml'])).toMatchObject({ status: 0 });
  expect(project.read('d/a.txt')).toBe('x');
});

test('under --nowrite that is an error', async () => {
  const project = projectWriting('a.txt');
  const { status, stderr } = await project.run(['transform', '--nowrite', 'xsl/main.xsl', 'xml/in.xml']);
  expect([status === 0, project.exists('a.txt')]).toEqual([false, false]);
  expect(stderr).toContain('--nowrite');
});

test('the command writes file: URIs only, and says so', async () => {
  const { status, stderr } = await projectWriting('urn:x:y').run(['transform', 'xsl/main.xsl', 'xml/in.xml']);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/urn:x:y[^]*file/);
});
