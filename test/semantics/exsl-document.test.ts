import { describe, expect, test } from 'vitest';
import type { DiagnosticError } from '../../src/diagnostics/error.js';
import { problemOf } from '../support/documents.js';
import { transform } from '../support/transformation.js';

const page = (href: string, content = 'x') =>
  `<exsl:document href="${href}" method="text">${content}</exsl:document>`;
const variable = (name: string, content: string) => `<xsl:variable name="${name}">${content}</xsl:variable>`;
const copy = (name: string) => `<xsl:copy-of select="$${name}"/>`;

describe('exsl:document', () => {
  test('needs an href', () => {
    expect(problemOf(() => transform('<exsl:document/>'))).toMatch(/^main.xsl:2:.*href/);
  });

  test('refuses a fragment', () => {
    expect(problemOf(() => transform(page("a{'#'}b")))).toMatch(/^main.xsl:2:.*fragment/);
  });

  test('takes templates in href and in every output attribute', () => {
    const { outputs } = transform(`
      <exsl:document href="{name(*)}.xml" method="{'xml'}" version="{'1.0'}" encoding="{'US-ASCII'}"
        omit-xml-declaration="{'no'}" standalone="{'yes'}" doctype-public="{'p'}" doctype-system="{'s'}"
        cdata-section-elements="{'b'}" indent="{'yes'}" media-type="{'text/xml'}"><a><b>c</b><d>é</d></a></exsl:document>`);
    expect(outputs).toEqual({
      'in.xml':
        '<?xml version="1.0" encoding="US-ASCII" standalone="yes"?>\n<!DOCTYPE a PUBLIC "p" "s">\n' +
        '<a>\n  <b><![CDATA[c]]></b>\n  <d>&#233;</d>\n</a>\n',
    });
  });

  test('is not reached by xsl:output, and takes its method from its content', () => {
    const { outputs } = transform(
      '<exsl:document href="a"><html><br/></html></exsl:document><exsl:document href="b"><br/></exsl:document>',
      { declarations: '<xsl:output method="text" encoding="ISO-8859-1" doctype-system="s"/>' },
    );
    expect(outputs).toEqual({ a: '<html><br></html>\n', b: '<?xml version="1.0"?>\n<br/>\n' });
  });

  test('in a variable, is not output, and says how it could be', () => {
    const { outputs, warnings } = transform(`${variable('v', page('a'))}<xsl:value-of select="$v"/>`);
    expect(outputs).toEqual({});
    expect(warnings).toEqual([expect.stringMatching(/^main.xsl:2:.*immediate/)]);
  });

  test.each([
    ['xsl:copy-of', copy('v')],
    ['xsl:copy', '<xsl:for-each select="exsl:node-set($v)"><xsl:copy/></xsl:for-each>'],
    ['a copy of a copy', variable('w', copy('v')) + copy('w')],
  ])('in a variable, is output with its own subsidiaries by %s', (_, use) => {
    const { outputs, warnings } = transform(variable('v', page('d/a', page('b'))) + use);
    expect(outputs).toEqual({ 'd/a': '', 'd/b': 'x' });
    expect(warnings).toEqual([]);
  });

  test('in a parameter, is output by a copy', () => {
    const { outputs } = transform(
      `<xsl:call-template name="t"><xsl:with-param name="p">${page('a')}</xsl:with-param></xsl:call-template>`,
      { declarations: `<xsl:template name="t"><xsl:param name="p"/>${copy('p')}</xsl:template>` },
    );
    expect(outputs).toEqual({ a: 'x' });
  });

  test('is not output by a copy of less than the root', () => {
    const body = `${variable('v', `<e>${page('a')}</e>`)}<xsl:copy-of select="exsl:node-set($v)/e"/>`;
    expect(transform(body).outputs).toEqual({});
  });

  test('resolves href when it is output, against its parent', () => {
    const body = variable('v', page('a')) + page('one/i', copy('v')) + page('two/i', copy('v'));
    expect(transform(body).outputs).toEqual({ 'one/i': '', 'one/a': 'x', 'two/i': '', 'two/a': 'x' });
  });

  test('works inside an attribute, a comment and an instruction', () => {
    const { text, outputs } = transform(
      `<e><xsl:attribute name="n">1${page('a')}</xsl:attribute><xsl:comment>2${page('b')}</xsl:comment>` +
        `<xsl:processing-instruction name="p">3${page('c')}</xsl:processing-instruction></e>`,
    );
    expect(text).toBe('<e n="1"><!--2--><?p 3?></e>');
    expect(outputs).toEqual({ a: 'x', b: 'x', c: 'x' });
  });

  test('is dropped from a message, with a warning', () => {
    const { outputs, warnings } = transform(`<xsl:message>m${page('a')}</xsl:message>`);
    expect(outputs).toEqual({});
    expect(warnings).toEqual([expect.stringMatching(/^main.xsl:2:/)]);
  });

  test('names both instructions that claim one URI', () => {
    expect.assertions(1);
    try {
      transform(`${page('a b')}\n${page('d/../a%20b')}`);
    } catch (error) {
      expect((error as DiagnosticError).diagnostic).toMatchObject({
        location: { line: 3 },
        remedy: expect.stringContaining('--document-mode immediate'),
        notes: [{ location: { line: 2 } }],
      });
    }
  });

  test('cannot claim the URI of a principal result that has content', () => {
    expect(problemOf(() => transform(`<a/>${page('index.xml')}`))).toContain('index.xml');
  });

  test("is XSLT 1.1's xsl:document", () => {
    const body =
      '<xsl:document href="d/a" method="text">1<xsl:document href="b" method="text">2</xsl:document></xsl:document>';
    expect(transform(body, { version: '1.1' }).outputs).toEqual({ 'd/a': '1', 'd/b': '2' });
  });
});

