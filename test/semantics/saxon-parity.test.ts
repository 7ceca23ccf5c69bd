import { expect, test } from 'vitest';
import { transform } from '../support/transformation.js';

test('an untyped grouping key groups with strings, and still converts to a number', () => {
  const body = `<xsl:for-each-group select="in/@n, '60'" group-by=".">
    <xsl:variable name="key" as="xs:integer" select="current-grouping-key()" xmlns:xs="http://www.w3.org/2001/XMLSchema"/>
    <xsl:value-of select="$key + count(current-group())"/>
  </xsl:for-each-group>`;
  expect(transform(body, { version: '3.0', files: { 'in.xml': '<in n="60"/>' } }).text).toBe('62');
});

test('xsl:try catches an attribute that has no element', () => {
  const attempt = '<xsl:try><xsl:attribute name="a"/>1<xsl:catch errors="*:XTDE0420">2</xsl:catch></xsl:try>';
  expect(transform(`${attempt}<e>${attempt}</e>`, { version: '3.0' }).text).toBe('2<e a="">1</e>');
});
