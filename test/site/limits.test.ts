import { expect, test } from 'vitest';
import { codesOf, config, textSheet } from '../support/blog.js';
import { eventually, startPreview } from '../support/preview.js';
import { Project, stylesheet } from '../support/project.js';

const SMALL_HEAP = { node: ['--max-old-space-size=1024'] };

const configWith = (limits) => config({ limits, pages: [{ stylesheet: 'index.xsl' }] });

async function build(sheet, limits = {}, files = {}) {
  const project = new Project({ 'site.config.ts': configWith(limits), 'index.xsl': sheet, ...files });
  return { ...(await project.build([], SMALL_HEAP)), site: project.tree() };
}

/** Counts down from `count`. With something `after` it, the call is not a tail call. */
const countdown = (count, after = '') =>
  textSheet(
    `<xsl:call-template name="down"><xsl:with-param name="n" select="${count}"/></xsl:call-template>.`,
    '3.0',
    `<xsl:template name="down"><xsl:param name="n"/><xsl:if test="$n != 0">
      <xsl:call-template name="down"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>${after}
    </xsl:if></xsl:template>`,
  );

test.each([
  ['depth', '<xsl:value-of select="()"/>', 10_000],
  ['tailCalls', '', 1_000_000],
])('%s: deep recursion works, and endless recursion gives a trace', async (limit, after, count) => {
  const [deep, endless, lowered] = await Promise.all([
    build(countdown(count, after)),
    build(countdown(-1, after)),
    build(countdown(1000, after), { [limit]: 500 }),
  ]);
  expect(deep).toMatchObject({ status: 0, site: { 'index.html': '.' } });
  for (const { status, stderr } of [endless, lowered]) {
    expect(status).toBe(1);
    expect(stderr).toMatch(/^index.xsl:\d+:\d+: error/m);
    expect(stderr).toContain('in template name="down"');
    expect(stderr).toContain(`limits.${limit}`);
  }
});

test('outputs: one transform may write only so many', async () => {
  const pages = (count) =>
    textSheet(
      `<xsl:for-each select="1 to ${count}"><xsl:result-document href="{.}">x</xsl:result-document></xsl:for-each>`,
    );
  const [enough, lowered, endless] = await Promise.all([
    build(pages(5), { outputs: 5 }),
    build(pages(6), { outputs: 5 }),
    build(pages(1_000_000)),
  ]);
  expect(enough.written).toHaveLength(5);
  for (const refused of [lowered, endless]) {
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('limits.outputs') });
  }
});

test('expressionDepth: nesting is refused past the limit', async () => {
  const nested = (depth) => textSheet(`<xsl:value-of select="${'('.repeat(depth)}1${')'.repeat(depth)}"/>`);
  const [refused, raised] = await Promise.all([
    build(nested(1500)),
    build(nested(1500), { expressionDepth: 5000 }),
  ]);
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('expressionDepth') });
  expect(raised.site).toEqual({ 'index.html': '1' });
});

test('cycles of imports and of includes are errors', async () => {
  const cycle = (kind) =>
    build(
      stylesheet(`<xsl:${kind} href="b.xsl"/>`),
      {},
      { 'b.xsl': stylesheet(`<xsl:${kind} href="index.xsl"/>`) },
    );
  expect((await Promise.all([cycle('import'), cycle('include')])).flatMap(codesOf)).toEqual([
    'XTSE0210',
    'XTSE0180',
  ]);
});

test('a sequence that doubles without end is refused', async () => {
  const double = `<xsl:function name="Q{urn:f}double"><xsl:param name="a"/>
    <xsl:sequence select="Q{urn:f}double(($a, $a, $a, $a))"/></xsl:function>`;
  const built = await build(textSheet('<xsl:value-of select="Q{urn:f}double(1)"/>', '3.0', double));
  expect(codesOf(built)).toEqual(['XPDY0130']);
});

const RUNAWAY = textSheet(`<xsl:value-of select="matches('${'a'.repeat(60)}!', '^(a+)+\\1$')"/>`);

test('time: a runaway regular expression ends, and the error names the page', async () => {
  const built = await build(RUNAWAY, { time: 1 });
  expect(built).toMatchObject({ status: 1, diagnostics: [{ code: 'time-limit' }] });
  expect(built.stderr).toMatch(/"index.html" took longer than 1 s[^]*limits.time/);
});

test('time: the preview outlives a runaway transform', async () => {
  const project = new Project({ 'site.config.ts': configWith({ time: 2 }), 'index.xsl': textSheet('One') });
  const preview = await startPreview(project);
  project.write({ 'index.xsl': RUNAWAY });
  await eventually(() => expect(preview.output()).toContain('time-limit'));
  project.write({ 'index.xsl': textSheet('Two') });
  await eventually(async () => expect(await preview.text()).toContain('Two'));
});
