import { expect, test } from 'vitest';
import { Project, stylesheet } from '../support/project.js';

const PREFIXES = 'xmlns:site="urn:treepress:site" xmlns:my="urn:my" exclude-result-prefixes="site my"';

function site(body, { version = '1.0', config = "url: 'https://example.org/docs/'" } = {}) {
  return new Project({
    'site.config.ts': `export default {
      ${config},
      pages: [{ stylesheet: 'page.xsl', output: 'guide/tea.txt' }],
    };`,
    'page.xsl': stylesheet(
      `<xsl:output method="text"/><xsl:template name="xsl:initial-template">${body}</xsl:template>`,
      version,
      PREFIXES,
    ),
    'public/a b.css': 'one',
  });
}

const valueOf = (expression) => `<xsl:value-of select="${expression}"/><xsl:text>&#10;</xsl:text>`;

async function expectValues(expected, options) {
  const project = site(Object.keys(expected).map(valueOf).join(''), options);
  expect((await project.build()).diagnostics).toEqual([]);
  const lines = project.read('dist/guide/tea.txt').split('\n');
  expect(Object.fromEntries(Object.keys(expected).map((key, index) => [key, lines[index]]))).toEqual(
    expected,
  );
}

test.each(['1.0', '3.0'])('URLs, slugs and highlighting in XSLT %s', (version) =>
  expectValues(
    {
      'site:url()': '/docs/guide/tea.txt',
      "site:url('')": '/docs/',
      "site:url('/about/')": '/docs/about/',
      "site:url('/docs/about/index.html#a')": '/docs/about/#a',
      "site:url('é b%20c%')": '/docs/%C3%A9%20b%20c%25',
      "site:url('mailto:a@example.org')": 'mailto:a@example.org',
      "site:absolute-url(site:url('a'))": 'https://example.org/docs/a',
      "site:relative-url('about/')": '../about/',
      "site:relative-url('guide/')": './',
      "site:slug(' Crème brûlée, Straße &amp; Чай! ')": 'creme-brulee-strasse-чай',
      "site:highlight('let a = 1 &lt; 2', 'js')": 'let a = 1 < 2',
      "site:highlight('let a', 'js')/span/@class": 'hljs-keyword',
      "count(site:highlight('let a', 'no-such-language')/*)": '0',
    },
    { version },
  ),
);

test('the page being written is the innermost result document, also in a variable', async () => {
  const project = site(
    `<xsl:for-each select="'a/b/c.txt', 'd.txt'"><xsl:result-document href="{.}">
      <xsl:variable name="v">${valueOf("site:url(), site:relative-url('x')")}</xsl:variable>
      <xsl:value-of select="$v"/>
    </xsl:result-document></xsl:for-each>${valueOf('site:url()')}`,
    { version: '3.0' },
  );
  await project.build();
  expect(project.tree('dist/guide')).toEqual({
    'a/b/c.txt': '/docs/guide/a/b/c.txt ../../../x\n',
    'd.txt': '/docs/guide/d.txt ../x\n',
    'tea.txt': '/docs/guide/tea.txt\n',
  });
});

test.each(["site:url('a')", "site:asset('a b.css')"])(
  '%s in a static expression is an error there',
  async (call) => {
    const project = site(`<p xsl:use-when="${call}"/>`, { version: '3.0' });
    expect((await project.build()).diagnostics).toMatchObject([{ code: 'no-site', location: { line: 2 } }]);
  },
);

test("an asset's URL follows its content", async () => {
  const project = site(valueOf("site:asset('a b.css')"));
  const built = async (css) => {
    project.write({ 'public/a b.css': css });
    await project.build();
    return project.read('dist/guide/tea.txt');
  };
  const first = await built('one');
  expect(first).toMatch(/^\/docs\/a%20b\.css\?v=\w+\n$/);
  expect(await built('two')).not.toBe(first);
  expect(await built('one')).toBe(first);
  project.remove('public/a b.css');
  expect((await project.build()).diagnostics).toMatchObject([
    { code: 'no-such-asset', location: { line: 2 } },
  ]);
});

test("values cross to the config's functions and back", () =>
  expectValues(
    {
      "my:show(1, 2.5, 'a', true(), (), (1, 2), parse-xml('&lt;a>b&lt;/a>'))":
        '[1,2.5,"a",true,null,[1,2],"b"]',
      "my:show(map { 'k': [1, ()] })": '[{"k":[1,null]}]',
      'my:show()': '[]',
      "my:read('1000000')": '1000000',
      "count(my:read('[1, null, [2, 3]]'))": '2',
      "my:read('{&quot;k&quot;: [1, 2]}')?k": '1 2',
    },
    {
      version: '3.0',
      config: "functions: { 'urn:my': { show: (...args) => JSON.stringify(args), read: JSON.parse } }",
    },
  ));

test.each([
  ["throws: () => { throw new Error('no tea'); }", 'my:throws()', 'function-failed', 'no tea'],
  ["waits: async () => { throw new Error('late'); }", 'my:waits()', 'function-failed', 'synchronous'],
  ['', 'site:absolute-url()', 'no-site-url', 'published'],
])('a failing call is a located error: %s', async (functions, call, code, text) => {
  const project = site(valueOf(call), { config: `functions: { 'urn:my': { ${functions} } }` });
  expect((await project.build()).diagnostics).toMatchObject([
    { code, message: expect.stringContaining(text), location: { line: 2 } },
  ]);
});
