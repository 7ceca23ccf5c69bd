import { expect, test } from 'vitest';
import { standardExtensions } from '../../src/extensions/standard.js';
import { compileStylesheet } from '../../src/xslt/compile.js';
import { DocumentFolder } from '../support/documents.js';
import { stylesheet } from '../support/project.js';
import { errorOf } from './support.js';

const library = (version: string) => `
  <xsl:package name="urn:greet" package-version="${version}" version="3.0" expand-text="yes"
      xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f">
    <xsl:variable name="secret" select="'${version}'"/>
    <xsl:function name="f:name" visibility="public">world</xsl:function>
    <xsl:template name="greet" visibility="final">hello {f:name()} {$secret}</xsl:template>
  </xsl:package>`;

function use(range: string, content = '', body = '<xsl:call-template name="greet"/>'): string {
  const main = `<xsl:use-package name="urn:greet" package-version="${range}">${content}</xsl:use-package>
    <xsl:output method="text"/><xsl:template name="xsl:initial-template">${body}</xsl:template>`;
  const folder = new DocumentFolder({
    'main.xsl': stylesheet(main, '3.0', 'xmlns:f="urn:f" expand-text="yes"'),
    'old.xsl': library('1.9'),
    'new.xsl': library('1.10'),
  });
  const common = { loader: folder.documents, report: folder.documents.report };
  const packages = ['old.xsl', 'new.xsl'].map((name) => ({ uri: folder.uri(name) }));
  return compileStylesheet(folder.uri('main.xsl'), { ...common, packages }).transform(common).principal.text;
}

test('the highest version in range is used', () => {
  expect(use('1.*')).toBe('hello world 1.10');
  expect(use('to 1.9')).toBe('hello world 1.9');
  expect(errorOf(() => use('2+')).code).toBe('XTSE3000');
});

test('an override reaches the callers inside the library, and can call the original', () => {
  const override =
    '<xsl:override><xsl:function name="f:name">big {xsl:original()}</xsl:function></xsl:override>';
  expect(use('1.9', override)).toBe('hello big world 1.9');
});

test('what is private, hidden or final stays so', () => {
  expect(errorOf(() => use('*', '', '{$secret}')).code).toBe('XPST0008');
  expect(
    errorOf(() => use('*', '<xsl:accept component="template" names="*" visibility="hidden"/>')).code,
  ).toBe('XTSE0650');
  expect(errorOf(() => use('*', '<xsl:override><xsl:template name="greet"/></xsl:override>')).code).toBe(
    'XTSE3060',
  );
});

test.each([
  ['<xsl:strip-space elements="*"/>', '0 0 0 0 0 true'],
  ['', '1 1 1 1 1 false'],
])('a library with the rules "%s" reads documents under them', (rules, expected) => {
  const folder = new DocumentFolder({
    'data/a.xml': '<a> </a>',
    'main.xsl': stylesheet(
      `<xsl:use-package name="urn:read"/><xsl:strip-space elements="*"/><xsl:output method="text"/>
      <xsl:template name="xsl:initial-template">
        <xsl:sequence select="f:read() ! count(a/text()), f:read()[1] is doc('data/a.xml')"/>
      </xsl:template>`,
      '3.0',
      'xmlns:f="urn:f"',
    ),
    'read.xsl': `<xsl:package name="urn:read" version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
        xmlns:f="urn:f">${rules}
      <xsl:function name="f:read" visibility="public">
        <xsl:sequence select="doc('data/a.xml'), document('data/a.xml'), collection('data/')"/>
        <xsl:sequence select="Q{http://exslt.org/resource}document('data/a.xml')"/>
        <xsl:source-document href="data/a.xml"><xsl:sequence select="."/></xsl:source-document>
      </xsl:function></xsl:package>`,
  });
  const common = { loader: folder.documents, report: folder.documents.report };
  const packages = [{ uri: folder.uri('read.xsl') }];
  const { principal } = compileStylesheet(folder.uri('main.xsl'), {
    ...common,
    packages,
    extensions: standardExtensions,
  }).transform(common);
  expect(principal.text).toBe(expected);
});
