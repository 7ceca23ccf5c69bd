import { describe, expect, test } from 'vitest';
import { problemOf } from '../support/documents.js';
import { stylesheet } from '../support/project.js';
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

describe('as in xsltproc', () => {
  test('whitespace beside a comment in the stylesheet is stripped on its own, which 2.0 does not do', () => {
    const body = '<a>1<!--c--> <?p?>2<xsl:text> <!--c--> </xsl:text></a>';
    expect(transform(body).text).toBe('<a>12  </a>');
    expect(transform(body, { version: '2.0' }).text).toBe('<a>1 2  </a>');
  });

  test('a parameter need not be declared, but gets a warning, and is an error to read without a value', () => {
    const body =
      '<xsl:value-of select="$given"/><xsl:if test="false()"><xsl:value-of select="$not"/></xsl:if>';
    const options = { parameters: new Map([['given', 'x']]) };
    expect(transform(body, { options })).toMatchObject({
      text: 'x',
      warnings: [expect.stringMatching(/XPST0008.*\$given/), expect.stringMatching(/XPST0008.*\$not/)],
    });
    expect(problemOf(() => transform(body))).toMatch(/^main.xsl:2:48 XPST0008/);
    expect(problemOf(() => transform(body, { options, version: '2.0' }))).toContain('XPST0008');
  });

  test('a global variable that nothing reads can still end the transform', () => {
    const declarations =
      '<xsl:variable name="v"><xsl:message terminate="yes">no</xsl:message></xsl:variable>';
    expect(problemOf(() => transform('', { declarations }))).toContain('XTMM9000');
  });

  test('an element that HTML declares empty loses its content', () => {
    expect(transform('<html><p><br>a<b><br/>b</b><xsl:comment/></br>c</p></html>').text).toBe(
      '<html><p><br>c</p></html>',
    );
  });

  test('the target of a namespace alias stays off the elements of other modules', () => {
    const alias = '<xsl:namespace-alias stylesheet-prefix="o" result-prefix="xsl"/>';
    const files = { 'module.xsl': stylesheet(alias, '1.0', 'xmlns:o="o"') };
    expect(transform('<a/>', { files, declarations: '<xsl:include href="module.xsl"/>' }).text).toBe('<a/>');
  });

  test.each([
    ['<xsl:call-template name="t"/>', 'XTSE0650'],
    ['<xsl:value-of select="nothing(1)"/>', 'XPST0017'],
  ])('%s is a warning until it is reached', (instruction, code) => {
    const guarded = (test: string) => `<xsl:if test="${test}">${instruction}</xsl:if>ok`;
    expect(transform(guarded('no'))).toMatchObject({ text: 'ok', warnings: [expect.stringContaining(code)] });
    expect(problemOf(() => transform(guarded('in')))).toMatch(new RegExp(`^main.xsl:2:\\d+ ${code}`));
  });

  const NAMED = '<xsl:template name="t"><xsl:param name="p"/>t<xsl:value-of select="$p"/></xsl:template>';
  const pass = (value: number, content = '') =>
    `<xsl:with-param name="p" select="${value}">${content}</xsl:with-param>`;
  const OTHERWISE = '<xsl:when test="0"/><xsl:otherwise>1</xsl:otherwise>';

  test.each([
    ['XTSE0010', `<xsl:choose>${OTHERWISE}<xsl:value-of select="2"/></xsl:choose>`, '', '1'],
    ['XTSE0010', `<xsl:choose>${OTHERWISE}<xsl:when test="1">2</xsl:when></xsl:choose>`, '', '1'],
    ['XTSE0010', '<xsl:call-template name="t">x</xsl:call-template>', NAMED, 't'],
    ['XTSE0010', '<xsl:apply-templates select="/.."><a/></xsl:apply-templates>1', '', '1'],
    ['XTSE0260', '<xsl:copy-of select="1">2</xsl:copy-of>', '', '1'],
    ['XTSE0870', '<xsl:value-of select="1">2</xsl:value-of>', '', '1'],
    ['XTSE0620', `<xsl:call-template name="t">${pass(1, '2')}</xsl:call-template>`, NAMED, 't1'],
    ['XTSE0670', `<xsl:call-template name="t">${pass(1)}${pass(2)}</xsl:call-template>`, NAMED, 't2'],
    ['XTSE0630', '<xsl:value-of select="$p"/>', '<xsl:param name="p" select="1"/><xsl:param name="p"/>', '1'],
    ['XTSE0710', '<a xsl:use-attribute-sets="none"/>', '', '<a/>'],
    ['XTSE0500', '1', '<xsl:template name="t" mode="m"/>', '1'],
  ])('%s is only a warning for %s', (code, body, declarations, text) => {
    expect(transform(body, { declarations })).toMatchObject({
      text,
      warnings: [expect.stringContaining(code)],
    });
    expect(problemOf(() => transform(body, { declarations, version: '2.0' }))).toContain(code);
  });

  test('xsl:number leaves out the ancestor that it counts from, and can give 0', () => {
    const body = `<xsl:for-each select="in/a"><xsl:number level="multiple" count="*" from="in"/>/<xsl:number level="any" count="b"/></xsl:for-each>`;
    const files = { 'in.xml': '<in><a/></in>' };
    expect(transform(body, { files }).text).toBe('1/0');
    expect(transform(body, { files, version: '2.0' }).text).toBe('1.1/');
  });

  test('a key that is not declared finds nothing', () => {
    expect(transform(`<xsl:value-of select="count(key('k', 1))"/>`)).toMatchObject({
      text: '0',
      warnings: [expect.stringContaining('XTDE1260')],
    });
  });

  test('the URI of an unparsed entity is relative to its document, and document() reads it', () => {
    const files = {
      'in.xml': '<!DOCTYPE in [<!ENTITY e SYSTEM "b/e.xml" NDATA n>]><in/>',
      'b/e.xml': '<e>found</e>',
      'xsl/module.xsl': stylesheet(`<xsl:variable name="v" select="document(unparsed-entity-uri('e'))"/>`),
    };
    const setup = { files, declarations: '<xsl:include href="xsl/module.xsl"/>' };
    const expressions = ["unparsed-entity-uri('e')", '$v'];
    expect(values(expressions, setup)).toEqual(['b/e.xml', 'found']);
    expect(values(expressions, { ...setup, version: '2.0' })[0]).toMatch(/^file:.*\/b\/e.xml$/);
  });

  test('an unknown instruction of a version before 2.0 is an error only if it runs', () => {
    expect(transform('1<xsl:if test="false()"><xsl:later/></xsl:if>', { version: '1.5' }).text).toBe('1');
    expect(problemOf(() => transform('<xsl:later/>', { version: '1.5' }))).toContain('xsl:later');
  });

  test('xml is the first namespace, and made-up prefixes count from ns_1', () => {
    const body = `<a><xsl:attribute name="b" namespace="u"><xsl:value-of select="name(*/namespace::*)"/></xsl:attribute></a>`;
    expect(transform(body, { files: { 'in.xml': '<in xmlns:a="a"/>' } }).text).toBe(
      '<a xmlns:ns_1="u" ns_1:b="xml"/>',
    );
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
