import { describe, expect, test } from 'vitest';
import { transform, values } from '../support/transformation.js';

describe.each(['1.0', '1.1'])('version %s', (version) => {
  test('prints numbers as XPath 1.0 does', () => {
    const expressions = [
      '1 div 0',
      '-1 div 0',
      '-0',
      '1000000 * 1000000 * 1000000 * 10000',
      '1 div 100000000',
    ];
    expect(values(expressions, { version })).toEqual([
      'Infinity',
      '-Infinity',
      '0',
      `1${'0'.repeat(22)}`,
      '0.00000001',
    ]);
  });

  test.each([
    ['an attribute after a child', '<a><b/><xsl:attribute name="c"/></a>', '<a><b/></a>'],
    ['an element in an attribute', '<a><xsl:attribute name="c">1<b>2</b></xsl:attribute></a>', '<a c="1"/>'],
    ['an element name that is none', `<a><xsl:element name="{'1'}">b</xsl:element></a>`, '<a>b</a>'],
  ])('recovers from %s with a warning', (_, body, expected) => {
    expect(transform(body, { version })).toMatchObject({
      text: expected,
      warnings: [expect.stringMatching(/^main.xsl:2:/)],
    });
  });

  test('lets the last of two tied rules win', () => {
    const declarations = '<xsl:template match="in">1</xsl:template><xsl:template match="in">2</xsl:template>';
    expect(transform('<xsl:apply-templates/>', { version, declarations }).text).toBe('2');
  });

  test('keeps disable-output-escaping through a variable', () => {
    const variable =
      '<xsl:variable name="v">&lt;<xsl:text disable-output-escaping="yes">&lt;b/></xsl:text></xsl:variable>';
    expect(transform(`${variable}<a><xsl:copy-of select="$v"/></a>`, { version }).text).toBe(
      '<a>&lt;<b/></a>',
    );
  });

  test('takes a result tree fragment as a node-set', () => {
    const declarations = '<xsl:variable name="v"><a>1</a><a>2</a></xsl:variable>';
    expect(values(['$v/a[2]', 'count($v//a)'], { version, declarations })).toEqual(['2', '2']);
  });
});

describe.each(['1.0', '3.0'])('xsl:sort in version %s', (version) => {
  test.each([
    ['', 'Bazéｚ😀'],
    ['lang="en"', '😀aBézｚ'],
    ['case-order="upper-first"', '😀aBézｚ'],
  ])('with [%s] gives %s', (attributes, expected) => {
    const files = { 'in.xml': `<in>${[...'é😀zBｚa'].map((key) => `<k>${key}</k>`).join('')}</in>` };
    const body = `<xsl:for-each select="in/k"><xsl:sort ${attributes}/><xsl:value-of select="."/></xsl:for-each>`;
    expect(transform(body, { version, files }).text).toBe(expected);
  });
});

test('a styled feed may ask for HTML 1.0 in a 3.0 stylesheet', () => {
  const declarations = '<xsl:output method="html" version="1.0" indent="no"/>';
  expect(transform('<html><br/></html>', { version: '3.0', declarations }).text).toBe('<html><br></html>');
});
