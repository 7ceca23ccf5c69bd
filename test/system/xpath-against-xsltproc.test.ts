import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { parseXml } from '../../src/xml/parse.js';
import { compileXPath } from '../../src/xpath/evaluate.js';
import { itemsOf, type Sequence } from '../../src/xpath/values/items.js';
import { compound10, documents, nested, search, type Expressions } from '../properties/generators.js';
import { namespaces } from '../support/xpath.js';

const folder = mkdtempSync(join(tmpdir(), 'treepress-xpath-'));
afterAll(() => rmSync(folder, { recursive: true }));

const CONTEXTS = '/ | /* | /*/node() | (//*/*/*)[last()]';
const NODE_NAME = "concat(../@n, '/', name(), '/', count(preceding-sibling::node()), ' ')";
const escaped = (expression: string) => expression.replaceAll('<', '&lt;');

/** For each expression, a line with its value for each context node. */
function xsltproc(xml: string, type: keyof Expressions, expressions: string[]): string[][] {
  const show = (expression: string) =>
    type === 'nodes'
      ? `<xsl:for-each select="${escaped(expression)}"><xsl:value-of select="${NODE_NAME}"/></xsl:for-each>`
      : `<xsl:value-of select="${escaped(expression)}"/>`;
  const lines = expressions.map(
    (expression) =>
      `<xsl:for-each select="${CONTEXTS}">${show(expression)};</xsl:for-each><xsl:text>\n</xsl:text>`,
  );
  const stylesheet = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:p="urn:p">
    <xsl:output method="text"/>
    <xsl:variable name="nodes" select="//*[@k]"/>
    <xsl:variable name="text" select="'2'"/>
    <xsl:variable name="number" select="2"/>
    <xsl:template match="/">${lines.join('')}</xsl:template>
  </xsl:stylesheet>`;
  const file = join(folder, 'main.xsl');
  writeFileSync(file, stylesheet);
  const output = execFileSync('xsltproc', ['--nonet', file, '-'], {
    input: xml,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  return output
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split(';').slice(0, -1));
}

function treepress(xml: string, type: keyof Expressions, expressions: string[]): string[][] {
  const item = parseXml(xml);
  const variables = new Map<string, Sequence>([
    ['nodes', compileXPath('//*[@k]')(item)],
    ['text', '2'],
    ['number', 2],
  ]);
  const options = { compatible: true, xslt10: true, variables, namespaces: namespaces.with('p', 'urn:p') };
  return expressions.map((expression) => {
    const shown = type === 'nodes' ? `string-join((${expression}) ! ${NODE_NAME})` : `string(${expression})`;
    return itemsOf(compileXPath(`(${CONTEXTS}) ! ${shown}`, options)(item)) as string[];
  });
}

/** libxml2 leaves an element's descendants off the following axis of its attributes. */
const isFair = (expression: string) => !/@.*following::/.test(expression);

/** xsltproc writes at most 15 digits, some of them as an exponent. */
const rounded = (values: string[]) => values.map((value) => Number(value).toPrecision(10));

test.each(['nodes', 'number', 'string', 'boolean'] as const)(
  'expressions of type %s agree with xsltproc',
  (type) => {
    const { seed, numRuns } = search(8);
    const comparable = (values: string[]) => (type === 'number' ? rounded(values) : values).join(';');
    // libxml2 sorts the text after an element ahead of that element's descendants, so there is no such text.
    const differences = fc.sample(documents(4, true), { seed, numRuns }).flatMap((xml, run) => {
      const expressions = fc.sample(nested(2 + (run % 2), compound10)[type].filter(isFair), {
        seed: seed * 1000 + run,
        numRuns: 200,
        unbiased: true,
      });
      const theirs = xsltproc(xml, type, expressions).map(comparable);
      const ours = treepress(xml, type, expressions).map(comparable);
      return expressions
        .map((expression, index) => ({ expression, xml, theirs: theirs[index], ours: ours[index] }))
        .filter((result) => result.ours !== result.theirs);
    });
    const shortest = differences.sort((a, b) => a.expression.length - b.expression.length).slice(0, 5);
    expect(shortest, `${differences.length} differences`).toEqual([]);
  },
);
