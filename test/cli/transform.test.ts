import { expect, test } from 'vitest';
import { styled, textSheet } from '../support/blog.js';
import { startServer } from '../support/http-server.js';
import { Project, stylesheet } from '../support/project.js';

const TEXT = textSheet('<xsl:value-of select="."/>', '1.0');
const CHUNKS = textSheet('<xsl:result-document href="parts/one.txt">1</xsl:result-document>');

function transform(files, args: string, options?) {
  return new Project({ 's.xsl': TEXT, 'a.xml': '<a>A</a>', ...files }).run(
    ['transform', ...args.split(' ')],
    options,
  );
}

test('each source goes to standard output, and - is standard input', async () => {
  expect(await transform({}, 's.xsl a.xml -', { input: '<b>B</b>' })).toEqual({
    status: 0,
    stdout: 'AB',
    stderr: '',
  });
  expect(await transform({}, '- a.xml', { input: TEXT })).toMatchObject({ stdout: 'A' });
});

test('a source alone is transformed by the stylesheet that it names', async () => {
  expect(await transform({ 'b.xml': styled('<b>B</b>', 's.xsl') }, 'b.xml')).toMatchObject({ stdout: 'B' });
});

test('-o takes a file or a folder, makes folders, and writes no empty principal result', async () => {
  const project = new Project({ 's.xsl': TEXT, 'c.xsl': CHUNKS, 'a.xml': '<a>A</a>' });
  await project.run(['transform', '-o', 'out/deep/page.html', 's.xsl', 'a.xml']);
  await project.run(['transform', '--output', 'out/chunks/index.html', 'c.xsl', 'a.xml']);
  await project.run(['transform', '-o', 'out/folder/', 'c.xsl', 'a.xml']);
  await project.run(['transform', 'c.xsl', 'a.xml']);
  expect(project.tree('out')).toEqual({
    'deep/page.html': 'A',
    'chunks/parts/one.txt': '1',
    'folder/parts/one.txt': '1',
  });
  expect(project.tree('parts')).toEqual({ 'one.txt': '1' });
});

test('parameters, initial templates and modes may have EQNames', async () => {
  const files = {
    's.xsl': stylesheet(
      `<xsl:output method="text"/><xsl:param name="p:a"/><xsl:param name="b"/>
      <xsl:template name="p:go"><xsl:value-of select="$p:a + 1, $b"/></xsl:template>
      <xsl:template match="a" mode="p:m">mode</xsl:template>`,
      '3.0',
      'xmlns:p="urn:p"',
    ),
  };
  const named = `--param Q{urn:p}a 2*3 --stringparam b "it's" --initial-template Q{urn:p}go s.xsl`;
  expect(await transform(files, named)).toMatchObject({ stdout: `7 "it's"` });
  expect(await transform(files, '--initial-mode Q{urn:p}m s.xsl a.xml')).toMatchObject({ stdout: 'mode' });
});

const WITH_DTD = {
  'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a/>',
  's.xsl': textSheet('[<xsl:value-of select="a/@b"/>]'),
};
const DTD = '<!ATTLIST a b CDATA "B">';

test.each([
  [
    '--xinclude',
    { 'a.xml': '<a><include xmlns="http://www.w3.org/2001/XInclude" href="b" parse="text"/></a>', b: 'B' },
    'B',
  ],
  ['--html', { 'a.xml': '<p>A&nbsp;<br>B' }, 'A\u00a0B'],
  ['--noout', {}, ''],
  ['--nonet', { ...WITH_DTD, 'a.dtd': DTD }, '[B]'],
  ['--novalid', { ...WITH_DTD, 'a.dtd': DTD }, '[]'],
  ['--path dtds', { ...WITH_DTD, 'dtds/a.dtd': DTD }, '[B]'],
])('%s', async (option, files, stdout) => {
  expect(await transform(files, `${option} s.xsl a.xml`)).toEqual({ status: 0, stdout, stderr: '' });
});

test('XML_CATALOG_FILES maps a stylesheet, and --nonet makes no request', async () => {
  const server = await startServer({ '/s.xsl': { body: textSheet('remote') } });
  const files = {
    'main.xsl': stylesheet(`<xsl:import href="${server.origin}/s.xsl"/>`),
    'catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <rewriteURI uriStartString="${server.origin}/" rewritePrefix="./"/></catalog>`,
  };
  const env = { XML_CATALOG_FILES: 'catalog.xml' };
  expect(await transform(files, 'main.xsl a.xml', { env })).toMatchObject({ stdout: 'A' });
  expect(await transform(files, '--nonet main.xsl a.xml')).toMatchObject({ status: 5 });
  expect(await server.takeRequests()).toEqual([]);
  expect(await transform(files, 'main.xsl a.xml')).toMatchObject({ stdout: 'remote' });
});

