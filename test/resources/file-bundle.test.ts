import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { bundleFiles, unbundleFiles } from '../../src/resources/file-bundle.js';
import { AccessPolicy } from '../../src/resources/policy.js';
import { Project } from '../support/project.js';

function bundled(project: Project, names: string[], goesOn = () => true) {
  const uris = names.map((name) => pathToFileURL(project.path(name)).href);
  const bundle = bundleFiles(uris, new AccessPolicy({ project: project.root }), goesOn);
  return unbundleFiles(bundle).map(({ uri, content }) => [names[uris.indexOf(uri)], String(content)]);
}

test('a bundle leaves out what is missing, too large or refused, and keeps the rest whole', () => {
  const project = new Project({
    a: 'one',
    empty: '',
    large: 'x'.repeat(2_000_000),
    'folder/b': 'two',
    '../secret': 'hidden',
  });
  symlinkSync(project.path('../secret'), project.path('link'));
  const names = ['a', 'missing', 'empty', 'large', 'folder', '../secret', 'link', 'folder/b'];
  expect(bundled(project, names)).toEqual([
    ['a', 'one'],
    ['empty', ''],
    ['folder/b', 'two'],
  ]);
});

test('a bundle ends as soon as it is wanted', () => {
  let left = 1;
  expect(bundled(new Project({ a: 'one', b: 'two' }), ['a', 'b'], () => left-- > 0)).toEqual([['a', 'one']]);
});
