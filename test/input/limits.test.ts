import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { startServer } from '../support/http-server.js';
import { Project, stylesheet } from '../support/project.js';
import { config, pagesShowing, problemsBySource, showing, USE } from './support.js';

const SMALL_HEAP = { node: ['--max-old-space-size=1024'] };
const XI = 'xmlns="http://www.w3.org/2001/XInclude"';
const has = (pattern) => expect.stringMatching(pattern);
const nested = (open, close, depth, inside = '') => open.repeat(depth) + inside + close.repeat(depth);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** `&e0;` grows tenfold at each level. */
function multiplying(levels: number, leaf: string, sign = '&') {
  const kind = sign === '%' ? '% ' : '';
  const entities = times(levels, (at) => `<!ENTITY ${kind}e${at} "${`${sign}e${at + 1};`.repeat(10)}">`);
  return `<!ENTITY ${kind}e${levels} "${leaf}">${entities.reverse().join('')}`;
}

test('by default, runaway input is refused under a heap of 1 GB', async () => {
  const project = new Project({
    ...config({
      xinclude: true,
      limits: { memory: 1024 },
      pages: [{ match: '*.md', stylesheet: 'content/page.xsl' }],
    }),
    'content/page.xsl': showing('string-length()'),
    'content/text.xml': `${USE}<!DOCTYPE a [${multiplying(12, 'tea')}]><a>&e0;</a>`,
    'content/elements.xml': `${USE}<!DOCTYPE a [${multiplying(12, '<b/>')}]><a>&e0;</a>`,
    'content/attribute.xml': `${USE}<!DOCTYPE a [${multiplying(12, '')}]><a b="&e0;"/>`,
    'content/parameters.xml': `${USE}<!DOCTYPE a SYSTEM "a.dtd"><a/>`,
    'content/a.dtd': multiplying(12, 'tea', '%'),
    'content/wide.xml': `${USE}<!DOCTYPE a [<!ENTITY e "${'x'.repeat(1e5)}">]><a>${'&e;'.repeat(1e5)}</a>`,
    'content/inclusions.xml': `${USE}<include ${XI} href="0.part"/>`,
    ...Object.fromEntries(
      times(12, (at) => [
        `content/${at}.part`,
        `<a>${`<include ${XI} href="${at + 1}.part"/>`.repeat(10)}</a>`,
      ]),
    ),
    'content/12.part': '<a/>',
    'content/deep.xml': USE + nested('<a>', '</a>', 1e6),
    'content/imports.xml': '<?xml-stylesheet href="0.xsl"?><a/>',
    ...Object.fromEntries(
      times(40, (at) => [`content/${at}.xsl`, stylesheet(`<xsl:import href="${at + 1}.xsl"/>`.repeat(2))]),
    ),
    'content/40.xsl': stylesheet(''),
    'content/markdown.md': '<div>'.repeat(20_000),
    ...pagesShowing(
      {
        parentheses: nested('(', ')', 1e5, '1'),
        predicates: nested('a[', ']', 1e5, '1'),
        signs: `${'-'.repeat(1e5)}1`,
      },
      'content/',
    ),
  });
  const expansion = has(/:\d+:\d+ entity-expansion-limit: .*"limits.entityExpansion"/);
  const nesting = has(/\.xsl:\d+:\d+ .*expressionDepth/);
  expect(problemsBySource(await project.build([], SMALL_HEAP))).toEqual({
    text: expansion,
    elements: expansion,
    attribute: expansion,
    parameters: expansion,
    wide: expansion,
    inclusions: expansion,
    deep: has(/:1:\d+ element-depth-limit: .*"limits.elementDepth"/),
    imports: has(/^\d+.xsl:2:\d+ module-limit: .*"limits.modules".*$/),
    markdown: has('element-depth-limit'),
    parentheses: nesting,
    predicates: nesting,
    signs: nesting,
  });
});

