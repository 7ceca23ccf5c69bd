import { describe, expect, test } from 'vitest';
import { transform } from '../support/transformation.js';
import { F, errorOf, run } from './support.js';

const show = (select: string) => `<xsl:value-of select="${select}"/>`;

describe('constructing nodes', () => {
  test.each([
    [
      '<a><xsl:sequence select="1, 2"/><xsl:sequence select="3"/>x<xsl:sequence select="4"/></a>',
      '<a>1 2 3x4</a>',
    ],
    ['<a b="1"><xsl:attribute name="b" select="2, 3" separator="+"/></a>', '<a b="2+3"/>'],
    ['<a b="{1 to 3}{{}}"/>', '<a b="1 2 3{}"/>'],
    ['<a xsl:expand-text="yes">{1 + 1}{{</a>', '<a>2{</a>'],
    ['<a xmlns="urn:a"><xsl:element name="b" namespace=""/></a>', '<a xmlns="urn:a"><b xmlns=""/></a>'],
    [
      '<p:a xmlns:p="urn:a"><xsl:attribute name="p:b" namespace="urn:b">1</xsl:attribute></p:a>',
      '<p:a xmlns:p="urn:a" xmlns:p_0="urn:b" p_0:b="1"/>',
    ],
    ['<a><xsl:namespace name="p">urn:p</xsl:namespace></a>', '<a xmlns:p="urn:p"/>'],
    ['<a><xsl:comment>a--b-</xsl:comment></a>', '<a><!--a- -b- --></a>'],
    ['<a><xsl:processing-instruction name="p"> a?></xsl:processing-instruction></a>', '<a><?p a? >?></a>'],
    ['<a><xsl:where-populated><b/><c>1</c></xsl:where-populated></a>', '<a><c>1</c></a>'],
    [
      '<a><xsl:on-non-empty>[</xsl:on-non-empty><xsl:sequence select="/no"/><xsl:on-empty>-</xsl:on-empty></a>',
      '<a>-</a>',
    ],
    ['<a><xsl:on-non-empty>[</xsl:on-non-empty><b/><xsl:on-empty>-</xsl:on-empty></a>', '<a>[<b/></a>'],
  ])('%s', (body, expected) => expect(run(body)).toBe(expected));

  test('a copy keeps or drops unused namespaces', () => {
    const source = '<a xmlns:p="urn:p"><b c="1"/></a>';
    expect(run('<xsl:copy-of select="*"/>', '', source)).toBe(source);
    expect(run('<xsl:copy-of select="*" copy-namespaces="no"/>', '', source)).toBe('<a><b c="1"/></a>');
  });

  test('attribute sets come before literal attributes, and those before instructions', () => {
    const sets = `<xsl:attribute-set name="s"><xsl:attribute name="x">set</xsl:attribute>
      <xsl:attribute name="y" select="name(*)"/></xsl:attribute-set>`;
    expect(run('<a x="own" xsl:use-attribute-sets="s"/>', sets)).toBe('<a x="own" y="in"/>');
  });

  test('an alias changes names and namespace nodes', () => {
    const alias =
      '<xsl:namespace-alias xmlns:a="urn:a" xmlns:b="urn:b" stylesheet-prefix="a" result-prefix="b"/>';
    expect(run('<a:e xmlns:a="urn:a" a:f="1"/>', alias)).toBe('<b:e xmlns:b="urn:b" b:f="1"/>');
  });
});

describe('repetition', () => {
  const source = '<in><i k="b">1</i><i k="a">2</i><i k="b">3</i><i k="b">10</i></in>';

  test.each([
    ['<xsl:for-each select="//i"><xsl:sort select="."/>{.},</xsl:for-each>', '1,10,2,3,'],
    [
      '<xsl:for-each select="//i"><xsl:sort select="@k"/><xsl:sort select="-."/>{.},</xsl:for-each>',
      '2,10,3,1,',
    ],
    [
      '<xsl:for-each-group select="//i" group-by="@k">{current-grouping-key()}={sum(current-group())};</xsl:for-each-group>',
      'b=14;a=2;',
    ],
    [
      '<xsl:for-each-group select="//i" group-adjacent="@k">{count(current-group())}</xsl:for-each-group>',
      '112',
    ],
    [
      '<xsl:for-each-group select="//i" group-starting-with="*[@k = \'a\']">{current-group()};</xsl:for-each-group>',
      '1;2 3 10;',
    ],
    [
      `<xsl:iterate select="//i"><xsl:param name="sum" select="0"/><xsl:on-completion>={$sum}</xsl:on-completion>
        <xsl:next-iteration><xsl:with-param name="sum" select="$sum + ."/></xsl:next-iteration></xsl:iterate>`,
      '=16',
    ],
    [
      '<xsl:iterate select="//i">{.}<xsl:if test=". = 2"><xsl:break>!</xsl:break></xsl:if></xsl:iterate>',
      '12!',
    ],
    [
      `<xsl:merge><xsl:merge-source select="1, 3"><xsl:merge-key select="."/></xsl:merge-source>
        <xsl:merge-source select="2, 3"><xsl:merge-key select="."/></xsl:merge-source>
        <xsl:merge-action>({current-merge-group()})</xsl:merge-action></xsl:merge>`,
      '(1)(2)(3 3)',
    ],
    [
      `<xsl:analyze-string select="'a1b22'" regex="(\\d)\\d*"><xsl:matching-substring>[{regex-group(1)}]</xsl:matching-substring>
        <xsl:non-matching-substring>{.}</xsl:non-matching-substring></xsl:analyze-string>`,
      'a[1]b[2]',
    ],
    [
      '<xsl:for-each select="reverse(//i)"><xsl:number count="i[@k = \'b\']" level="any" format="i "/></xsl:for-each>',
      'iii ii i i',
    ],
  ])('%s', (body, expected) => {
    expect(run(`<xsl:sequence expand-text="yes">${body}</xsl:sequence>`, '', source)).toBe(expected);
  });
});

