import { expect, test } from 'vitest';
import { blog, codesOf, config, post, styled, textSheet, webRoot } from '../support/blog.js';
import { Project, stylesheet } from '../support/project.js';

const secondary = (href, text = 'x') => `<xsl:result-document href="${href}">${text}</xsl:result-document>`;

test('rules, parameters, site:pages and assets make a site, and --json reports it', async () => {
  const project = new Project({
    'site.config.ts': `import { defineConfig } from 'treepress';
      export default defineConfig({
        url: 'https://example.org/docs/',
        params: { site: 'S', n: 1 },
        copy: '**/*.png',
        ignore: '**/old.xml',
        pages: [
          { match: 'posts/**/*.xml', stylesheet: 'post.xsl', output: '{dir}/{name}/index.html',
            params: (source) => ({ name: source.name }), meta: { title: '/post/title' }, draft: '/post/@draft' },
          { match: 'posts/a.xml', stylesheet: 'post.xsl', output: (source) => source.name + '.txt', params: { n: 2 } },
          { stylesheet: 'index.xsl', output: 'index.xml' },
        ],
      });`,
    'post.xsl': textSheet(
      '<xsl:value-of select="$site, $n + 1, $name, post/title"/>',
      '3.0',
      '<xsl:param name="site"/><xsl:param name="n"/><xsl:param name="name">-</xsl:param>',
    ),
    'index.xsl': stylesheet(
      `<xsl:output omit-xml-declaration="yes"/>
      <xsl:template name="xsl:initial-template"><xsl:copy-of select="document('site:pages')"/></xsl:template>`,
      '3.0',
    ),
    'content/posts/a.xml': post('A &amp; a'),
    'content/posts/deep/b c.XML': post('B'),
    'content/posts/draft.xml': '<post draft="yes"/>',
    'content/posts/old.xml': post('Old'),
    'content/posts/a.png': 'picture',
    'content/notes.txt': 'private',
    'content/loose.xml': styled(post('Loose'), '../post.xsl'),
    'public/.nojekyll': '',
  });
  const { stdout } = await project.build();
  const site = project.tree();
  expect(site).toEqual({
    '.nojekyll': '',
    'a.txt': 'S 3 - A & a',
    'index.xml':
      '<pages><page source="loose.xml" url="/docs/loose.html"/>' +
      '<page source="posts/a.xml" url="/docs/posts/a/"><title>A &amp; a</title></page>' +
      '<page source="posts/a.xml" url="/docs/a.txt"/>' +
      '<page source="posts/deep/b c.XML" url="/docs/posts/deep/b%20c/"><title>B</title></page></pages>',
    'loose.html': 'S 2 - Loose',
    'posts/a.png': 'picture',
    'posts/a/index.html': 'S 2 a A & a',
    'posts/deep/b c/index.html': 'S 2 b c B',
  });
  const written = Object.keys(site);
  expect(JSON.parse(stdout)).toEqual({ ran: 5, reused: 0, written, removed: [], diagnostics: [] });
  expect(project.read('.treepress/.gitignore')).toBe('*\n');
  expect((await project.build(['--drafts'])).written).toEqual(['index.xml', 'posts/draft/index.html']);
});

test('a pipeline hands on its tree, and secondary outputs lie beside the page or at the root', async () => {
  const project = new Project({
    'site.config.ts': config({
      pages: [{ match: 'book.xml', stylesheet: ['profile.xsl', 'chunk.xsl'], output: 'manual/index.html' }],
    }),
    'profile.xsl': stylesheet(
      '<xsl:output method="text"/><xsl:mode on-no-match="shallow-copy"/><xsl:template match="*[@secret]"/>',
      '3.0',
    ),
    'chunk.xsl': textSheet(
      `<xsl:for-each select="//c">${secondary('{@id}.html', '<xsl:value-of select="document(@href)"/>')}</xsl:for-each>
      ${secondary('/top.txt')}<xsl:value-of select="count(//c)"/>`,
    ),
    'content/book.xml': '<book><c id="one" href="part.xml"/><c id="two" secret=""/></book>',
    'content/part.xml': '<part>Part</part>',
  });
  expect(await project.build()).toMatchObject({ status: 0, ran: 2 });
  expect(project.tree()).toEqual({ 'manual/index.html': '1', 'manual/one.html': 'Part', 'top.txt': 'x' });
  project.write({ 'content/book.xml': project.read('content/book.xml').replace('two', 'three') });
  expect(await project.build(), 'the first stage gives the same').toMatchObject({ ran: 1, written: [] });
});

test('with no config the folder is a web root', async () => {
  const page = textSheet(`<xsl:value-of select="concat(document('/data.xml'), .)"/>`, '1.0');
  const files = { 'xsl/page.xsl': page, 'data.xml': '<d>D</d>', '.well-known/a': 'a' };
  const project = new Project({
    ...files,
    'a/b #1 é.xml': styled('<p>P</p>', '/xsl/page.xsl'),
    '.env': 'hidden',
    'data.xml~': 'backup',
    'node_modules/x/y.js': '',
  });
  expect(await project.run(['build', project.root, '--out', '../site'])).toMatchObject({ status: 0 });
  expect(project.tree('../site')).toEqual({ ...files, 'a/b #1 é.html': 'DP' });
});

test('a folder that holds no site is an error, and nothing is copied', async () => {
  const project = new Project({ 'notes.txt': '' });
  expect(codesOf(await project.build())).toEqual(['no-pages']);
  expect(project.exists('dist')).toBe(false);
});

