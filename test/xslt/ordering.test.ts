import { describe, expect, test } from 'vitest';
import { transform } from '../support/transformation.js';
import { errorOf, run } from './support.js';

describe('xsl:number', () => {
  const source = '<in><c><p/><n/><p/><n/><p/></c><c><p/><p/><n/><p/></c></in>';
  const numbers = (select: string, attributes: string) =>
    run(`<xsl:for-each select="${select}">[<xsl:number ${attributes}/>]</xsl:for-each>`, '', source);

  test.each([
    ['//p', 'level="any" count="n"', '[][1][2][2][2][3]'],
    ['reverse(//p)', 'level="any" count="n"', '[3][2][2][2][1][]'],
    ['//p | //n', 'level="any" count="n" from="c"', '[][1][1][2][2][][][1][1]'],
    ['//p | //n', 'level="any"', '[1][1][2][2][3][4][5][3][6]'],
    ['//n', 'level="multiple" count="c | n" format="A.i"', '[A.i][A.ii][B.i]'],
    ['//n', 'level="multiple" count="c | n" start-at="0 10"', '[0.10][0.11][1.10]'],
  ])('%s with %s', (select, attributes, expected) => expect(numbers(select, attributes)).toBe(expected));

  test('a fixed attribute is checked even where it never runs, and a computed one when it does', () => {
    expect(errorOf(() => numbers('()', 'start-at="1..2"')).code).toBe('XTSE0020');
    expect(errorOf(() => numbers('()', 'lang="#"')).code).toBe('XTSE0020');
    expect(errorOf(() => numbers('//n', 'letter-value="{name()}"')).code).toBe('XTDE0030');
  });

  test('nodes that are not counted are numbered without a walk back to one that is', () => {
    const body = `<xsl:for-each select="//p"><xsl:number level="any" count="n"/></xsl:for-each>`;
    const files = { 'in.xml': `<in><n/>${'<p/>'.repeat(200_000)}</in>` };
    expect(transform(body, { files }).text).toBe('1'.repeat(200_000));
  });
});

test.each([
  ["'b', 'B', 'a', ''", '', ',B,a,b,'],
  ["'b', 'B', 'a'", 'order="descending"', 'b,a,B,'],
  ["'b', 'B', 'a'", 'case-order="upper-first"', 'a,B,b,'],
  ["'😀', 'ｚ', 'z'", '', 'z,ｚ,😀,'],
  ["'10', 'x', 'INF', '9', 'INF', '-INF'", 'data-type="number"', 'x,-INF,9,10,INF,INF,'],
])('xsl:sort of %s with %s', (select, attributes, expected) => {
  const body = `<xsl:for-each select="${select}"><xsl:sort ${attributes}/><xsl:value-of select="."/>,</xsl:for-each>`;
  expect(run(body)).toBe(expected);
});
