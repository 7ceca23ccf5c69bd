import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { Project, readTree, REPOSITORY } from '../support/project.js';

const STYLESHEETS = '/usr/share/xml/docbook/stylesheet';
const SOURCES = readTree(join(REPOSITORY, 'test/system/docbook'));

/** Each processor has its own form of `generate-id()`. */
const GENERATED_ID = /\bid[mp]?\d+(n\d+)?\b/g;

/** The files of a folder, tag by tag. Generated ids are numbered across all, so links must still agree. */
function pagesIn(folder: string) {
  const ids: string[] = [];
  const renumber = (id: string) => `id-${ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1}`;
  return Object.fromEntries(
    Object.entries(readTree(folder, 'latin1')).map(([path, text]) => [
      path,
      text.replace(GENERATED_ID, renumber).split('<'),
    ]),
  );
}

function xsltproc(project: Project, args: string[]) {
  return promisify(execFile)('xsltproc', ['--nonet', '--xinclude', ...args], { cwd: project.root });
}

const PROFILE = ['--stringparam', 'profile.os', 'south'];

describe.each([
  ['docbook-xsl', 'handbook.xml', 'ground/beds/years/rotation.html'],
  ['docbook-xsl-ns', 'article.xml', 'mesures/chaleur.html'],
  // Each release converts the other's documents before it starts.
  ['docbook-xsl', 'article.xml', 'mesures/chaleur.html'],
  ['docbook-xsl-ns', 'handbook.xml', 'ground/beds/years/rotation.html'],
])('%s on %s writes what xsltproc does', (release, source, nestedPage) => {
  test.for([
    ['html/chunk.xsl', '', nestedPage],
    ['xhtml5/chunk.xsl', '', nestedPage.replace('rotation.html', 'rotation.xhtml')],
    ['html/docbook.xsl', 'all.html', 'all.html'],
    ['profiling/profile.xsl', 'south.xml', 'south.xml'],
  ])('with %s', async ([stylesheet, output, page]) => {
    const project = new Project({ ...SOURCES, 'theirs/.keep': '', 'ours/.keep': '' });
    const args = (folder: string) => [
      ...PROFILE,
      ...['--stringparam', 'use.id.as.filename', '1', '-o', `${folder}/${output}`],
      ...[join(STYLESHEETS, release, stylesheet), source],
    ];
    const [ours] = await Promise.all([
      project.run(['transform', '--nonet', '--xinclude', ...args('ours')]),
      xsltproc(project, args('theirs')),
    ]);
    expect(ours.status, ours.stderr).toBe(0);
    const expected = pagesIn(project.path('theirs'));
    expect(Object.keys(expected)).toContain(page);
    expect(pagesIn(project.path('ours'))).toEqual(expected);
  });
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