describe('variables', () => {
  test('one that only a branch needs is not computed outside it', () => {
    const body =
      '<xsl:variable name="v" select="1 idiv count(no)"/><xsl:if test="no">' + show('$v') + '</xsl:if>ok';
    expect(run(body)).toBe('ok');
  });

  test('one that is computed late still has the values of its own iteration', () => {
    const body = `<xsl:iterate select="1 to 3"><xsl:param name="p" select="()"/>
      <xsl:on-completion select="$p ! .()"/>
      <xsl:variable name="v" select="count($p) * 10 + ."/>
      <xsl:next-iteration><xsl:with-param name="p" select="$p, function() { $v }"/></xsl:next-iteration>
    </xsl:iterate>`;
    expect(run(body)).toBe('1 12 23');
  });

  test('xsl:try catches an error inside it, and none from a variable outside it', () => {
    const attempt = (select: string) =>
      `<xsl:try><a/>${show(select)}<xsl:catch xmlns:err="http://www.w3.org/2005/xqt-errors">${show('$err:code')}</xsl:catch></xsl:try>`;
    expect(run(attempt('1 idiv count(no)'))).toBe('err:FOAR0001');
    const outside = '<xsl:variable name="v" select="1 idiv count(no)"/>';
    expect(errorOf(() => run(outside + attempt('$v'))).code).toBe('FOAR0001');
    expect(errorOf(() => run(attempt('$v'), outside)).code).toBe('FOAR0001');
  });

  test('tunnel parameters pass through templates that know nothing of them', () => {
    const rules = `<xsl:template match="b"><xsl:param name="p" tunnel="yes"/>${show('$p')}</xsl:template>`;
    const body =
      '<xsl:apply-templates><xsl:with-param name="p" select="7" tunnel="yes"/></xsl:apply-templates>';
    expect(run(body, rules, '<a><b/></a>')).toBe('7');
  });

  test('a static parameter steers use-when and shadow attributes', () => {
    const parameter = '<xsl:param name="on" static="yes" select="false()"/>';
    const template = `<xsl:template name="t"><a xsl:use-when="$on"/><xsl:value-of _select="{$on}()"/></xsl:template>`;
    const compile = { staticParameters: new Map([['on', true]]) };
    expect(run('<xsl:call-template name="t"/>', parameter + template)).toBe('false');
    expect(run('<xsl:call-template name="t"/>', parameter + template, '<in/>', { compile })).toBe('<a/>true');
  });
});

describe('recursion', () => {
  test('a template that ends by calling itself needs no stack', () => {
    const template = `<xsl:template name="count"><xsl:param name="n"/><xsl:choose>
      <xsl:when test="$n lt 200000"><xsl:call-template name="count"><xsl:with-param name="n" select="$n + 1"/></xsl:call-template></xsl:when>
      <xsl:otherwise>${show('$n')}</xsl:otherwise></xsl:choose></xsl:template>`;
    const body = '<xsl:call-template name="count"><xsl:with-param name="n" select="0"/></xsl:call-template>!';
    expect(run(body, template)).toBe('200000!');
  });

  test('nor does a walk along siblings', () => {
    const rule = `<xsl:template match="i"><xsl:if test="not(following-sibling::i)">last</xsl:if>
      <xsl:apply-templates select="following-sibling::i[1]"/></xsl:template>`;
    const setup = {
      version: '3.0',
      declarations: rule,
      files: { 'in.xml': `<in>${'<i/>'.repeat(30_000)}</in>` },
    };
    expect(transform('<xsl:apply-templates select="in/i[1]"/>', setup).text).toBe('last');
  });

  test('nor does a function', () => {
    const sum = `<xsl:function name="f:sum" as="xs:integer" ${F}><xsl:param name="n"/><xsl:param name="total"/>
      <xsl:sequence select="if ($n = 0) then $total else let $m := $n - 1 return f:sum($m, $total + $n)"/></xsl:function>`;
    expect(run(`<xsl:value-of select="f:sum(200000, 0)" ${F}/>`, sum)).toBe('20000100000');
  });

  test('a cached function runs once for each argument', () => {
    const fib = `<xsl:function name="f:fib" cache="yes" ${F}><xsl:param name="n"/>
      <xsl:sequence select="if ($n lt 2) then $n else f:fib($n - 1) + f:fib($n - 2)"/></xsl:function>`;
    expect(run(`<xsl:value-of select="f:fib(90)" ${F}/>`, fib)).toBe('2880067194370816120');
  });
});

