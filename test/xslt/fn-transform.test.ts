import { expect, test } from 'vitest';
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
