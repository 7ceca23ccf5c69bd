import { describe, expect, test } from 'vitest';
import { selectFragment } from '../../src/documents/xpointer.js';
import { baseUriOf, locationOf } from '../../src/tree/accessors.js';
import { stringValue } from '../../src/tree/node.js';
import { parseXml } from '../../src/xml/parse.js';
import { DocumentFolder, problemOf } from '../support/documents.js';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const page = (content) => `<a ${XI}>${content}</a>`;
const FILES = {
  'b.xml': '<!--c--><b><c xml:id="one">1</c><c>2</c></b>',
  'parts/d.xml': `<d ${XI}>\n<xi:include href="e.xml"/></d>`,
  'parts/e.xml': '<!DOCTYPE e [<!ATTLIST e id ID #IMPLIED>]>\n<e id="two"/>',
  'latin.txt': Buffer.from('<é>', 'latin1'),
  'lines.txt': 'a\nb\nc\n',
  'bad.xml': '<b>',
};
const folderWith = (content, options = {}) =>
  new DocumentFolder({ ...FILES, 'a.xml': page(content) }, { xinclude: true, ...options });
const included = (content, options?) =>
  folderWith(content).show('a.xml', options).replaceAll(` ${XI}`, '').slice('<a>'.length, -'</a>'.length);

describe('XInclude', () => {
  test.each([
    ['<xi:include href="b.xml"/>', '<!--c--><b><c xml:id="one">1</c><c>2</c></b>'],
    ['<xi:include href="b.xml" xpointer="one"/>', '<c xml:id="one">1</c>'],
    ['<xi:include href="b.xml" xpointer="element(/1/2)"/>', '<c>2</c>'],
    ['x<xi:include href="b.xml" xpointer="xpointer(//c/text())"/>y', 'x12y'],
    ['<xi:include href="parts/d.xml"/>', '<d xml:base="parts/d.xml">\n<e id="two"></e></d>'],
    ['<xi:include href="parts/d.xml" xpointer="two"/>', '<e id="two" xml:base="parts/e.xml"></e>'],
    ['<f>1</f><xi:include xpointer="xpointer(/a/f)"/>', '<f>1</f><f>1</f>'],
    ['<xi:include href="latin.txt" parse="text" encoding="ISO-8859-1"/>', '&lt;é>'],
    ['<xi:include href="gone.xml"><xi:fallback>none<f/></xi:fallback></xi:include>', 'none<f></f>'],
    ['<xi:include href="lines.txt" parse="text" fragid="line=1,2;length=6"/>', 'b\n'],
    ['<xi:include href="lines.txt" parse="text" xpointer="line=,1"/>', 'a\n'],
    ['<xi:include href="lines.txt" parse="text" fragid="char=3,"/>', '\nc\n'],
    ['<xi:include href="b.xml" fragid="one"/>', '<c xml:id="one">1</c>'],
    ['<xi:include href="gone.txt" parse="text"><xi:fallback/></xi:include>', ''],
    [
      '<xi:include href="b.xml" xpointer="no"><xi:fallback><xi:include href="b.xml" xpointer="one"/></xi:fallback></xi:include>',
      '<c xml:id="one">1</c>',
    ],
  ])('%s', (content, expected) => expect(included(content)).toBe(expected));

  test('is off unless asked for', () => {
    expect(folderWith('<xi:include href="b.xml"/>', { xinclude: false }).show('a.xml')).toContain(
      '<xi:include',
    );
  });

  test('the root element may be an inclusion', () => {
    const folder = new DocumentFolder(
      { 'a.xml': `<xi:include ${XI} href="gone.xml"><xi:fallback> <b/> </xi:fallback></xi:include>` },
      { xinclude: true },
    );
    expect(folder.show('a.xml')).toBe(`<b ${XI}></b>`);
  });

  test('included nodes keep their file, position, base and IDs', () => {
    const folder = folderWith('<xi:include href="parts/d.xml"/>');
    const e = folder.load('a.xml').tree.elementWithId('two');
    const uri = folder.uri('parts/e.xml');
    expect([baseUriOf(e), locationOf(e)]).toEqual([uri, { uri, line: 2, column: 1 }]);
  });

  test('whitespace is stripped after inclusion', () => {
    const space = { key: 'all', strips: () => true };
    const content =
      '<f> <xi:include href="b.xml" xpointer="xpointer(//c/text())"/></f> <xi:include href="parts/d.xml"/>';
    expect(included(content, { space })).toBe('<f> 12</f><d xml:base="parts/d.xml"><e id="two"></e></d>');
  });

  test.each([
    ['<xi:include href="bb.xml"/>', /^a.xml:1:47 read-failed.*no such file.*"b.xml"/],
    ['<xi:include href="bad.xml"><xi:fallback/></xi:include>', /^bad.xml:1:4 malformed-xml/],
    ['<xi:include href="b.xml" xpointer="no"/>', /^a.xml:1:47 .*selects nothing.*xml:id/],
    ['<xi:include href="b.xml" xpointer="xpointer(//@*)"/>', /selects an attribute/],
    ['<xi:include href="b.xml#one"/>', /cannot have a fragment.*"xpointer"/],
    ['<xi:include href="b.xml" parse="html"/>', /"xml" or "text"/],
    ['<xi:include href="lines.txt" parse="text" fragid="line=2,1"/>', /does not identify a part/],
    ['<xi:include href="latin.txt" parse="text"/>', /^latin.txt:1:2 bad-encoding/],
    ['<xi:include/>', /needs "href"/],
    ['<xi:fallback/>', /child of an inclusion/],
    ['<xi:include href="b.xml"><xi:fallback/><xi:fallback/></xi:include>', /one fallback/],
    ['<xi:include href="a.xml"/>', /includes itself/],
    ['<xi:include xpointer="element(/1)"/>', /includes itself/],
  ])('%s is an error', (content, expected) => expect(folderWith(content).problem('a.xml')).toMatch(expected));

  test.each(['', 'xpointer="element(/1)"'])('exponential growth meets the limit (%s)', (pointer) => {
    const level = (number) => [
      `${number}.xml`,
      page(`<xi:include href="${number + 1}.xml" ${pointer}/>`.repeat(10)),
    ];
    const files = Object.fromEntries(Array.from({ length: 12 }, (_, number) => level(number)));
    const folder = new DocumentFolder(
      { ...files, '12.xml': '<b/>' },
      { xinclude: true, resources: { limits: { entityExpansion: 100_000 } } },
    );
    expect(folder.problem('0.xml')).toContain('limits.entityExpansion');
  });

  test('deep elements do not exhaust the stack', () => {
    const content = `${'<f>'.repeat(9990)}<xi:include href="b.xml"/>${'</f>'.repeat(9990)}`;
    expect(stringValue(folderWith(content).load('a.xml'))).toBe('12');
  });
});