describe('indexes and evaluation', () => {
  const source = '<in><i a="1" b="x">p</i><i a="1" b="y">q</i><i a="2" b="x">r</i></in>';

  test('keys', () => {
    const keys =
      '<xsl:key name="a" match="i" use="@a"/><xsl:key name="ab" match="i" use="@a, @b" composite="yes"/>';
    expect(run(show("key('a', ('2', '1')), '/', key('ab', ('1', 'y'))"), keys, source)).toBe('p q r / q');
  });

  test('accumulators', () => {
    const sum = `<xsl:mode use-accumulators="sum"/><xsl:accumulator name="sum" initial-value="0">
      <xsl:accumulator-rule match="i" select="$value + @a"/></xsl:accumulator>`;
    const select =
      "//i/accumulator-before('sum'), accumulator-after('sum'), copy-of(//i[2])/accumulator-after('sum')";
    expect(run(show(select), sum, source)).toBe('1 2 4 4 2');
  });

  test('xsl:evaluate has its own parameters and no others', () => {
    const evaluate = (xpath: string) =>
      `<xsl:variable name="v" select="1"/><xsl:evaluate xpath="'${xpath}'" context-item="."><xsl:with-param name="p" select="2"/></xsl:evaluate>`;
    expect(run(evaluate('count(//i) * $p'), '', source)).toBe('6');
    expect(errorOf(() => run(evaluate('$v'))).code).toBe('XTDE3160');
  });

  test('elements compare by their whole text, however it is divided', () => {
    const parts = '<in><a>ab<i>c</i>d</a><b><i>a</i>bc<i/>d</b><c>ab<i>c</i></c><d/></in>';
    const tests =
      "//a = //b, //a = //c, //c = //a, //a = 'abcd', //a = 'abc', //c = 'abcd', //d = //a/i, //d = ''";
    expect(run(show(tests), '', parts)).toBe('true false false true false false false true');
  });
});

test('a variable that holds only text is still one document node', () => {
  const template = '<xsl:template name="t">1<xsl:sequence select="2, 3"/></xsl:template>';
  const variable =
    '<xsl:variable name="v"><xsl:call-template name="t"/></xsl:variable><xsl:variable name="e"><xsl:if test="no">x</xsl:if></xsl:variable>';
  const tests =
    "$v = '12 3', $v is $v, count($v/text()), $v = $e, boolean($e), count($e/node()), $v/text()/.. is $v";
  expect(run(variable + show(tests), template)).toBe('true true 1 false true 0 true');
});

test('xsl:number reads fixed and computed attributes alike', () => {
  const number = (attributes: string) => run(`<xsl:number value="1, 2, 3" ${attributes}/>`);
  expect(number('start-at=" 0 10 "')).toBe('0.11.12');
  expect(number('start-at=" {0} 10 "')).toBe('0.11.12');
  expect(number('format="i" letter-value=" traditional "')).toBe('i.ii.iii');
});

test.each([
  ['<a/>', '<a/>'],
  ['<xsl:comment>c</xsl:comment>', '<!--c-->'],
  ['1 &lt; 2', '1 < 2'],
])('the message %s reads %s', (content, expected) => {
  const messages = new Set<string>();
  run(`<xsl:message>${content}</xsl:message>`, '', '<in/>', {
    options: { onMessage: (text) => messages.add(text) },
  });
  expect([...messages]).toEqual([expected]);
});

test.each(['yes', 'no'])('with copy-namespaces="%s", a copied xml:base is resolved once', (namespaces) => {
  const body = `<xsl:variable name="copy" as="element()" xml:base="http://example.org/style/">
      <xsl:copy-of select="in" copy-namespaces="${namespaces}"/>
    </xsl:variable>
    <xsl:value-of select="base-uri($copy), base-uri(snapshot($copy))"/>`;
  expect(run(body, '', '<in xml:base="sub/"/>')).toBe(
    'http://example.org/style/sub/ http://example.org/style/sub/',
  );
});

describe('key() below a node', () => {
  const key = '<xsl:key name="k" match="* | @*" use="1"/>';

  test.each([
    ['in/a', 'a x b'],
    ['in/c', 'c d'],
    ['in/a/@x', 'x'],
    ['in/text()', ''],
  ])('%s gives "%s"', (top, expected) => {
    const source = '<in><a x=""><b/></a>text<c><d/></c></in>';
    expect(run(`<xsl:value-of select="key('k', 1, ${top}) ! name()"/>`, key, source)).toBe(expected);
  });

  test('does not look at the nodes elsewhere', { timeout: 10_000 }, () => {
    const source = `<in>${'<s><p/></s>'.repeat(30_000)}</in>`;
    expect(run(`<xsl:value-of select="sum(in/s ! count(key('k', 1, .)))"/>`, key, source)).toBe('60000');
  });
});
