import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startServer } from '../support/http-server.js';
import { Project, stylesheet } from '../support/project.js';
import { config, each, pagesShowing, problemsBySource, showing, USE } from './support.js';

const OUTSIDE = {
  '../private/a.xml': '<a>hidden words</a>',
  '../private/a.dtd': '<!ENTITY e "hidden words">',
};
const XI = 'xmlns="http://www.w3.org/2001/XInclude"';

const SOURCES = {
  entity: '<!DOCTYPE a [<!ENTITY e SYSTEM "../../private/a.xml">]><a>&e;</a>',
  'parameter-entity': '<!DOCTYPE a [<!ENTITY % p SYSTEM "../../private/a.dtd">%p;]><a>&e;</a>',
  dtd: '<!DOCTYPE a SYSTEM "../../private/a.dtd"><a>&e;</a>',
  xinclude: `<a><include ${XI} href="../../private/a.xml"><fallback/></include></a>`,
  'xinclude-base': `<a xml:base="../../private/"><include ${XI} href="a.xml"/></a>`,
};
const EXPRESSIONS = {
  document: "document('../../private/a.xml')",
  escapes: "doc('%2e%2e/%2E%2E/private/a.xml')",
  text: "parse-xml(unparsed-text('../../private/a.xml'))",
  collection: "collection('../../private/?select=*.xml')",
  glob: "collection('../../priv*/a.xml')",
  'linked-file': "doc('../file-link')",
  'linked-folder': "doc('../folder-link/a.xml')",
  'parse-xml': `parse-xml('${SOURCES.entity.replace(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`)}')`,
};
const ROUTES = [...Object.keys(SOURCES), ...Object.keys(EXPRESSIONS), 'source-link'];

function projectThatReadsOutside() {
  const project = new Project({
    ...OUTSIDE,
    ...config({ xinclude: true, pages: [{ match: 'source-link.xml', stylesheet: 'content/page.xsl' }] }),
    'content/page.xsl': showing('.'),
    ...Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [`content/${name}.xml`, USE + text])),
    ...pagesShowing(EXPRESSIONS, 'content/'),
  });
  symlinkSync('../private/a.xml', project.path('file-link'));
  symlinkSync('../private', project.path('folder-link'));
  symlinkSync('../../private/a.xml', project.path('content/source-link.xml'));
  return project;
}

test('every way of reading is refused outside the project, until a setting allows it', async () => {
  const project = projectThatReadsOutside();
  const refused = await project.build();
  const refusal = expect.stringMatching(/outside the folders.*"allow.read".*--allow-read/);
  expect(problemsBySource(refused)).toMatchObject(each(ROUTES, refusal));
  expect(refused.status).toBe(1);
  expect(refused.stdout + refused.stderr).not.toContain('hidden words');

  expect((await project.build(['--allow-read', '..'])).diagnostics).toEqual([]);
  const pages = ROUTES.map((name) => `${name}.html`);
  expect(project.tree()).toEqual(each(pages, 'hidden words'));
  expect(problemsBySource(await project.build())).toMatchObject(each(ROUTES, refusal));
});

test('functions that cannot fail learn nothing of files outside', async () => {
  const project = new Project({
    ...OUTSIDE,
    ...pagesShowing({
      available: "doc-available('../private/a.xml'), unparsed-text-available('../private/a.xml')",
      resource: "('a', 'gone') ! res:document('../private/' || . || '.xml')//*:category",
    }),
  });
  await project.build();
  expect(project.tree()).toMatchObject({ 'available.html': 'false false', 'resource.html': 'policy policy' });
});

