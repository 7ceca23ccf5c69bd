import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entriesOf, LinkChecker } from '../../src/site/links/checker.js';
import { linkPage } from '../../src/site/links/page-links.js';

const OUTPUTS = {
  'about.xml': 'about/index.html',
  'posts/a.md': 'posts/a/index.html',
  'posts/b é.md': 'posts/b é/index.html',
  'index.xml': 'index.html',
};

function link(html, settings = {}) {
  const { html: rewritten, links } = linkPage(
    html,
    { output: 'posts/a/index.html', source: 'posts/a.md' },
    {
      basePath: '/docs/',
      url: 'https://example.org/docs/',
      webRoot: false,
      isSourceExtension: (extension) => extension === '.xml' || extension === '.md',
      outputOf: (source) => OUTPUTS[source],
      ...settings,
    },
  );
  return { html: rewritten, targets: entriesOf(links.targets), anchors: entriesOf(links.anchors) };
}

describe('rewriting', () => {
  test.each([
    ['../about.xml#team', '../../about/#team'],
    ['../../about.xml?a=1&amp;b=2', '../../about/?a=1&amp;b=2'],
    ['b%20%C3%A9.md', '../b%20%C3%A9/'],
    ['b &#233;.md#x', '../b%20%C3%A9/#x'],
    ['a.md', './'],
    ['/index.xml', '/docs/'],
    ['/docs/about.xml', '/docs/about/'],
    ['https://example.org/docs/about.xml', 'https://example.org/docs/about/'],
    ['https://example.com/docs/about.xml', 'https://example.com/docs/about.xml'],
    ['missing.md', 'missing.md'],
    ['/logo.png', '/logo.png'],
  ])('%s becomes %s', (written, expected) => {
    expect(link(`<p>x</p><a class=x href="${written}">y</a>`).html).toBe(
      `<p>x</p><a class=x href="${expected}">y</a>`,
    );
  });

  test('frames and refreshes, however they are written', () => {
    expect(
      link(`<FRAME SRC=../about.xml><meta content="0; URL='../index.xml'" HTTP-EQUIV='Refresh'>`).html,
    ).toBe(`<FRAME SRC=../../about/><meta content="0; URL='../../'" HTTP-EQUIV='Refresh'>`);
  });

  test('text, comments and scripts are not links', () => {
    const html = `&lt;a href="a.md"> <!-- <a href="a.md"> --><script>'<a href="a.md">'</script><p title='<a href="a.md">'>`;
    expect(link(html)).toEqual({ html, targets: [], anchors: [] });
  });

  test('a web root moves under the base path, once', () => {
    expect(link('<img src="/a.png" srcset="/a.png 1x, /docs/b,c.png 2x">', { webRoot: true })).toMatchObject({
      html: '<img src="/docs/a.png" srcset="/docs/a.png 1x, /docs/b,c.png 2x">',
      targets: ['a.png', 'b,c.png'],
    });
  });
});

test('targets and anchors are collected', () => {
  const { targets, anchors } = link(
    '<script src="x.js"/><a name="n" href="#%C3%A9"></a><h2 id="é"></h2><a href=".."></a><a href="/other/"></a>' +
      '<a href="mailto:a@example.org"></a><a href="//example.org/"></a><a href="../../../up"></a><a href="#"></a>',
  );
  expect(targets).toEqual(['posts/a/x.js', 'posts/a/index.html\té', 'posts/', '/other/', '../up']);
  expect(anchors).toEqual(['n', 'é']);
  expect(link('<base href="/docs/b/"><a href="c">').targets).toEqual(['b/c']);
  expect(link('<base href="https://example.com/"><a href="c">').targets).toEqual([]);
});

describe('checking', () => {
  const list = (entries) => (entries.length > 0 ? `\n${entries.join('\n')}\n` : '');
  const page = (targets, anchors = []) => ({ links: { targets: list(targets), anchors: list(anchors) } });

  test('files, folders and anchors', () => {
    const good = ['', 'a', 'a/', 'a/\tx', 'a/\ttop', 'b.pdf\tpage=2'];
    const bad = ['A/', 'a/\ty', 'b.pdf/', '/a/', '../a/'];
    const outputs = { 'index.html': page([...good, ...bad]), 'a/index.html': page([], ['x']), 'b.pdf': {} };
    expect([...new LinkChecker().check(new Map(Object.entries(outputs)))]).toEqual([['index.html', bad]]);
  });

  test('checking again gives what a first check would', () => {
    const targets = fc.subarray(['', 'a', 'a/', 'a/\tx', 'b.html', 'b.html\tx', 'index.html\ty', 'c.png']);
    const step = fc.tuple(
      fc.constantFrom('index.html', 'a/index.html', 'b.html', 'c.png'),
      fc.oneof(
        fc.constantFrom(null, {}),
        fc.tuple(targets, fc.subarray(['x', 'y'])).map((lists) => page(...lists)),
      ),
    );
    const property = fc.property(fc.array(step, { minLength: 10 }), (steps) => {
      const outputs = new Map();
      const checker = new LinkChecker();
      for (const [path, output] of steps) {
        if (output) outputs.set(path, output);
        else outputs.delete(path);
        expect(checker.check(outputs)).toEqual(new LinkChecker().check(outputs));
      }
    });
    fc.assert(property, { seed: 6, numRuns: 300 });
  });
});
