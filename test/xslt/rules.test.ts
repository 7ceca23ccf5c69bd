import { expect, test } from 'vitest';
import { stylesheet } from '../support/project.js';
import { errorOf, run } from './support.js';

const SOURCE =
  '<a n="a"><b n="b1"><c n="c1"/><c n="c2" xml:id="x"/></b><b n="b2"><d n="d"><c n="c3"/></d></b></a>';

test.each([
  ['c', 'c1 c2 c3'],
  ['/a', 'a'],
  ['b/c', 'c1 c2'],
  ['a//c[1]', 'c1 c3'],
  ['c[last()]', 'c2 c3'],
  ['b[2]//*', 'd c3'],
  ['b[position() mod 2 = 0] | d', 'b2 d'],
  ["*[@n = 'd']/c", 'c3'],
  ["id('x')", 'c2'],
  ["key('k', 'b1')/c", 'c1 c2'],
  ['$second//c', 'c3'],
  ['(b | d)/c[1]', 'c1 c3'],
  ['(//c)[2]', 'c2'],
  ['a/descendant::c[3]', 'c3'],
  ['* except (b | c)', 'a d'],
  ['.[self::d]', 'd'],
  ['*[@n = current()/../*[2]/@n]', 'c2 b2'],
])('the pattern %s matches %s', (pattern, expected) => {
  const rules = `<xsl:mode name="m" on-no-match="deep-skip"/><xsl:key name="k" match="*" use="@n"/>
    <xsl:variable name="second" select="//b[2]"/>
    <xsl:template match="${pattern}" mode="m"><xsl:sequence select="string(@n)"/></xsl:template>`;
  expect(run('<xsl:apply-templates select="//*" mode="m"/>', rules, SOURCE)).toBe(expected);
});

test('precedence comes before priority, and priority before order', () => {
  const rule = (match: string, text: string, more = '') =>
    `<xsl:template match="${match}" ${more}>${text}<xsl:next-match/></xsl:template>`;
  const files = { 'low.xsl': stylesheet(rule('a', 'L', 'priority="9"'), '3.0') };
  const rules = `<xsl:import href="low.xsl"/>${rule('/a', 'P')}${rule('a', '1')}${rule('a', '2')}${rule('*', 'W')}`;
  expect(run('<xsl:apply-templates/>', rules, '<a>.</a>', { files })).toBe('P21WL.');
});

test('xsl:apply-imports sees only what its own module imports', () => {
  const rule = (text: string) => `<xsl:template match="a">${text}<xsl:apply-imports/></xsl:template>`;
  const files = { 'one.xsl': stylesheet(rule('1')), 'two.xsl': stylesheet(rule('2')) };
  const rules = `<xsl:import href="one.xsl"/><xsl:import href="two.xsl"/>${rule('M')}`;
  expect(run('<xsl:apply-templates/>', rules, '<a>.</a>', { files })).toBe('M2.');
});

test.each([
  ['shallow-copy', '<a x="1">t<B/></a>'],
  ['deep-copy', '<a x="1">t<b/></a>'],
  ['text-only-copy', 't<B/>'],
  ['shallow-skip', '<B/>'],
  ['deep-skip', ''],
])('on-no-match="%s"', (choice, expected) => {
  const rules = `<xsl:mode name="m" on-no-match="${choice}"/><xsl:template match="b" mode="#all"><B/></xsl:template>`;
  expect(run('<xsl:apply-templates mode="m"/>', rules, '<a x="1">t<b/></a>')).toBe(expected);
});

test('a tie can be made an error that names both rules', () => {
  const rules =
    '<xsl:mode on-multiple-match="fail"/>\n<xsl:template match="in"/>\n<xsl:template match="in"/>';
  expect(errorOf(() => run('<xsl:apply-templates/>', rules)).diagnostic).toMatchObject({
    code: 'XTDE0540',
    location: { line: 5 },
    notes: [{ location: { line: 4 } }],
  });
});

test.each([
  ['document-node()', '/'],
  ['document-node(element(a)) | d', '/ d'],
  ['child::document-node()', ''],
  ['child::document-node()/a', ''],
  ['document-node()/a', 'a'],
  ['(document-node()//c)[2]', 'c2'],
  ['document-node() except a', '/'],
])('the pattern %s, given the document too, matches "%s"', (pattern, expected) => {
  const rules = `<xsl:template match="/ | *" mode="m" priority="-9"/>
    <xsl:template match="${pattern}" mode="m"><xsl:sequence select="string((@n, '/')[1])"/></xsl:template>`;
  expect(run('<xsl:apply-templates select="/, //*" mode="m"/>', rules, SOURCE)).toBe(expected);
});