describe('immediate mode', () => {
  const PROBE = `<xsl:if test="element-available('saxon6:output')"/>`;
  const nested = variable('v', page('one/b')) + page('one/a', copy('v'));
  const IMMEDIATE = { 'one/a': '', 'one/b': 'x' };
  const DEFERRED = { 'one/a': '', 'one/one/b': 'x' };

  test('comes with a probe for saxon:output', () => {
    expect(transform(nested).outputs).toEqual(DEFERRED);
    expect(transform(PROBE + nested).outputs).toEqual(IMMEDIATE);
  });

  test('comes with saxon:output, which is available', () => {
    const { text, outputs } = transform(
      `<xsl:value-of select="element-available('saxon6:output')"/>${nested}<saxon6:output href="c" method="text">y</saxon6:output>`,
    );
    expect(text).toBe('true');
    expect(outputs).toEqual({ ...IMMEDIATE, c: 'y' });
  });

  test('can be chosen or refused outright', () => {
    expect(transform(nested, { compile: { documentMode: 'immediate' } }).outputs).toEqual(IMMEDIATE);
    expect(transform(PROBE + nested, { compile: { documentMode: 'deferred' } }).outputs).toEqual(DEFERRED);
  });

  test('resolves against the innermost document that is running', () => {
    const body = PROBE + page('d/a', `${variable('v', page('b'))}<xsl:value-of select="$v"/>`);
    expect(transform(body).outputs).toEqual({ 'd/a': '', 'd/b': 'x' });
  });

  test('writes from a variable that is never read', () => {
    expect(transform(PROBE + variable('v', page('a'))).outputs).toEqual({ a: 'x' });
  });

  test('warns of a repeated URI, and keeps the later document', () => {
    const { outputs, warnings } = transform(PROBE + page('a', '1') + page('a', '2'));
    expect(outputs).toEqual({ a: '2' });
    expect(warnings).toHaveLength(1);
  });
});
