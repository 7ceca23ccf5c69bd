import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { baseUriOf, childElements, locationOf } from '../../src/tree/accessors.js';
import { stringValue } from '../../src/tree/node.js';
import { parseXml } from '../../src/xml/parse.js';
import { canonicalForm } from '../conformance/canonical.js';
import { DocumentFolder, problemOf, summary } from '../support/documents.js';

const uri = 'file:///site/a.xml';
const parse = (input, options = {}) => parseXml(input, { uri, ...options });
const show = (input, options = {}) => canonicalForm(parse(input, options));
const problem = (input, options = {}) => problemOf(() => parse(input, options));
const position = ({ line, column }) => `${line}:${column}`;

describe('content', () => {
  test('text, CDATA and references make one text node', () => {
    const { firstChild } = parse('<a>x<![CDATA[<&]]>&amp;&#x1F600;</a>').firstChild;
    expect([firstChild.value, firstChild.nextSibling]).toEqual(['x<&&😀', null]);
  });

  test.each(['\n', '\r\n', '\r'])('nodes keep their positions with the line end %j', (end) => {
    const root = parse(['<a>', '  <b', '   c="1"/><!--d-->', '<?e?></a>'].join(end)).firstChild;
    const b = root.firstChild.nextSibling;
    expect(root.firstChild.value).toBe('\n  ');
    expect([b, b.firstAttribute, b.nextSibling, root.lastChild].map(position)).toEqual([
      '2:3',
      '3:7',
      '3:11',
      '4:1',
    ]);
  });

  test('namespaces are inherited, overridden and undeclared', () => {
    const a = parse('<a xmlns="urn:1" xmlns:p="urn:2"><p:b p:c="" d=""/><e xmlns=""/></a>').firstChild;
    const [b, e] = childElements(a);
    const names = [a, b, b.firstAttribute, b.firstAttribute.nextSibling, e].map(({ name }) => name.expanded);
    expect(names).toEqual(['Q{urn:1}a', 'Q{urn:2}b', 'Q{urn:2}c', 'd', 'e']);
  });

  test('xml:id is normalized and xml:base nests', () => {
    const { tree } = parse('<a xml:base="x/"><b xml:id=" i " xml:base="y/z.xml"/></a>');
    expect(baseUriOf(tree.elementWithId('i'))).toBe('file:///site/x/y/z.xml');
  });

  test('stripping respects xml:space and judges the whole text', () => {
    const input = '<a> <b xml:space="preserve"> <c> </c><d xml:space="default"> </d></b> <![CDATA[x]]></a>';
    expect(show(input, { space: { strips: () => true } })).toBe(
      '<a><b xml:space="preserve"> <c> </c><d xml:space="default"></d></b> x</a>',
    );
  });

  test('a fragment may have text and several elements', () => {
    expect(show('<?xml encoding="UTF-8"?>x<a/><b/>', { fragment: true })).toBe('x<a></a><b></b>');
  });

  test('names of object properties are ordinary names', () => {
    const input = '<!DOCTYPE a [<!ENTITY __proto__ "x">]><constructor __proto__="&__proto__;"/>';
    expect(show(input)).toBe('<constructor __proto__="x"></constructor>');
    expect(problem('<a>&toString;</a>')).toContain('&toString; is not declared');
  });
});