test.each([
  [1, 'Usage:', {}, '--nonet'],
  [3, 'Did you mean "--nonet"', {}, '--nonte s.xsl a.xml'],
  [4, 's.xsl:1:', { 's.xsl': '<a><b></a>' }, 's.xsl a.xml'],
  [5, 'XPST0003', { 's.xsl': textSheet('<xsl:value-of select="1 +"/>') }, 's.xsl a.xml'],
  [6, 'gone.xml', {}, 's.xsl gone.xml a.xml'],
  [7, 'XTSE1570', { 's.xsl': stylesheet('<xsl:output method="pdf"/>') }, 's.xsl a.xml'],
  [9, 'FOAR0001', { 's.xsl': textSheet('<xsl:value-of select="1 idiv count(b)"/>') }, 's.xsl a.xml'],
  [10, 'Stop', { 's.xsl': textSheet('<xsl:message terminate="yes">Stop</xsl:message>') }, 's.xsl a.xml'],
  [11, 'write-failed', {}, '-o a.xml/b s.xsl a.xml'],
  [11, '--nowrite', { 's.xsl': CHUNKS }, '--nowrite -o out/ s.xsl a.xml'],
  [11, 'only file: URIs', { 's.xsl': CHUNKS.replace('parts/', 'urn:') }, 's.xsl a.xml'],
])('exit code %i, with %j', async (status, text, files, args) => {
  expect(await transform(files, args)).toMatchObject({ status, stderr: expect.stringContaining(text) });
});

test('recursion outgrows the main stack without repeating a message, and --maxdepth bounds it', async () => {
  const files = {
    's.xsl': textSheet(
      '<xsl:message>Once</xsl:message><xsl:value-of select="Q{urn:f}sum(10000)"/>',
      '3.0',
      `<xsl:function name="Q{urn:f}sum"><xsl:param name="n"/>
        <xsl:sequence select="if ($n = 0) then 0 else $n + Q{urn:f}sum($n - 1)"/></xsl:function>`,
    ),
  };
  expect(await transform(files, 's.xsl a.xml')).toEqual({ status: 0, stdout: '50005000', stderr: 'Once\n' });
  const bounded = await transform(files, '--maxdepth 50 s.xsl a.xml');
  expect(bounded).toMatchObject({ status: 9, stderr: expect.stringContaining('--maxdepth') });
});

test('a message that ends the transform is printed once, as its error', async () => {
  const body = '<xsl:message select="1 + 1"/><xsl:message terminate="yes" select="upper-case(\'stop\')"/>';
  const { status, stderr } = await transform({ 's.xsl': textSheet(body) }, 's.xsl a.xml');
  expect(status).toBe(10);
  expect(stderr).toMatch(/^2\ns.xsl:\d+:\d+: error XTMM9000: STOP\n/);
  expect(stderr.match(/STOP/g)).toHaveLength(1);
});

test('a later source that outgrows the main stack repeats nothing', async () => {
  const files = {
    'b.xml': '<a>10000</a>',
    'c.xml': '<a>1</a>',
    's.xsl': textSheet(
      '<xsl:message select="string(.)"/><xsl:value-of select="Q{urn:f}sum(number(.))"/>;',
      '3.0',
      `<xsl:function name="Q{urn:f}sum"><xsl:param name="n"/>
        <xsl:sequence select="if ($n = 0) then 0 else 1 + Q{urn:f}sum($n - 1)"/></xsl:function>`,
    ),
  };
  const { stdout, stderr } = await transform(files, '--timing s.xsl c.xml b.xml');
  expect(stdout).toBe('1;10000;');
  expect(stderr.match(/^(\d+$|Parsing \w+ \S+)/gm)).toEqual([
    'Parsing stylesheet s.xsl',
    'Parsing document c.xml',
    '1',
    'Parsing document b.xml',
    '10000',
  ]);
});

test('--timing and --profile report on standard error', async () => {
  const { stdout, stderr } = await transform({}, '--timing --profile s.xsl a.xml');
  expect(stdout).toBe('A');
  expect(stderr).toMatch(/Applying stylesheet took \d+ ms/);
  expect(stderr).toMatch(/ 1 {2}template .*\(s.xsl:2:\d+\)/);
});

test('links are left alone, and any file may be read', async () => {
  const files = {
    '../outside.xml': '<a href="a.xml"/>',
    's.xsl': stylesheet(
      `<xsl:template match="/"><html><xsl:copy-of select="document('../outside.xml')"/></html></xsl:template>`,
    ),
  };
  expect((await transform(files, 's.xsl a.xml')).stdout).toContain('<a href="a.xml">');
});

test('in a folder, the result of one source never replaces that of another with its name', async () => {
  const project = new Project({ 's.xsl': TEXT, 'en/a.xml': '<a>en</a>', 'fr/a.xml': '<a>fr</a>' });
  const { status, stderr } = await project.run(
    'transform -o out/ s.xsl en/a.xml ./en/a.xml fr/a.xml'.split(' '),
  );
  expect(status).toBe(11);
  expect(stderr).toContain('The result of "fr/a.xml" would replace that of "./en/a.xml"');
  expect(project.tree('out')).toEqual({ 'a.txt': 'en' });
});