test('each limit can be lowered and raised', async () => {
  const server = await startServer({ '/a.xml': { body: `<a>${'x'.repeat(5000)}</a>` } });
  const project = new Project({
    'content/page.xsl': showing('string-length(), count(//*)'),
    'content/expansion.xml': `${USE}<!DOCTYPE a [${multiplying(4, 'x'.repeat(2000))}]><a>&e0;</a>`,
    'content/imports.xml': '<?xml-stylesheet href="many.xsl"?><a/>',
    'content/many.xsl': stylesheet('<xsl:import href="page.xsl"/>'.repeat(2001)),
    'content/depth.xml': USE + nested('<a>', '</a>', 20_000),
    ...pagesShowing(
      { expression: nested('(', ')', 2000, '1'), response: `string-length(doc('${server.origin}/a.xml'))` },
      'content/',
    ),
  });
  const allow = { hosts: [server.host] };
  project.write(config({ allow, limits: { responseSize: 5000 } }));
  expect(problemsBySource(await project.build())).toEqual({
    expansion: has('entityExpansion'),
    depth: has('elementDepth'),
    imports: has('limits.modules'),
    expression: has('expressionDepth'),
    response: has('larger than 5000 bytes.*"limits.responseSize"'),
  });
  const limits = {
    entityExpansion: 3e7,
    elementDepth: 20_000,
    expressionDepth: 10_000,
    modules: 2001,
    responseSize: 6000,
  };
  project.write(config({ allow, limits }));
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.tree()).toEqual({
    'expansion.html': '20000000 1',
    'imports.html': '0 1',
    'depth.html': '0 20000',
    'expression.html': '1',
    'response.html': '5000',
  });
});

test('transform has the same limits, and --huge lifts them', async () => {
  const project = new Project({ 'page.xsl': showing('count(//*)'), 'a.xml': nested('<a>', '</a>', 20_000) });
  expect(await project.run(['transform', 'page.xsl', 'a.xml'])).toMatchObject({
    status: 6,
    stderr: has('--huge'),
  });
  expect(await project.run(['transform', '--huge', 'page.xsl', 'a.xml'])).toMatchObject({ stdout: '20000' });
});

test('a document as deep as the limit goes through the built-in rules, a copy and the serializer', async () => {
  const source = nested('<a>', '</a>', 10_000, 'tea');
  const project = new Project({
    'a.xml': USE + source,
    'page.xsl': stylesheet(`<xsl:output omit-xml-declaration="yes"/>
      <xsl:template match="/"><xsl:apply-templates select="*"/><xsl:copy-of select="*"/></xsl:template>`),
  });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.read('dist/a.html').trimEnd()).toBe(`tea${source}`);
});

test('the size of a response counts after decompression, and a stalled one ends', async () => {
  const server = await startServer({
    '/packed': {
      headers: { 'content-encoding': 'gzip' },
      body: gzipSync(Buffer.alloc(60e6, ' '), { level: 1 }),
    },
    '/stalled': { body: '<a>', stalls: true },
  });
  const build = async (path, limits) => {
    const project = new Project({
      ...config({ allow: { hosts: [server.host] }, limits }),
      ...pagesShowing({ a: `doc('${server.origin}${path}')` }, 'content/'),
    });
    return problemsBySource(await project.build([], SMALL_HEAP)).a;
  };
  expect(await build('/packed', {})).toContain('"limits.responseSize"');
  expect(await build('/stalled', { responseTime: 1 })).toContain('"limits.responseTime"');
});

test('cycles of imports, includes, entities and inclusions are named', async () => {
  const using = (href) => `<?xml-stylesheet href="${href}"?><a/>`;
  const project = new Project({
    ...config({ xinclude: true }),
    'content/imports.xml': using('a.xsl'),
    'content/a.xsl': stylesheet('<xsl:import href="sub/b.xsl"/>'),
    'content/sub/b.xsl': stylesheet('<xsl:import href="./../sub/../%61.xsl"/>'),
    'content/includes.xml': using('c.xsl'),
    'content/c.xsl': stylesheet('<xsl:include href=""/>'),
    'content/page.xsl': showing('.'),
    'content/entities.xml': `${USE}<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>&e;</a>`,
    'content/inclusions.xml': `${USE}<a><include ${XI} href="a.part"/></a>`,
    'content/a.part': `<a><include ${XI} href="inclusions.xml"/></a>`,
  });
  expect(problemsBySource(await project.build())).toEqual({
    imports: has(/^b.xsl:2:\d+ XTSE0210/),
    includes: has(/^c.xsl:2:\d+ XTSE0180/),
    entities: has('contains itself: &e; → &f; → &e;'),
    inclusions: has('includes itself'),
  });
});
