import { expect, test } from 'vitest';
import * as library from 'treepress';
import * as engine from 'treepress/xslt';
import { blog, textSheet } from '../support/blog.js';
import { Project, stylesheet } from '../support/project.js';

const { compile, XsltError } = engine;

test('the package exports little', () => {
  expect(Object.keys(library).sort()).toEqual(['build', 'defineConfig', 'dev']);
  expect(Object.keys(engine).sort()).toEqual(['XsltError', 'compile']);
});

test('build reports, and does not reject', async () => {
  const dir = blog().root;
  expect(await library.build({ dir })).toMatchObject({ ok: true, ran: 4, reused: 0, diagnostics: [] });
  expect(await library.build({ dir, out: dir })).toMatchObject({ ok: false, written: [] });
  expect(await library.build({ dir: `${dir}/gone` })).toMatchObject({ ok: false });
});

test('dev serves until it is closed', async () => {
  const server = await library.dev({ dir: blog().root, port: 0 });
  try {
    expect(await (await fetch(server.url)).text()).toContain('A B C');
  } finally {
    await server.close();
  }
  await expect(fetch(server.url)).rejects.toThrow();
});

test('one compiled stylesheet transforms many times, and sees files change', () => {
  const project = new Project({ 'a.xml': '<a>1</a>' });
  const sheet = compile({
    content: textSheet('<xsl:value-of select=". + $n"/>', '3.0', '<xsl:param name="n" select="0"/>'),
  });
  expect(sheet.transform({ source: { content: '<a>1</a>' }, params: { n: 1 } })).toBe('2');
  expect(sheet.transform({ source: { content: '<a>5</a>' } })).toBe('5');
  expect(sheet.transform({ source: project.path('a.xml') })).toBe('1');
  project.write({ 'a.xml': '<a>2</a>' });
  expect(sheet.transform({ source: project.path('a.xml') })).toBe('2');
});

test('the caller supplies the resolver, the sink and functions, under any scheme', () => {
  const files = {
    'db:/main.xsl': stylesheet('<xsl:import href="base.xsl"/>', '3.0'),
    'db:/base.xsl': textSheet(
      `<xsl:message>Hello</xsl:message><xsl:result-document href="b.txt" encoding="ISO-8859-1">
        <xsl:value-of select="Q{urn:f}loud(doc('data.xml'))"/></xsl:result-document>`,
    ),
    'db:/data.xml': '<d>é</d>',
  };
  const sheet = compile('db:/main.xsl', {
    resolver: (uri) => files[uri],
    functions: { 'urn:f': { loud: (text) => text.toUpperCase() } },
  });
  const seen = [];
  sheet.transform({
    outputUri: 'db:/out/a.txt',
    sink: ({ uri, text, bytes }) => seen.push([uri, text, ...bytes]),
    onMessage: (text) => seen.push(text),
  });
  expect(seen).toEqual(['Hello', ['db:/out/b.txt', 'É', 0xc9]]);
  expect(() => sheet.transform()).toThrow(/no "sink"/);
});

test('faults are XsltErrors with codes and places, and warnings go to the caller', () => {
  const bad = () => compile({ content: textSheet('<xsl:value-of select="$x"/>'), uri: 'db:/a.xsl' });
  expect(bad).toThrow(XsltError);
  expect(bad).toThrow(/^db:\/a.xsl:2:\d+: XPST0008/);
  const warnings = [];
  const lenient = compile(
    { content: textSheet(`<xsl:value-of select="count(document('gone.xml'))"/>`, '1.0') },
    { onWarning: (warning) => warnings.push(warning) },
  );
  expect(lenient.transform({ source: { content: '<a/>' } })).toBe('0');
  expect(warnings).toMatchObject([{ severity: 'warning' }]);
});
