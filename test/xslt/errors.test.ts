import { expect, test } from 'vitest';
import { transform } from '../support/transformation.js';
import { F, errorOf } from './support.js';

/** The text starts line 3, so that columns are easy to count. */
const failure = (body: string, declarations = '', source = '<in/>') =>
  errorOf(() => transform(`\n${body}`, { version: '3.0', declarations, files: { 'in.xml': source } }));

test.each([
  ['<xsl:valueof select="."/>', 'XTSE0010', 1, /value-of/],
  ['<xsl:value-of selct="."/>', 'XTSE0090', 22, /select/],
  ['<xsl:value-of select="a +* b"/>', 'XPST0003', 28, /./],
  ['<xsl:value-of select="strng(.)"/>', 'XPST0017', 23, /string/],
  ['<xsl:variable name="title"/><a b="x{$titel}"/>', 'XPST0008', 38, /title/],
  ['<xsl:call-template name="heder"/>', 'XTSE0650', 26, /header/],
  ['<a>x<xsl:attribute name="b"/></a>', 'XTDE0410', 5, /before any text/],
  ['<xsl:value-of select="key(\'k\', 1)"/>', 'XTDE1260', 23, /no key/],
  ['<xsl:element name="a b"/>', 'XTDE0820', 1, /"a b"/],
])('%s', (body, code, column, words) => {
  const { diagnostic } = failure(body, '<xsl:template name="header"/>');
  expect(diagnostic).toMatchObject({ code, location: { line: 3, column } });
  expect(`${diagnostic.message} ${diagnostic.remedy}`).toMatch(words);
});

test('one static error does not hide those of other templates', () => {
  const error = failure('<a b="{$x}"/>', '<xsl:template name="t"><a b="{$y}"/></xsl:template>');
  expect([error.diagnostic, ...error.others].map(({ location }) => location?.line)).toEqual([3, 4]);
});

test('a dynamic error has the stack and the node being processed', () => {
  const declarations = `<xsl:template match="n"><xsl:value-of select="f:half(.)" ${F}/></xsl:template>
    <xsl:function name="f:half" ${F}><xsl:param name="n"/>
      <xsl:sequence select="xs:integer($n) idiv 2"/></xsl:function>`;
  const { diagnostic } = failure('<xsl:apply-templates/>', declarations, '<in><n>2</n>\n<n>two</n></in>');
  expect(diagnostic).toMatchObject({
    code: 'FORG0001',
    location: { line: 6 },
    source: { line: 2, column: 1 },
  });
  expect(diagnostic.stack!.map(({ label, location }) => `${label} ${location!.line}`)).toEqual([
    'function name="f:half" 6',
    'template match="n" 4',
    'template match="/" 3',
  ]);
});

test.each([
  ['<a><xsl:call-template name="t"/></a>', { depth: 500 }],
  ['<xsl:call-template name="t"/>', { tailCalls: 500 }],
])('endless recursion ends, whatever xsl:try says: %s', (recursion, limits) => {
  const body = '<xsl:try><xsl:call-template name="t"/><xsl:catch/></xsl:try>';
  const declarations = `<xsl:template name="t">${recursion}</xsl:template>`;
  const { diagnostic } = errorOf(() =>
    transform(body, { version: '3.0', declarations, options: { limits } }),
  );
  expect(diagnostic).toMatchObject({ code: 'recursion-limit', location: { line: 3 } });
  expect(diagnostic.remedy).toContain(`limits.${Object.keys(limits)[0]}`);
  expect(diagnostic.stack!.length).toBeLessThan(3);
});

test('a global variable that needs itself is an error, not a hang', () => {
  const globals = '<xsl:variable name="a" select="$b"/><xsl:variable name="b" select="$a"/>';
  expect(failure('<xsl:value-of select="$a"/>', globals).code).toBe('XTDE0640');
});

test('a parameter of xsl:evaluate cannot tunnel', () => {
  const body = `<xsl:evaluate xpath="'$p'"><xsl:with-param name="p" select="1" tunnel="yes"/></xsl:evaluate>`;
  expect(failure(body).code).toBe('XTSE0020');
});

test('an accumulator whose value needs itself is an error', () => {
  const accumulator = `<xsl:mode use-accumulators="a"/><xsl:accumulator name="a" initial-value="0">
    <xsl:accumulator-rule match="*" select="accumulator-before('a')"/></xsl:accumulator>`;
  expect(failure(`<xsl:value-of select="in/accumulator-before('a')"/>`, accumulator).code).toBe('XTDE3400');
});

test('XSLT 1.0 mode warns once of an attribute set that is missing', () => {
  const declarations = `<xsl:attribute-set name="a" use-attribute-sets="b"/>
    <xsl:attribute-set name="b" use-attribute-sets="missing"/>`;
  expect(transform('<p/>', { declarations }).warnings).toEqual([expect.stringContaining('XTSE0710')]);
});

test('a conflict over whitespace names the wildcard', () => {
  const { message } = failure(
    '',
    '<xsl:strip-space elements="*"/><xsl:preserve-space elements="*"/>',
  ).diagnostic;
  expect(message).toBe('Whitespace in * is both stripped and preserved.');
});
