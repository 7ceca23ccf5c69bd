import { expect, test } from 'vitest';
import { Documents } from '../../src/documents/documents.js';
import { Resources } from '../../src/resources/resources.js';
import { compileStylesheet } from '../../src/xslt/compile.js';
import { stylesheet } from '../support/project.js';
import { values } from '../support/transformation.js';

const files = {
  'inner.xsl': stylesheet(
    `<xsl:param name="p" select="'default'"/>
     <xsl:output cdata-section-elements="a" omit-xml-declaration="yes"/>
     <xsl:template name="main"><a><xsl:value-of select="$p"/></a><b>b</b></xsl:template>
     <xsl:template name="checks"><xsl:assert test="false()"/>passed</xsl:template>
     <xsl:template name="numbers"><xsl:sequence select="1 to 3"/></xsl:template>
     <xsl:template name="pages"><xsl:result-document href="one.xml"><one/></xsl:result-document></xsl:template>`,
    '3.0',
  ),
};

function run(template: string, options: string, use = '?output'): string {
  const entry = `'stylesheet-location': 'inner.xsl', 'initial-template': QName('', '${template}')`;
  return values([`transform(map { ${entry}, ${options} })${use}`], { version: '3.0', files })[0];
}

test('it passes parameters, and delivers in the form that is asked for', () => {
  expect(run('main', "'stylesheet-params': map { QName('', 'p'): 'given' }", '?output/a')).toBe('given');
  expect(run('numbers', "'delivery-format': 'raw'", '?output => sum()')).toBe('6');
  expect(
    run('pages', "'base-output-uri': 'http://example.org/'", "('http://example.org/one.xml')/name(*)"),
  ).toBe('one');
  expect(run('numbers', "'post-process': function($uri, $result) { $uri || ': ' || $result }")).toBe(
    'output: 1 2 3',
  );
});

test('its serialization parameters add to those of the stylesheet', () => {
  const options =
    "'delivery-format': 'serialized', 'serialization-params': map { 'cdata-section-elements': QName('', 'b') }";
  expect(run('main', options)).toBe('<a><![CDATA[default]]></a><b><![CDATA[b]]></b>');
});

test('assertions are checked only on request', () => {
  expect(run('checks', "'cache': true()")).toBe('passed');
  expect(() => run('checks', "'enable-assertions': true()")).toThrow(
    expect.objectContaining({ code: 'XTMM9001' }),
  );
});

test.each([
  ["'xslt-version': 4.0", 'FOXT0001'],
  [
    "'requested-properties': map { QName('http://www.w3.org/1999/XSL/Transform', 'is-schema-aware'): true() }",
    'FOXT0001',
  ],
  ["'stylesheet-text': ''", 'FOXT0002'],
  ["'delivery-format': 'saved'", 'FOXT0002'],
])('%s is refused with %s', (options, code) => {
  expect(() => run('main', options)).toThrow(expect.objectContaining({ code }));
});

test('a stylesheet that is kept for the next transformation is compiled again when a module changes', () => {
  const inner = (text: string) =>
    stylesheet(`<xsl:template name="xsl:initial-template">${text}</xsl:template>`, '3.0');
  const modules = new Map([
    [
      'urn:main',
      inner(`<xsl:value-of select="transform(map { 'stylesheet-location': 'urn:inner' })?output"/>`),
    ],
    ['urn:inner', stylesheet('<xsl:include href="urn:part"/>', '3.0')],
    ['urn:part', inner('one')],
  ]);
  const report = () => {};
  const resolver = (uri: string) => Buffer.from(modules.get(uri)!);
  const session = () => ({
    loader: new Documents({ resources: new Resources({ resolver }), report }),
    report,
  });
  const main = compileStylesheet('urn:main', session());
  const text = () => main.transform({ ...session(), serialization: { method: 'text' } }).principal.text;
  expect(text()).toBe('one');
  modules.set('urn:part', inner('other'));
  expect(text()).toBe('other');
});
