import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Project, stylesheet } from '../support/project.js';
import { config, USE } from './support.js';

// Work in the square of these sizes would take many minutes, and meet the limit on time.
const LIMITS = config({ limits: { time: 60 } });

function list(count: number) {
  const items = Array.from({ length: count }, (_, index) => `<i id="${index + 1}" group="${index % 10}"/>`);
  return `${USE}<list>${items.join('\n')}</list>`;
}

test('100,000 siblings are numbered, looked up and related in linear time', async () => {
  const project = new Project({
    ...LIMITS,
    'content/a.xml': list(100_000),
    'content/page.xsl': stylesheet(`<xsl:output method="text"/>
      <xsl:key name="group" match="i" use="@group"/>
      <xsl:template match="i[last()]">.</xsl:template>
      <xsl:template match="i">
        <xsl:number/>,<xsl:number level="any" format="1,"/>
        <xsl:value-of select="concat(preceding-sibling::i[1]/@id, ',', following::i[1]/@id, ',',
          key('group', @group)[1]/@id, ',', //i[@id = current()/@id]/@group)"/>
      </xsl:template>`),
  });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.read('dist/a.html').split('\n').slice(-2)).toEqual(['99999,99999,99998,100000,9,8', '.']);
});

test('one transform writes thousands of pages', async () => {
  const project = new Project({
    ...LIMITS,
    'content/a.xml': list(5000),
    'content/page.xsl': stylesheet(
      `<xsl:template match="i">
        <xsl:result-document href="pages/{@id}.txt" method="text"><xsl:number/></xsl:result-document>
      </xsl:template>`,
      '2.0',
    ),
  });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(readdirSync(project.path('dist/pages'))).toHaveLength(5000);
  expect(project.read('dist/pages/5000.txt')).toBe('5000');
});
