import { describe, expect, test } from 'vitest';
import { problemOf } from '../support/documents.js';
import { transform, values } from '../support/transformation.js';

const files = { 'in.xml': '<in>\n<n>3</n>\n<n>7</n><e>dyn:evaluate(.) + dyn:evaluate(.)</e></in>' };

describe('func:function', () => {
  const declare = (body: string) =>
    `<func:function name="f:f" xmlns:f="f"><xsl:param name="n" select="3"/>${body}</func:function>`;
  const run = (body: string, select: string) =>
    transform(`<xsl:value-of xmlns:f="f" select="${select}"/>`, { declarations: declare(body) }).text;

  test('recurses, and takes defaults for missing arguments', () => {
    const body = `<xsl:choose>
      <xsl:when test="$n = 0"><func:result>1</func:result></xsl:when>
      <xsl:otherwise><func:result select="$n * f:f($n - 1)"/></xsl:otherwise>
    </xsl:choose>`;
    expect(run(body, 'f:f() + f:f(5)')).toBe('126');
  });

  test('gives one result, and no nodes besides', () => {
    const twice = '<xsl:for-each select="/ | *"><func:result/></xsl:for-each>';
    expect(problemOf(() => run(twice, 'f:f()'))).toContain('twice');
    expect(problemOf(() => run('<a/>', 'f:f()'))).toContain('result nodes');
  });

  test('is no instruction', () => {
    expect(values(["element-available('func:result')", "element-available('func:function')"])).toEqual([
      'true',
      'false',
    ]);
  });
});

describe('dynamic expressions', () => {
  test('see the focus and the variables', () => {
    const body = `<xsl:variable name="v" select="2"/><xsl:value-of select="dyn:evaluate('in/n * $v') + dyn:sum(in/n, '. * $v')"/>`;
    expect(transform(body, { files }).text).toBe('26');
  });

  test.each([
    ['is not XPath', "dyn:evaluate('1 +')"],
    ['reads an undeclared variable', "dyn:evaluate('$none')"],
    ['evaluates itself', 'dyn:evaluate(.)'],
  ])('give nothing and a warning if one %s', (_, select) => {
    const body = `<xsl:for-each select="in/e"><xsl:value-of select="count(${select})"/></xsl:for-each>`;
    expect(transform(body, { files })).toMatchObject({ text: '0', warnings: [expect.any(String)] });
  });

  test("of Saxon's kind can be stored, and must be valid", () => {
    const declarations = `<xsl:variable name="x" select="saxon6:expression('. > 5')"/>`;
    expect(values(['in/n[saxon6:eval($x)]', 'exsl:object-type($x)'], { files, declarations })).toEqual([
      '7',
      'external',
    ]);
    expect(problemOf(() => values(["saxon6:evaluate('1 +')"]))).toContain('XPST0003');
  });
});

test('saxon:line-number gives the line of a node, or -1', () => {
  const expressions = ['in/n[saxon6:line-number() = 3]', "saxon6:line-number(str:split('a'))"];
  expect(values(expressions, { files })).toEqual(['7', '-1']);
});

test('xt:document is exsl:document', () => {
  expect(transform('<xt:document href="a" method="text">x</xt:document>').outputs).toEqual({ a: 'x' });
});

test('str:replace gives one text in XSLT 1.0 mode, and otherwise copies nodes', () => {
  expect(values(["str:replace('a-b', '-', in/n) ! name()"], { files, version: '3.0' })).toEqual([' n ']);
  expect(values(["str:replace('a-b+c', str:split('- +'), in/n)"], { files })).toEqual(['a3b7c']);
});

test('seconds are not rounded up to 60', () => {
  expect(values(["date:time('10:00:59.9999999999')"])).toEqual(['10:00:59.999999999']);
});