test('a file outside cannot be shown by calling it a stylesheet, or copied through a link', async () => {
  const project = new Project({
    '../private/notes': 'hidden words, about http://www.w3.org/1999/XSL/Transform',
    'named.xml': '<?xml-stylesheet type="text/xsl" href="../private/notes"?><a/>',
    'imported.xml': `${USE}<a/>`,
    'page.xsl': stylesheet('<xsl:import href="../private/notes"/>'),
  });
  symlinkSync('../private/notes', project.path('copied.txt'));
  const build = await project.build();
  const refusal = expect.stringContaining('"allow.read"');
  expect(problemsBySource(build)).toEqual(each(['named', 'imported', 'copied'], refusal));
  expect(build.stdout + build.stderr).not.toContain('hidden words');
});

test('a code frame does not show the file at a base URI that a stylesheet chose', async () => {
  const xslt = 'xmlns:xsl=&quot;http://www.w3.org/1999/XSL/Transform&quot; xsl:version=&quot;3.0&quot;';
  const expressions = {
    warning: "parse-xml('&lt;!DOCTYPE a SYSTEM &quot;urn:none&quot;>&lt;a/>')",
    malformed: "transform(map { 'stylesheet-text': '&lt;a', 'source-node': . })",
    invalid: `transform(map { 'stylesheet-text': '&lt;a ${xslt} b=&quot;{(}&quot;/>', 'source-node': . })`,
  };
  const files = Object.entries(pagesShowing(expressions)).map(([path, text]) => [
    path,
    text.replace('<xsl:template', '<xsl:template xml:base="../private/a.xml"'),
  ]);
  const build = await new Project({ ...OUTSIDE, ...Object.fromEntries(files) }).build();
  expect(problemsBySource(build)).toEqual({
    warning: expect.stringContaining('dtd-skipped: At line 1, column 1 of the text'),
    malformed: expect.stringContaining('At line 1, column 3 of the text'),
    invalid: expect.stringContaining('XPST0003'),
  });
  expect(build.stderr).not.toContain('hidden words');
});

test('packages, the folders of modules and what catalogs map may be read', async () => {
  const project = new Project({
    '../node_modules/words/a.xml': '<a>package</a>',
    '../theme/page.xsl': showing("document('words.xml')"),
    '../theme/words.xml': '<a>theme</a>',
    '../mapped/a.xml': '<a>mapped</a>',
    ...config({ catalogs: ['catalog.xml'] }),
    'catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <uri name="urn:tea" uri="../mapped/a.xml"/></catalog>`,
    'content/a-theme.xml': '<?xml-stylesheet href="../../theme/page.xsl"?><a/>',
    ...pagesShowing(
      {
        package: "doc('../../node_modules/words/a.xml')",
        mapped: "doc('urn:tea')",
        'other-theme': "doc-available('../../theme/words.xml')",
      },
      'content/',
    ),
  });
  expect((await project.build(['--jobs', '1'])).diagnostics).toEqual([]);
  expect(project.tree()).toEqual({
    'a-theme.html': 'theme',
    'package.html': 'package',
    'mapped.html': 'mapped',
    'other-theme.html': 'false',
  });
});

test('a remote read needs an allowed host, and so does each redirect', async () => {
  const other = await startServer({ '/a.xml': { body: '<a>other</a>' } });
  const first = await startServer({
    '/a.xml': { body: '<a>first</a>' },
    '/moved': { status: 302, headers: { location: `${other.origin}/a.xml` } },
  });
  const project = new Project({
    ...pagesShowing({ direct: `doc('${first.origin}/a.xml')`, moved: `doc('${first.origin}/moved')` }),
    'entity.xml': `${USE}<!DOCTYPE a [<!ENTITY e SYSTEM "${first.origin}/a.xml">]><a>&e;</a>`,
    'page.xsl': showing('.'),
  });
  const naming = ({ host }) => expect.stringContaining(`add "${host}" to "allow.hosts"`);
  expect(problemsBySource(await project.build())).toEqual(each(['direct', 'moved', 'entity'], naming(first)));
  expect(await first.takeRequests()).toEqual([]);

  expect(problemsBySource(await project.build(['--allow-host', first.host]))).toEqual({
    moved: naming(other),
  });
  expect(await other.takeRequests()).toEqual([]);

  await project.build(['--allow-host', first.host, '--allow-host', other.host]);
  expect(project.tree()).toMatchObject({
    'direct.html': 'first',
    'entity.html': 'first',
    'moved.html': 'other',
  });
});

