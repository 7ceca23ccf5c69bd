import { expect, test } from 'vitest';
import { parser } from '../conformance/files.js';
import { stringValue } from '../../src/tree/node.js';
import { problemOf } from '../support/documents.js';
import { transform } from '../support/transformation.js';

const doctype = (content = '', attributes = 'name="a"') =>
  `<saxon:doctype><dtd:doctype ${attributes}>${content}</dtd:doctype></saxon:doctype>`;

test.each(['1.0', '3.0'])('all six elements are written, in version %s', (version) => {
  const content = `
    <dtd:element name="a" content="(#PCDATA | b)*"/>
    <dtd:attlist element="a">
      <dtd:attribute name="id" type="ID" value="#REQUIRED"/>
      <dtd:attribute name="c" type="(x | y)" value="#FIXED 'x'"/>
    </dtd:attlist>
    <dtd:entity name="e">'<b>&amp;amp;</b>'</dtd:entity>
    <dtd:entity name="logo" system="l.png" notation="PNG"/>
    <dtd:entity name="p" parameter="yes" public="-//P" system='p"q'/>
    <dtd:notation name="PNG" public="-//N"/>
    <dtd:notation name="GIF" system="g"/>
    <xsl:text>%p;&lt;!-- &amp; --></xsl:text>`;
  expect(
    transform(`${doctype(content, 'name="a" public="-//A" system="a.dtd"')}<a/>`, { version }).text,
  ).toBe(
    `<!DOCTYPE a PUBLIC "-//A" "a.dtd" [
  <!ELEMENT a (#PCDATA | b)*>
  <!ATTLIST a
    id ID #REQUIRED
    c (x | y) #FIXED 'x'>
  <!ENTITY e '<b>&amp;</b>'>
  <!ENTITY logo SYSTEM "l.png" NDATA PNG>
  <!ENTITY % p PUBLIC "-//P" 'p"q'>
  <!NOTATION PNG PUBLIC "-//N">
  <!NOTATION GIF SYSTEM "g">
  %p;<!-- & -->
]>
<a/>`,
  );
});

test('any instructions may make them, and a parser reads the result', () => {
  const content = `<xsl:for-each select="in/*">
    <xsl:element name="dtd:entity"><xsl:attribute name="name"><xsl:value-of select="name()"/></xsl:attribute>"<xsl:value-of select="."/>"</xsl:element>
  </xsl:for-each>`;
  const use = '<a><xsl:text disable-output-escaping="yes">&amp;x;&amp;y;</xsl:text></a>';
  const { text } = transform(doctype(content) + use, { files: { 'in.xml': '<in><x>1</x><y>2</y></in>' } });
  expect(stringValue(parser.parse(text, null, false))).toBe('12');
});

test('it works in secondary documents', () => {
  const content = `${doctype()}<a/>`;
  const attributes = 'href="a" omit-xml-declaration="yes" indent="no"';
  const viaExslt = `<exsl:document ${attributes}>${content}</exsl:document>`;
  const expected = { a: '<!DOCTYPE a>\n<a/>' };
  expect(transform(viaExslt).outputs).toEqual(expected);
  expect(
    transform(`<xsl:variable name="v">${viaExslt}</xsl:variable><xsl:copy-of select="$v"/>`).outputs,
  ).toEqual(expected);
  expect(
    transform(`<xsl:result-document ${attributes}>${content}</xsl:result-document>`, { version: '2.0' })
      .outputs,
  ).toEqual(expected);
});

test.each([
  [
    'in a temporary tree',
    `<xsl:variable name="v">${doctype()}</xsl:variable><xsl:copy-of select="$v"/>`,
    'temporary',
  ],
  ['after the first element', `<a/>${doctype()}`, 'first element'],
  ['inside the first element', `<a>${doctype()}</a>`, 'first element'],
  ['twice', `${doctype()}${doctype()}<a/>`, 'another saxon:doctype'],
  ['without dtd:doctype', '<saxon:doctype><a/></saxon:doctype>', 'one dtd:doctype'],
  ['with a misplaced element', doctype('<dtd:attribute/>'), 'cannot hold dtd:attribute'],
  ['without its name', doctype('', ''), '"name"'],
  ['without a content model', doctype('<dtd:element name="a"/>'), '"content"'],
  ['without the element of a list', doctype('<dtd:attlist/>'), '"element"'],
  [
    'without a default',
    doctype('<dtd:attlist element="a"><dtd:attribute name="b" type="ID"/></dtd:attlist>'),
    '"value"',
  ],
  ['without the name of an entity', doctype('<dtd:entity system="s"/>'), '"name"'],
  ['without the name of a notation', doctype('<dtd:notation system="s"/>'), '"name"'],
])('it is an error %s', (_, body, words) => {
  expect(problemOf(() => transform(body))).toMatch(new RegExp(`^main.xsl:2:.*${words}`));
});

test.each(['doctype-system="s"', 'doctype-public="p"', 'standalone="yes"'])(
  'it is an error with %s',
  (attribute) => {
    const problem = problemOf(() =>
      transform(`${doctype()}<a/>`, { declarations: `<xsl:output ${attribute}/>` }),
    );
    expect(problem).toMatch(new RegExp(`^main.xsl:2:.*${attribute.split('=')[0]}`));
  },
);
