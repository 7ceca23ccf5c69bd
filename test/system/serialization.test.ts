import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { SerializationParameters } from '../../src/serialize/parameters.js';
import { serialized } from '../serialize/support.js';
import { Project } from '../support/project.js';

const NAMES = [
  'div',
  'p',
  'pre',
  'b',
  'a',
  'ul',
  'li',
  'table',
  'td',
  'section',
  'script',
  'br',
  'hr',
  'other',
];

const attributes = fc
  .subarray([
    ' href="a b/é?x&amp;y"',
    ' title="&quot;&lt;é"',
    ' checked="checked"',
    ' name="n"',
    ' lang="en"',
  ])
  .map((chosen) => chosen.join(''));
const text = fc.constantFrom('word', ' ', '\n', 'é&amp;&lt;&gt;', '\u00A0');

const { element } = fc.letrec<{ element: string; content: string }>((tie) => ({
  element: fc.tuple(fc.constantFrom(...NAMES), attributes, tie('content')).map(([name, rest, content]) => {
    return `<${name}${rest}>${name === 'script' ? 'if (a) b();' : content}</${name}>`;
  }),
  content: fc
    .array(fc.oneof({ maxDepth: 4 }, text, fc.constant('<!--c-->'), tie('element'), tie('element')), {
      maxLength: 3,
    })
    .map((parts) => parts.join('')),
}));

const XHTML = '-//W3C//DTD XHTML 1.0 Strict//EN';

test.each<[string, SerializationParameters]>([
  ['method="html"', { method: 'html' }],
  ['method="html" indent="no" version="4.01"', { method: 'html', indent: false, version: '4.01' }],
  ['method="xml"', { method: 'xml' }],
  ['method="xml" indent="yes"', { method: 'xml', indent: true }],
  [
    `method="xml" doctype-public="${XHTML}" doctype-system="s"`,
    { method: 'xml', doctypePublic: XHTML, doctypeSystem: 's' },
  ],
])('XSLT 1.0 mode writes what xsltproc does for %s', (settings, parameters) => {
  const body = fc.sample(element, { numRuns: 150, seed: 1 }).join('');
  const page = `<html><head><title>t</title></head><body>${body}</body></html>`;
  const project = new Project({
    'in.xml': page,
    'copy.xsl': `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:output encoding="UTF-8" ${settings}/>
      <xsl:template match="/"><xsl:copy-of select="."/></xsl:template>
    </xsl:stylesheet>`,
  });
  const expected = execFileSync('xsltproc', ['--nonet', 'copy.xsl', 'in.xml'], {
    cwd: project.root,
    encoding: 'utf8',
  });
  const actual = serialized(page, { ...parameters, encoding: 'UTF-8', xslt10: true });
  expect(actual.split('<')).toEqual(expected.split('<'));
});
