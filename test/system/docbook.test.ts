import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Project, readTree, REPOSITORY } from '../support/project.js';

const STYLESHEETS = '/usr/share/xml/docbook/stylesheet';
const SOURCES = readTree(join(REPOSITORY, 'test/system/docbook'));

/** Each processor has its own form of `generate-id()`. */
const GENERATED_ID = /\bid[mp]?\d+(n\d+)?\b/g;

/** With no encoding declared, xsltproc writes references in attributes where UTF-8 would do. */
const HEX_REFERENCE = /&#x([\dA-F]{2,});/g;
const asUtf8 = (_: string, hex: string) =>
  Buffer.from(String.fromCodePoint(parseInt(hex, 16))).toString('latin1');

/** The files of a folder, tag by tag. Generated ids are numbered across all, so links must still agree. */
function pagesIn(folder: string) {
  const ids: string[] = [];
  const renumber = (id: string) => `id-${ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1}`;
  return Object.fromEntries(
    Object.entries(readTree(folder, 'latin1')).map(([path, text]) => [
      path,
      text.replace(GENERATED_ID, renumber).replace(HEX_REFERENCE, asUtf8).split('<'),
    ]),
  );
}

function xsltproc(project: Project, args: string[]) {
  return promisify(execFile)('xsltproc', ['--nonet', '--xinclude', ...args], { cwd: project.root });
}

const PROFILE = ['--stringparam', 'profile.os', 'south'];

const NESTED_PAGES: Record<string, string> = {
  'handbook.xml': 'ground/beds/years/rotation',
  'article.xml': 'mesures/chaleur',
};

const ofEveryKind = (release: string, source: string) =>
  ['html/chunk.xsl', 'xhtml5/chunk.xsl', 'html/docbook.xsl', 'profiling/profile.xsl'].map((stylesheet) => [
    `${release}/${stylesheet}`,
    source,
  ]);

test.for([
  ...ofEveryKind('docbook-xsl', 'handbook.xml'),
  ...ofEveryKind('docbook-xsl-ns', 'article.xml'),
  // Each release converts the other's documents before it starts.
  ['docbook-xsl/html/chunk.xsl', 'article.xml'],
  ['docbook-xsl-ns/html/chunk.xsl', 'handbook.xml'],
])('%s on %s writes what xsltproc does', async ([stylesheet, source]) => {
  const project = new Project({ ...SOURCES, 'theirs/.keep': '' });
  const isChunked = stylesheet.endsWith('chunk.xsl');
  const args = (folder: string) => [
    ...PROFILE,
    ...['--stringparam', 'use.id.as.filename', '1', '-o', `${folder}/${isChunked ? '' : 'whole.out'}`],
    ...[join(STYLESHEETS, stylesheet), source],
  ];
  const [ours] = await Promise.all([
    project.run(['transform', '--nonet', '--xinclude', ...args('ours')]),
    xsltproc(project, args('theirs')),
  ]);
  project.remove('theirs/.keep');
  expect(ours.status, ours.stderr).toBe(0);
  const expected = pagesIn(project.path('theirs'));
  const names = Object.keys(expected).map((path) => path.replace(/\.\w+$/, ''));
  expect(names).toContain(isChunked ? NESTED_PAGES[source] : 'whole');
  expect(pagesIn(project.path('ours'))).toEqual(expected);
});

test('a site profiles and chunks in one pipeline, with stylesheets imported by URL', async () => {
  const importing = (path: string) =>
    `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:import href="http://docbook.sourceforge.net/release/xsl/current/${path}"/>
    </xsl:stylesheet>`;
  const project = new Project({
    ...Object.fromEntries(Object.entries(SOURCES).map(([path, text]) => [`content/${path}`, text])),
    'theirs/.keep': '',
    'profile.xsl': importing('profiling/profile.xsl'),
    'chunk.xsl': importing('html/chunk.xsl'),
    'site.config.ts': `export default {
      xinclude: true,
      params: { 'profile.os': 'south' },
      pages: [{ match: 'handbook.xml', stylesheet: ['profile.xsl', 'chunk.xsl'], output: 'index.html' }],
    };`,
  });
  await xsltproc(project, [...PROFILE, '-o', 'south.xml', 'profile.xsl', 'content/handbook.xml']);
  await xsltproc(project, ['-o', 'theirs/', 'chunk.xsl', 'south.xml']);
  project.remove('theirs/.keep');
  const { status, stderr } = await project.build();
  expect(status, stderr).toBe(0);
  expect(project.read('dist/pr01.html')).toMatch(/^(?!.*Wait until May).*Start in March/s);
  expect(pagesIn(project.path('dist'))).toEqual(pagesIn(project.path('theirs')));
});
