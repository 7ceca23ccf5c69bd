import { describe, expect, test } from 'vitest';
import { CONTENT_FORMATS } from '../../src/documents/formats/index.js';
import { ELEMENT, TEXT, nextWithin } from '../../src/tree/node.js';

const parse = (extension, text) => CONTENT_FORMATS[extension](text, `file:///site/page${extension}`);

function show(node) {
  if (node.kind === TEXT) return node.value;
  let inner = '';
  for (let child = node.firstChild; child; child = child.nextSibling) inner += show(child);
  if (node.kind !== ELEMENT) return inner;
  let tag = node.name.expanded;
  for (let at = node.firstAttribute; at; at = at.nextSibling) tag += ` ${at.name.lexical}="${at.value}"`;
  return inner ? `<${tag}>${inner}</>` : `<${tag}/>`;
}

const body = (text) => show(parse('.md', text).firstChild.lastChild).slice(6, -3).trimEnd();

function problem(extension, text) {
  try {
    parse(extension, text);
  } catch ({ diagnostic: { code, message, location } }) {
    return `${code} ${location.line}:${location.column} ${message}`;
  }
}

describe('Markdown', () => {
  test('front matter becomes meta', () => {
    expect(show(parse('.md', '---\r\ntitle: Tea\r\ntags: [a, b]\r\n---\r\nHot.\r\n'))).toBe(
      '<document><meta type="object"><title>Tea</><tags type="array"><item>a</><item>b</></></>' +
        '<body><p>Hot.</>\n</></>',
    );
  });

  test('headings get distinct ids', () => {
    expect(body('# Größe & `x`\n## A\n## A\n## ?')).toBe(
      '<h1 id="größe--x">Größe & <code>x</></>\n<h2 id="a">A</>\n<h2 id="a-1">A</>\n<h2 id="section">?</>',
    );
  });

  test('code, images, tight lists and tables', () => {
    expect(body('```ts site.config.ts\na < b\n```')).toBe(
      '<pre><code class="language-ts" data-info="site.config.ts">a < b\n</></>',
    );
    expect(body('- ![a *b*](c.png)')).toBe('<ul><li><img src="c.png" alt="a b"/></>\n</>');
    expect(body('| a |\n| -: |\n| 1 |')).toContain('<td style="text-align:right">1</>');
  });

  test('footnotes link both ways', () => {
    const tree = body('One[^n] two[^n].\n\n[^n]: Note.');
    expect(tree).toContain('<a href="#fn-1" id="fnref-1-2" role="doc-noteref">1</>');
    expect(tree).toMatch(/<li id="fn-1"><p>Note\. <a href="#fnref-1" .*<a href="#fnref-1-2" /);
  });

  test('a footnote may be written in place, or defined inside another', () => {
    expect(body('One^[a \\* b].')).toContain('<li id="fn-1"><p>a * b <a href="#fnref-1" ');
    const tree = body('a[^1] b[^2]\n\n[^1]: one\n\n    [^2]: two\n\n    more');
    expect(tree).toMatch(/<li id="fn-1"><p>one<\/>\n<p>more <a .*<li id="fn-2"><p>two <a /s);
  });

  test('a footnote written in place may be the first to cite another', () => {
    const tree = body('a^[see[^n] and^[deep]]\n\n[^n]: Note.');
    expect(tree).toContain('<p>a<sup class="footnote-ref"><a href="#fn-1" ');
    expect(tree).toMatch(
      /<li id="fn-1"><p>see<sup class="footnote-ref"><a href="#fn-2" .* and<sup class="footnote-ref"><a href="#fn-3" /,
    );
    expect(tree).toMatch(/<li id="fn-2"><p>Note\. .*<li id="fn-3"><p>deep /s);
  });

  test('40,000 footnotes take linear time', () => {
    const notes = Array.from({ length: 40_000 }, (_, n) => `a[^${n}]\n\n[^${n}]: note ${n}\n`);
    const list = parse('.md', notes.join('\n')).firstChild.lastChild.lastChild.firstChild;
    expect(show(list.lastChild)).toContain('<li id="fn-40000"><p>note 39999 ');
  }, 20_000);

  test('raw HTML is read as the content of a body, with scripts off', () => {
    expect(body('<col>\n\nText')).toBe('\n<p>Text</>');
    expect(body('<noscript><img src="a.png"></noscript>')).toContain('<noscript><img src="a.png"/></>');
    expect(body('<div xml:lang="fr" @on="a" :on="b"></div>')).toBe('<div xml:lang="fr" _on="a"/>');
  });

  test('raw HTML becomes elements, even when Markdown lies between its tags', () => {
    expect(body('<details open>\n\n*a*<br>&copy;\n\n</details>')).toBe(
      '<details open="">\n<p><em>a</><br/>©</>\n</>',
    );
    expect(body('<svg xmlns="http://www.w3.org/2000/svg"><use xlink:href="#a" v:b="c"/></svg>')).toContain(
      '<Q{http://www.w3.org/2000/svg}use xlink:href="#a" v_b="c"/>',
    );
  });

  test('raw HTML changes nothing else in the page', () => {
    const page =
      '# T\n\na  \nb "<" &amp; ![i](i.png)[^1]\n\n---\n\n    \n    x\n\n| a |\n|-|\n| 1 |\n\n[^1]: n';
    expect(body(`<!-- c -->\n\n${page}`).trimStart()).toBe(body(page));
  });

  test.each(['', '<hr>'])('elements know their lines (%s)', (html) => {
    let node = parse('.md', `---\na: 1\n---\n\none\n[two](x.md)\n\n${html}`);
    while (node.name.local !== 'a' || !node.firstAttribute.value.endsWith('.md')) {
      node = nextWithin(node, null);
    }
    expect(node.line).toBe(6);
  });

  test('bad front matter is reported at its line in the file', () => {
    expect(problem('.md', '---\na: 1\ntitle: Tea: hot\n---\n')).toMatch(/^malformed-yaml 3:8/);
    expect(problem('.md', '---\ntitle: Tea\n\nText')).toMatch(/^malformed-front-matter 1:1 .*never closed/);
    expect(problem('.md', '\n---\ntitle: Tea\n---\n')).toMatch(/^malformed-front-matter 2:1 .*first line/);
  });
});