test('a DTD is not fetched even from an allowed host, and its named characters resolve', async () => {
  const server = await startServer({ '/a.dtd': { body: '' } });
  const project = new Project({
    'a.xml': `${USE}<!DOCTYPE a SYSTEM "${server.origin}/a.dtd"><a>&eacute;&mdash;&agr;&darr2;</a>`,
    'page.xsl': showing('.'),
  });
  const build = await project.build(['--allow-host', server.host]);
  expect(problemsBySource(build)).toEqual({ a: expect.stringMatching(/dtd-skipped.*XML catalog/) });
  expect(project.read('dist/a.html')).toBe('é—α⇊');
  expect(await server.takeRequests()).toEqual([]);
});

test('environment variables are hidden unless allowed', async () => {
  const project = new Project(
    pagesShowing({ a: "'[' || environment-variable('TEA') || ']', available-environment-variables()" }),
  );
  const env = { TEA: 'green', TOKEN: 'secret' };
  await project.build([], { env });
  expect(project.read('dist/a.html')).toBe('[]');
  await project.build(['--allow-env', 'TEA'], { env });
  expect(project.read('dist/a.html')).toBe('[green] TEA');
});

function projectThatWrites(hrefs: string[]) {
  const pages = hrefs.flatMap((href, at) => [
    [`${at}.xml`, `<?xml-stylesheet href="${at}.xsl"?><a/>`],
    [
      `${at}.xsl`,
      stylesheet(`<xsl:template match="/"><xsl:result-document href="${href}"/></xsl:template>`, '3.0'),
    ],
  ]);
  return new Project({ ...OUTSIDE, ...Object.fromEntries(pages), 'a.txt': 'mine' });
}

test('writes outside the output folder are refused', async () => {
  const hrefs = ['../a.txt', '%2e%2e/a.txt', '/../a.txt', 'x/..%2F..%2Fa.txt', "{resolve-uri('a.txt')}"];
  const project = projectThatWrites(hrefs);
  const { status, diagnostics } = await project.build();
  expect([status, diagnostics.map(({ code }) => code)]).toEqual([1, hrefs.map(() => 'output-outside')]);
  expect(project.read('a.txt')).toBe('mine');
});

test('so is a write through a link', async () => {
  const project = projectThatWrites(['link/b.xml']);
  mkdirSync(project.path('dist'));
  symlinkSync('../../private', project.path('dist/link'));
  expect(await project.build()).toMatchObject({ status: 1, diagnostics: [{ code: 'output-outside' }] });
  expect(project.exists('../private/b.xml')).toBe(false);
});

test('a page replaces a link at its own path, and not what that leads to', async () => {
  const project = new Project({ ...OUTSIDE, ...pagesShowing({ a: "'page'" }) });
  mkdirSync(project.path('dist'));
  symlinkSync('../../private/a.xml', project.path('dist/a.html'));
  await project.build();
  expect(project.read('dist/a.html')).toBe('page');
  expect(project.read('../private/a.xml')).toBe(OUTSIDE['../private/a.xml']);
});

test('transform is as open as xsltproc', async () => {
  const server = await startServer({ '/a.xml': { body: '<a>remote</a>' } });
  const project = new Project({
    ...OUTSIDE,
    ...pagesShowing({
      a: `doc('../private/a.xml'), doc('${server.origin}/a.xml'), environment-variable('TEA')`,
    }),
  });
  await project.run(['transform', '-o', '../private/b.txt', 'a.xsl', 'a.xml'], { env: { TEA: 'green' } });
  expect(project.read('../private/b.txt')).toBe('hidden words remote green');
});