describe('fragments', () => {
  const document = parseXml('<a><b xml:id="é"><c>1</c><c>(2</c></b><d xmlns="urn:d">3</d></a>');

  test.each([
    ['', ['1(23']],
    ['%C3%A9', ['1(2']],
    ['element(é/2)', ['(2']],
    ['element(/1/9/1)', []],
    ['missing', []],
    ['xpointer(//c)', ['1', '(2']],
    ["xpointer(id('é')/c[.='^(2'])", ['(2']],
    ['xmlns(p=urn:d)%20xpointer(//p:d)', ['3']],
    ['unknown(x)element(missing)element(/1/2)', ['3']],
  ])('#%s', (fragment, expected) =>
    expect(selectFragment(document, fragment).map(stringValue)).toEqual(expected),
  );

  test.each([
    '1a',
    'element(/0)',
    'element(/1',
    'element(/1)x',
    'xpointer(^a)',
    'xpointer(//[)',
    'xpointer(1)',
    'xmlns(p)',
  ])('#%s is malformed', (fragment) =>
    expect(problemOf(() => selectFragment(document, fragment))).toMatch(/^bad-fragment/),
  );

  test('a pointer cannot read other documents', () => {
    expect(problemOf(() => selectFragment(document, "xpointer(doc('file:///a.xml'))"))).toContain(
      'cannot be read',
    );
  });
});
