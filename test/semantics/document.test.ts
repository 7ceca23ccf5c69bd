import { expect, test } from 'vitest';
import { problemOf } from '../support/documents.js';
import { startServer } from '../support/http-server.js';
import { stylesheet } from '../support/project.js';
import { transform, values } from '../support/transformation.js';

const files = {
  'in.xml': '<in><r>t.xml</r><r xml:base="a/">t.xml</r></in>',
  't.xml': '<t>top</t>',
  'a/t.xml': '<t>a</t>',
  'b/t.xml': '<t>b</t>',
  'b/module.xsl': stylesheet(`<xsl:variable name="there" select="document('t.xml')"/>`),
  'ids.xml': '<d xmlns:n="u"><p xml:id="one">1<q>2</q></p><n:p>3</n:p></d>',
};

test('a node resolves against its own base URI, and a string against that of its module', () => {
  const declarations = '<xsl:include href="b/module.xsl"/>';
  const expressions = ['document(in/r[2])', 'count(document(in/r))', 'document(string(in/r[2]))', '$there'];
  expect(values(expressions, { files, declarations })).toEqual(['a', '2', 'top', 'b']);
});

test('the first node of a second argument gives the base for either', () => {
  const expressions = [
    "document('t.xml', in/r[2])",
    "document(in/r[2], document('b/t.xml'))",
    'document(in/r[2], in/r)',
  ];
  expect(values(expressions, { files })).toEqual(['a', 'b', 'top']);
});

test("document('') is the module, read as a source", () => {
  const declarations = '<!--c--><d:data xmlns:d="d"> <d:e/> </d:data>';
  const expressions = ["count(document('')/*/comment())", "count(document('')/*/*[2]/text())"];
  expect(values(expressions, { declarations })).toEqual(['1', '2']);
  expect(values(expressions, { declarations: `${declarations}<xsl:strip-space elements="*"/>` })).toEqual([
    '1',
    '0',
  ]);
});

test('one URI is one tree, the source included', () => {
  const expressions = [
    "count(document('t.xml') | document('a/../%74.xml'))",
    "count(/ | document('in.xml'))",
  ];
  expect(values(expressions, { files })).toEqual(['1', '1']);
});

test('order across documents is stable', () => {
  const [first, second] = values(
    ["document('a/t.xml')/t | document('b/t.xml')/t", "document('b/t.xml')/t | document('a/t.xml')/t"],
    { files },
  );
  expect(first).toBe(second);
});

test('a fragment is an ID or an XPointer', () => {
  const fragments = ['one', 'element(one/1)', 'element(/1/2)', 'xmlns(m=u)xpointer(//m:p)'];
  const expressions = fragments.map((fragment) => `document('ids.xml#${fragment}')`);
  expect(values(expressions, { files })).toEqual(['12', '2', '3', '3']);
});

test('content is XML whatever its media type, in the charset that HTTP gives', async () => {
  const { origin } = await startServer({
    '/t': {
      headers: { 'content-type': 'text/plain; charset=ISO-8859-1' },
      body: Buffer.from('<t>é</t>', 'latin1'),
    },
  });
  expect(values([`document('${origin}/t')/t`])).toEqual(['é']);
});

test('a 2.0 module of a 1.0 stylesheet recovers too', () => {
  const module = stylesheet(`<xsl:variable name="v" select="document('missing.xml')"/>`, '2.0');
  const setup = { files: { 'module.xsl': module }, declarations: '<xsl:import href="module.xsl"/>' };
  expect(values(['count($v)'], setup)).toEqual(['0']);
});

test.each(['missing.xml', 'bad.xml', 'in.xml#element(x y)'])(
  '%s is a warning in 1.0, and an error from 2.0 on',
  (href) => {
    const body = `<xsl:value-of select="count(document('${href}'))"/>`;
    const setup = { files: { 'bad.xml': '<a>' } };
    const { text, warnings } = transform(body, setup);
    expect(text).toBe('0');
    expect(warnings).toEqual([expect.stringMatching(/^(main.xsl:2|bad.xml:1):\d+ /)]);
    expect(problemOf(() => transform(body, { ...setup, version: '2.0' }))).toMatch(/FODC0002|XTDE1160/);
  },
);