describe('a malformed file is reported with place, cause and fix', () => {
  test.each([
    ['', /^a.xml:1:1 .*empty.*needs one element/],
    ['\n<?xml version="1.0"?><a/>', /^a.xml:2:1 .*very first.*Remove the blank lines/],
    ['<a>salt & pepper</a>', /^a.xml:1:9 .*bare "&".*&amp;/],
    ['<a href="?x=1&y=2"/>', /^a.xml:1:14 .*"&y".*in URLs too/],
    ['<a>\n&nbsp;</a>', /^a.xml:2:1 undeclared-entity.*&#160;/],
    ['<a>1 < 2</a>', /^a.xml:1:7 .*&lt;/],
    ['<p><br></p>', /^a.xml:1:8 .*Expected <\/br>.*<br\/>/],
    ['<a>\n<b>', /^a.xml:2:4 .*ends before <b>/],
    ['<a b=“c”/>', /^a.xml:1:6 .*straight quotes/],
    ['<a b="1" b="2"/>', /^a.xml:1:10 .*given twice/],
    ['<xsl:a/>', /^a.xml:1:2 .*xmlns:xsl="http:\/\/www.w3.org\/1999\/XSL\/Transform"/],
    ['<a/><b/>', /^a.xml:1:5 .*second root/],
    ['<a><!-- x -- y --></a>', /^a.xml:1:11 .*"--"/],
    ['<a>\f</a>', /^a.xml:1:4 .*U\+000C/],
    ['<!doctype html><a/>', /^a.xml:1:3 .*in capitals/],
  ])('%j', (input, expected) => expect(problem(input)).toMatch(expected));
});

describe('encodings', () => {
  const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?><a>${text}</a>`;

  test.each([
    ['ISO-8859-1', 'déjà'],
    ['ISO-8859-2', 'Łódź'],
    ['ISO-8859-15', '5 €'],
    ['windows-1251', 'привет'],
    ['windows-1252', '“5 €”'],
    ['KOI8-R', 'привет'],
    ['Shift_JIS', '表示'],
    ['EUC-JP', '表示'],
    ['GB18030', '汉字😀'],
    ['UTF-16LE', '😀é'],
    ['UTF-16BE', '😀é'],
  ])('%s', (encoding, text) => {
    expect(stringValue(parse(iconv.encode(declared(encoding, text), encoding)))).toBe(text);
  });

  test.each(['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE'])(
    'the mark of %s overrides a declaration',
    (encoding) => {
      expect(stringValue(parse(iconv.encode(declared('ISO-8859-1', 'é'), encoding, { addBOM: true })))).toBe(
        'é',
      );
    },
  );

  test('undeclared legacy bytes are an error at the byte', () => {
    expect(problem(Buffer.from('<a>\ncafé</a>', 'latin1'))).toMatch(
      /^a.xml:2:4 bad-encoding.*0xE9.*declare its encoding/,
    );
  });

  test('a wrong or unknown label is an error', () => {
    expect(problem(Buffer.from(declared('UTF-16', 'x')))).toContain('not saved in it');
    expect(problem(Buffer.from(declared('klingon', 'x')))).toContain('unknown-encoding');
    expect(problem(Buffer.from(declared('US-ASCII', 'é')))).toContain('bad-encoding');
  });

  test.each([
    [Buffer.from(declared('ISO-8859-1', 'é')), 'looks like UTF-8'],
    [iconv.encode(declared('ISO-8859-1', '“x”'), 'windows-1252'), '"windows-1252"'],
  ])('a doubtful label gets a warning (%#)', (bytes, expected) => {
    const warnings = [];
    parse(bytes, { report: (warning) => warnings.push(summary(warning)) });
    expect(warnings).toEqual([expect.stringContaining(expected)]);
  });
});

describe('the DTD', () => {
  test('entities hold markup, and work in namespace declarations', () => {
    const input = `<!DOCTYPE a [<!ENTITY ns "urn:x"><!ENTITY e "<p:b c='&ns;'/>">]><a xmlns:p="&ns;">&e;</a>`;
    expect(show(input)).toBe('<a xmlns:p="urn:x"><p:b c="urn:x"></p:b></a>');
  });

  test('defaults can declare namespaces, and types normalize and identify', () => {
    const document = parse(
      '<!DOCTYPE a [<!ATTLIST a xmlns CDATA "urn:x" k (u|v) "u" i ID #IMPLIED>]><a i=" one "/>',
    );
    expect(canonicalForm(document.tree.elementWithId('one'))).toBe('<a xmlns="urn:x" i="one" k="u"></a>');
  });

  test('an external subset is shared, but each document sets its own parameters and entities', () => {
    const page = (subset) => `<!DOCTYPE a SYSTEM "dtd/a.dtd" [${subset}]><a>&state;</a>`;
    const folder = new DocumentFolder({
      'dtd/a.dtd':
        '<!ENTITY % draft "IGNORE"><!ENTITY % more SYSTEM "more.ent">%more;<!ATTLIST a by CDATA "&who;">',
      'dtd/more.ent': '<![%draft;[<!ENTITY state "draft">]]><!ENTITY state "final"><!ENTITY who "us">',
      '1.xml': page(''),
      '2.xml': page('<!ENTITY % draft "INCLUDE">'),
      '3.xml': page('<!ENTITY who "them">'),
    });
    expect(['1.xml', '2.xml', '3.xml'].map((name) => folder.show(name))).toEqual([
      '<a by="us">final</a>',
      '<a by="us">draft</a>',
      '<a by="them">final</a>',
    ]);
  });

  test('an external entity has its own encoding, base and positions', () => {
    const folder = new DocumentFolder({
      'a.xml':
        '<!DOCTYPE a [<!ENTITY e SYSTEM "parts/e.xml"><!ENTITY u SYSTEM "u.png" NDATA png>]><a>&e;</a>',
      'parts/e.xml': Buffer.from('<?xml encoding="ISO-8859-1"?>\n<b>é</b>', 'latin1'),
    });
    const document = folder.load('a.xml');
    const b = document.firstChild.lastChild;
    const uri = folder.uri('parts/e.xml');
    expect([stringValue(b), baseUriOf(b), locationOf(b)]).toEqual(['é', uri, { uri, line: 2, column: 1 }]);
    expect(document.tree.annotations.unparsedEntities.get('u').systemId).toBe(folder.uri('u.png'));
  });

  test('errors are placed in the DTD or at the reference', () => {
    const folder = new DocumentFolder({
      'a.dtd': '\n<!ATTLIST a b TEXT #IMPLIED>',
      '1.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a/>',
      '2.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "gone.xml">]>\n<a>&e;</a>',
    });
    expect(folder.problem('1.xml')).toMatch(/^a.dtd:2:15 .*"TEXT" is not an attribute type/);
    expect(folder.problem('2.xml')).toMatch(/^2.xml:2:4 read-failed.*gone.xml/);
  });

  test('stylesheets keep their DTD when that of sources is switched off', () => {
    const files = { 'a.dtd': '<!ATTLIST a b CDATA "c">', 'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a/>' };
    const folder = new DocumentFolder(files, { loadDtd: false });
    expect(folder.show('a.xml', { role: 'source' })).toBe('<a></a>');
    expect(folder.show('a.xml', { role: 'stylesheet' })).toBe('<a b="c"></a>');
  });
});

describe('limits', () => {
  const levels = (sign, leaf) =>
    Array.from({ length: 12 }, (_, level) => {
      const value = level === 0 ? leaf : `${sign}e${level - 1};`.repeat(10);
      return `<!ENTITY ${sign === '%' ? '% ' : ''}e${level} "${value}">`;
    }).join('');
  const limits = { entityExpansion: 100_000 };

  test.each([
    ['text', `<!DOCTYPE a [${levels('&', 'ha')}]><a>&e11;</a>`],
    ['nothing', `<!DOCTYPE a [${levels('&', '')}]><a>&e11;</a>`],
    ['an attribute', `<!DOCTYPE a [${levels('&', 'ha')}]><a b="&e11;"/>`],
    ['one long entity', `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(5000)}">]><a>${'&e;'.repeat(5000)}</a>`],
    [
      'one long default',
      `<!DOCTYPE a [<!ATTLIST b c CDATA "${'x'.repeat(5000)}">]><a>${'<b/>'.repeat(5000)}</a>`,
    ],
    [
      'namespaces in scope',
      `<a ${Array.from({ length: 1000 }, (_, n) => `xmlns:p${n}="urn:p"`).join(' ')}/>`,
    ],
    ['elements', `<!DOCTYPE a [<!ENTITY e "${'<b/>'.repeat(100)}">]><a>${'&e;'.repeat(150)}</a>`],
    ['parameter entities', '<!DOCTYPE a SYSTEM "a.dtd"><a/>'],
  ])('expansion of %s', (_, text) => {
    const folder = new DocumentFolder(
      { 'a.xml': text, 'a.dtd': levels('%', 'ha') },
      { resources: { limits } },
    );
    expect(folder.problem('a.xml')).toMatch(/entity-expansion-limit.*limits.entityExpansion/);
  });

  test('an entity cannot contain itself', () => {
    expect(problem('<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>&e;</a>')).toContain(
      '&e; → &f; → &e;',
    );
  });

  test('depth is limited, and the limit can be raised', () => {
    const files = { 'a.xml': `${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}` };
    expect(new DocumentFolder(files).problem('a.xml')).toMatch(/^a.xml:1:30001 .*limits.elementDepth/);
    const resources = { limits: { elementDepth: 50_000 } };
    expect(new DocumentFolder(files, { resources }).load('a.xml').tree.size).toBe(50_001);
  });
});