test('a build in a folder of a project points to the project', async () => {
  const project = new Project({ 'site.config.ts': 'export default {};', 'content/a.md': '' });
  expect((await project.build(['content'])).stderr).toContain(`inside the project "${project.root}"`);
});

test('the message that ends a transform is printed once', async () => {
  const project = new Project({
    'a.xml': '<?xml-stylesheet href="a.xsl"?><a/>',
    'a.xsl': stylesheet(
      `<xsl:template match="/"><xsl:message terminate="yes" select="'No ' || 'title'"/></xsl:template>`,
      '3.0',
    ),
  });
  expect((await project.build()).stderr.match(/.*No title/g)).toEqual([expect.stringContaining('XTMM9000')]);
});

test('the planner refuses outputs that clash or leave the site, and writes equal ones once', async () => {
  const outputs = async (a, b) => {
    const project = new Project({
      'page.xsl': textSheet(secondary('{*/@href}', '<xsl:value-of select="."/>')),
      'a.xml': styled(a),
      'b.xml': styled(b),
    });
    return { ...(await project.build()), site: project.tree() };
  };
  const [equal, different, nested, outside, similar] = await Promise.all([
    outputs('<p href="x">1</p>', '<p href="x">1</p>'),
    outputs('<p href="x">1</p>', '<p href="x">2</p>'),
    outputs('<p href="x"/>', '<p href="x/y"/>'),
    outputs('<p href="../x"/>', '<p href="/../y"/>'),
    outputs('<p href="x"/>', '<p href="X"/>'),
  ]);
  expect(equal).toMatchObject({ status: 0, written: ['page.xsl', 'x'], diagnostics: [] });
  expect(different).toMatchObject({ status: 1, written: [] });
  expect(different.stderr).toMatch(/output-collision: "a.xml" and "b.xml" both write "x"/);
  expect(codesOf(nested)).toEqual(['output-collision']);
  expect(codesOf(outside)).toEqual(['output-outside', 'output-outside']);
  expect(codesOf(similar)).toEqual(['similar-outputs']);
  expect([different.site, nested.site, outside.site]).toEqual([{}, {}, {}]);
});

test('every bad page is reported, with its place, frame, stack and source', async () => {
  const project = blog({
    'content/posts/a.xml': '<post>\n<title></post>',
    'content/posts/b.xml': post('x'),
    'content/posts/c.xml': post('1'),
    'post.xsl': stylesheet(
      `<xsl:template match="/"><xsl:apply-templates select="post/title"/></xsl:template>
<xsl:template match="title"><xsl:value-of select=". + 1"/></xsl:template>`,
      '3.0',
    ),
    'index.xsl': stylesheet('<xsl:import href="gone.xsl"/>'),
  });
  const { status, stderr } = await project.run(['build']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^content\/posts\/a.xml:2:\d+: error /m);
  expect(stderr).toMatch(/^index.xsl:2:\d+: error XTSE0165: .*gone.xsl/m);
  expect(stderr).toMatch(/^post.xsl:3:\d+: error FORG0001/m);
  expect(stderr).toContain('> 3 | <xsl:template match="title">');
  expect(stderr).toMatch(/in template match="title".*\n.*in template match="\/"/);
  expect(stderr).toContain('while processing content/posts/b.xml');
  expect(stderr).toContain('failed with 3 errors');
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('an empty page is a warning, which --strict makes an error', async () => {
  const project = new Project({ 'page.xsl': textSheet(''), 'a.xml': styled() });
  expect(await project.build()).toMatchObject({ status: 0, diagnostics: [{ code: 'empty-page' }] });
  expect(await project.build(['--strict'])).toMatchObject({
    status: 1,
    diagnostics: [{ severity: 'error' }],
  });
});

test('the bytes do not depend on the number of threads, the place, the locale or the time zone', async () => {
  // Slow enough for more threads to start.
  const work = '<xsl:value-of select="count((1 to 30000)[string(.) = current()])"/>';
  const ids = `<xsl:value-of select="generate-id(*), generate-id(document('/shared.xml')/*)"/>`;
  const rest = '<xsl:value-of select="current-dateTime(), random-number-generator()?number"/>';
  const files = { ...webRoot(120, work + ids + rest), 'shared.xml': '<s/>' };
  const [one, many] = [new Project(files), new Project(files, 'another place')];
  const env = { SOURCE_DATE_EPOCH: '86400' };
  await one.build(['--jobs', '1'], { env });
  await many.build(['--jobs', '3'], { env: { ...env, TZ: 'Asia/Tokyo', LC_ALL: 'tr_TR.UTF-8' } });
  expect(one.read('dist/d0/p0.html')).toContain('1970-01-02T00:00:00Z');
  expect(many.tree()).toEqual(one.tree());
});

test('--profile adds up the templates of all pages', async () => {
  const { stderr } = await new Project(webRoot(3)).run(['build', '--profile']);
  expect(stderr).toMatch(/ 3 {2}template .*\(page.xsl:2:\d+\)/);
});

test('a wrong command line gets a suggestion', async () => {
  const project = new Project();
  const [command, option] = await Promise.all([project.run(['biuld']), project.run(['build', '--stirct'])]);
  expect(command).toMatchObject({ status: 1, stderr: expect.stringContaining('Did you mean "build"?') });
  expect(option).toMatchObject({ status: 1, stderr: expect.stringContaining('Did you mean "--strict"?') });
});
