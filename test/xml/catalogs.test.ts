import { expect, test } from 'vitest';
import { DocumentFolder, summary } from '../support/documents.js';

const catalog = (entries) =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;
const PAGE = '<!DOCTYPE a PUBLIC "-//Tea//DTD  Page//EN" "http://tea.invalid/dtd/page.dtd"><a/>';

function folderWith(entries, files = {}) {
  return new DocumentFolder(
    {
      'catalog.xml': catalog(entries),
      'a.xml': PAGE,
      'local/page.dtd': '<!ATTLIST a b CDATA "mapped">',
      ...files,
    },
    { catalogs: ['catalog.xml'], resources: { offline: true } },
  );
}

const PUBLIC = '<public publicId="-//Tea//DTD Page//EN" uri="local/page.dtd"/>';

test.each([
  PUBLIC,
  '<system systemId="http://tea.invalid/dtd/page.dtd" uri="local/page.dtd"/>',
  '<rewriteSystem systemIdStartString="http://tea" rewritePrefix="no/"/><rewriteSystem systemIdStartString="http://tea.invalid/dtd/" rewritePrefix="local/"/>',
  '<systemSuffix systemIdSuffix="/page.dtd" uri="local/page.dtd"/>',
  '<group xml:base="local/"><uri name="http://tea.invalid/dtd/page.dtd" uri="page.dtd"/></group>',
  '<delegatePublic publicIdStartString="-//Tea//" catalog="next.xml"/>',
  '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="gone.xml"/><nextCatalog catalog="next.xml"/>',
])('a DTD is found through %s', (entries) => {
  const folder = folderWith(entries, { 'next.xml': catalog(PUBLIC) });
  expect(folder.show('a.xml')).toBe('<a b="mapped"></a>');
  expect(folder.warnings).toEqual([]);
});

test('prefer="system" passes public entries over', () => {
  expect(folderWith(`<group prefer="system">${PUBLIC}</group>`).show('a.xml')).toBe('<a></a>');
});

test('a mapped document has its real place as its base', () => {
  const entries = '<rewriteURI uriStartString="http://tea.invalid/" rewritePrefix="local/"/>';
  const folder = folderWith(entries, { 'local/b.xml': '<b/>' });
  expect(folder.load('http://tea.invalid/b.xml').tree.baseUri).toBe(folder.uri('local/b.xml'));
});

test('an unmapped DTD is skipped with a warning, and its named characters still resolve', () => {
  const folder = folderWith('', { 'a.xml': PAGE.replace('<a/>', '<a>&nbsp;&mdash;&agr;&b.alpha;</a>') });
  expect(folder.show('a.xml')).toBe('<a>\u00a0—αα</a>');
  expect(folder.warnings.map(summary)).toEqual([
    expect.stringMatching(/^a.xml:1:1 dtd-skipped.*<system systemId="http:\/\/tea.invalid\/dtd\/page.dtd"/),
  ]);
});

test('a malformed catalog gets a warning', () => {
  const folder = folderWith('<oops>');
  folder.load('a.xml');
  expect(folder.warnings.map(summary)[0]).toMatch(/^catalog.xml:1:\d+ catalog-skipped/);
});