describe('data', () => {
  const text = '{"b": 1.10, "2": [true, null, [], {"__proto__": "x"}], "a b": ""}';

  test.each(['.json', '.yaml'])('%s keeps order, digits and odd keys', (extension) => {
    expect(show(parse(extension, text))).toBe(
      '<data type="object"><b type="number">1.10</><entry key="2" type="array"><item type="boolean">true</>' +
        '<item type="null"/><item type="array"/><item type="object"><__proto__>x</></></><entry key="a b"/></>',
    );
  });

  test('YAML aliases and merges are expanded', () => {
    expect(show(parse('.yml', 'a: &a {x: p, y: q}\nb: {<<: *a, y: r}'))).toContain(
      '<b type="object"><y>r</><x>p</></>',
    );
  });

  test('errors have a place', () => {
    expect(problem('.json', '{\n  "a": 1,\n}')).toMatch(/^malformed-json 3:1 .*no comma may follow/);
    expect(problem('.json', '')).toMatch(/the file is empty/);
    expect(problem('.json', '['.repeat(100_000))).toMatch(/^data-depth 1:501/);
    expect(problem('.yaml', 'a: 1\na: 2')).toMatch(/^malformed-yaml 2:1/);
    expect(problem('.yaml', 'a: &a [*a]')).toMatch(/contains itself/);
    expect(problem('.yaml', '['.repeat(20_000))).toMatch(/^malformed-yaml/);
  });

  test('an alias means the last anchor of its name before it', () => {
    expect(show(parse('.yaml', '[&a p, *a, &a q, *a]'))).toContain(
      '<item>p</><item>p</><item>q</><item>q</>',
    );
  });

  test('exponential aliases are refused', () => {
    const levels = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`);
    expect(problem('.yaml', ['k0: &a0 x', ...levels].join('\n'))).toMatch(/aliases stand for more than/);
  });
});
