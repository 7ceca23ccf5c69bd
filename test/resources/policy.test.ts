import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AccessPolicy } from '../../src/resources/policy.js';
import { DocumentFolder, problemOf } from '../support/documents.js';
import { stylesheet } from '../support/project.js';

const REFUSED = /read-refused: .*outside the folders.*"allow.read"/;

function confined(files = {}, options = {}) {
  const outside = { '../private/a.xml': '<a>private</a>', '../project-2/a.xml': '<a/>' };
  return new DocumentFolder({ ...outside, ...files }, { allow: {}, xinclude: true, ...options });
}

test.each(['../private/a.xml', '%2e%2e/private/a.xml', '../project-2/a.xml', '../private/gone.xml'])(
  '%s is refused',
  (reference) => expect(confined().problem(reference)).toMatch(REFUSED),
);

test.each([
  '<!DOCTYPE a [<!ENTITY e SYSTEM "../private/a.xml">]><a>&e;</a>',
  '<!DOCTYPE a [<!ENTITY % e SYSTEM "../private/a.xml">%e;]><a/>',
  '<!DOCTYPE a SYSTEM "../private/a.xml"><a/>',
  '<a xml:base="../private/"><include xmlns="http://www.w3.org/2001/XInclude" href="a.xml"><fallback/></include></a>',
  '<a><include xmlns="http://www.w3.org/2001/XInclude" href="../private/a.xml" parse="text"/></a>',
])('%s is refused where it stands', (content) => {
  expect(confined({ 'a.xml': content }).problem('a.xml')).toMatch(/^a.xml:1:\d+ read-refused/);
});

test('links do not lead out', () => {
  const folder = confined({ 'b.xml': '<b/>' });
  symlinkSync('../private/a.xml', folder.path('file.xml'));
  symlinkSync('../private', folder.path('folder'));
  symlinkSync('b.xml', folder.path('inner.xml'));
  expect(folder.problem('file.xml')).toMatch(REFUSED);
  expect(folder.problem('folder/a.xml')).toMatch(REFUSED);
  expect(problemOf(() => folder.documents.list(folder.uri('?recurse=yes')))).toMatch(REFUSED);
  expect(folder.show('inner.xml')).toBe('<b></b>');
});

test('allow.read opens a folder', () => {
  expect(confined({}, { allow: { read: ['../private'] } }).show('../private/a.xml')).toBe('<a>private</a>');
});

test('installed packages may be read, linked ones too', () => {
  const folder = confined({ '../node_modules/theme/a.xml': '<a/>' });
  mkdirSync(folder.path('node_modules'));
  symlinkSync('../../project-2', folder.path('node_modules/linked'));
  expect(folder.show('../node_modules/theme/a.xml')).toBe('<a></a>');
  expect(folder.show('node_modules/linked/a.xml')).toBe('<a></a>');
});

test('a stylesheet module opens its folder, and any other file does not', () => {
  const folder = confined({ '../theme/a.xsl': stylesheet(''), '../theme/words.xml': '<words/>' });
  expect(folder.problem('../private/a.xml', { role: 'stylesheet' })).toMatch(REFUSED);
  expect(folder.problem('../theme/words.xml')).toMatch(REFUSED);
  folder.load('../theme/a.xsl', { role: 'stylesheet' });
  expect(folder.show('../theme/words.xml')).toBe('<words></words>');
  expect(folder.problem('../private/a.xml')).toMatch(REFUSED);
});

test('a file that only mentions XSLT is no module', () => {
  const mention = 'http://www.w3.org/1999/XSL/Transform';
  const folder = confined({ '../private/notes': `see ${mention}`, '../private/b.xml': `<b>${mention}</b>` });
  expect(folder.problem('../private/notes', { role: 'stylesheet' })).toMatch(REFUSED);
  expect(folder.problem('../private/b.xml', { role: 'stylesheet' })).toMatch(REFUSED);
  expect(folder.problem('../private/a.xml')).toMatch(REFUSED);
});

test('a folder is open to the task that uses its module, whatever is cached', () => {
  const folder = confined({ '../theme/a.xsl': stylesheet(''), '../theme/words.xml': '<words/>' });
  const module = folder.load('../theme/a.xsl', { role: 'stylesheet' });
  folder.load('../theme/words.xml');
  folder.resources.grants.clear();
  expect(folder.problem('../theme/words.xml')).toMatch(REFUSED);
  expect(folder.load('../theme/a.xsl', { role: 'stylesheet' })).toBe(module);
  expect(folder.show('../theme/words.xml')).toBe('<words></words>');
});

test.each(['.env', '.env.local', '.npmrc', '.git/config'])('%s must be allowed by name', (path) => {
  const files = { [path]: '<a/>' };
  expect(confined(files).problem(path)).toMatch(/read-refused: .*credentials.*"allow.read"/);
  expect(confined(files, { allow: { read: [path] } }).show(path)).toBe('<a></a>');
});

test('a Windows share is refused by its name alone', () => {
  const policy = new AccessPolicy({ project: '.' });
  const problem = problemOf(() => policy.checkShare('file://other/share/a.xml', '\\\\other\\share\\a.xml'));
  expect(problem).toMatch(/read-refused: .*on a share.*"allow.read"/);
});

test('what a catalog maps may be read, but not what lies above it', () => {
  const catalog = `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <rewriteURI uriStartString="urn:tea:" rewritePrefix="../project-2/"/></catalog>`;
  const folder = confined({ 'catalog.xml': catalog }, { catalogs: ['catalog.xml'] });
  expect(folder.show('urn:tea:a.xml')).toBe('<a></a>');
  expect(folder.problem('urn:tea:%2e%2e/private/a.xml')).toContain('read-failed');
  expect(folder.problem('../private/a.xml')).toMatch(REFUSED);
});
