import { DiagnosticError } from '../../../src/diagnostics/error.js';
import { Documents } from '../../../src/documents/documents.js';
import { Resources } from '../../../src/resources/resources.js';
import { attributeNode, childElements } from '../../../src/tree/accessors.js';
import { parseXml } from '../../../src/xml/parse.js';
import { compileStylesheet } from '../../../src/xslt/compile.js';
import type { FuzzTarget } from '../target.js';

const source = parseXml(
  '<a xmlns:n="urn:n" x="1"><b x="2">3</b><!--c--><b><n:c xml:id="i"/>t<a><b x="1"/></a></b><?p q?></a>',
);

/** Each item of a document, a tree without a document and a number, with whether the pattern matches it. */
const stylesheet = (version: string) => `
  <xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:n="urn:n">
    <xsl:template match="" priority="1">1</xsl:template>
    <xsl:template match=".">0</xsl:template>
    <xsl:key name="k" match="b" use="@x"/>
    <xsl:variable name="v" select="//b"/>
    <xsl:template name="main">
      <xsl:apply-templates select="(., copy-of(a/b[2]))/descendant-or-self::node()/(., @*), a/namespace::n, 1"/>
    </xsl:template>
  </xsl:stylesheet>`;

/** Null if an error came up in matching, which a fast path may never meet. */
function matches(pattern: string, optimize: boolean): string | null {
  const module = parseXml(stylesheet(pattern.length % 3 === 0 ? '1.0' : '3.0'));
  attributeNode(childElements(childElements(module)[0])[0], 'match')!.value = pattern;
  let warned = false;
  const report = () => void (warned = true);
  const loader = new Documents({ resources: new Resources({ offline: true, resolver: refuse }), report });
  const compiled = compileStylesheet(module, { loader, report, optimize });
  const { text } = compiled.transform({ loader, report, source, initialTemplate: 'main' }).principal;
  return warned ? null : text;
}

function refuse(): never {
  throw new DiagnosticError('FODC0002', 'Nothing can be read here.');
}

export default {
  seeds: [
    '/ | /a//b[@x = 1] | n:*',
    'a/b[2]/node()[last()] | @*[. > 1]',
    "key('k', '2')//text() | id('i')/@xml:id",
    '$v[1]/text() | root()/a',
    '(a | b)/(b except *[1])[position() < 3][@x]',
    '.[. instance of node()][name() = name(current()/..)]',
    "processing-instruction('p') | comment() | document-node(element(a))/*",
    'descendant::b[1]/descendant-or-self::*/self::*[not(*)] intersect //*',
    'namespace::* | attribute(x) | element(*)//Q{urn:n}c | *:b[count(preceding-sibling::b) mod 2 = 0]',
    "b[following-sibling::*[1][self::b]][../@x = //b/@x][a/b/@x = '1' or . = 3]",
  ],
  tokens: [
    ...'( ) [ ] / // @ @x $v . .. , | * = != < :: a b n:c 0 1 2 [1] [2] [last()] [@x] [b] \' "'.split(' '),
    ...'union except intersect and or mod'.split(' ').map((word) => ` ${word} `),
    ...'node() text() last() position() current() root() namespace-node() document-node()'.split(' '),
    ...'child self descendant descendant-or-self attribute namespace parent'
      .split(' ')
      .map((axis) => `${axis}::`),
  ],
  run(input) {
    const fast = matches(input, true);
    const general = matches(input, false);
    if (fast !== null && general !== null && fast !== general) {
      throw new Error(`The fast paths give ${fast}, and the general path ${general}`);
    }
  },
} satisfies FuzzTarget;
