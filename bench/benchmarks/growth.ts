/** Builds of one source at two sizes, ten times apart. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Settings, Target } from '../benchmark.js';
import { timeInTurn, usageTable, type Result } from '../processes.js';
import { TREEPRESS } from '../tools.js';

interface Workload {
  readonly name: string;
  /** The smaller of the two. */
  readonly size: number;
  readonly entriesPerUnit: number;
  readonly pagesPerEntry: number;
  /** What the stylesheet makes of an entry, which includes one `section`. */
  readonly body: string;
}

function entry(index: number): string {
  return `  <entry id="e${index}" group="g${index % 100}">
    <title>Entry number ${index}</title>
    <p>Some text with <em>emphasis</em> &amp; an entity, about as long as a short paragraph in a manual.</p>
  </entry>\n`;
}

const WORKLOADS: readonly Workload[] = [
  {
    name: 'MB of source',
    size: 10,
    entriesPerUnit: Math.round(1e6 / entry(100_000).length),
    pagesPerEntry: 0,
    body: '<section id="{@id}"><h2><xsl:value-of select="title"/></h2><xsl:copy-of select="p"/></section>',
  },
  {
    name: 'siblings',
    size: 10_000,
    entriesPerUnit: 1,
    pagesPerEntry: 0,
    body: `<section>
      <xsl:number/>, <xsl:number level="any"/> of <xsl:value-of select="last()"/>
      <xsl:value-of select="preceding-sibling::entry[1]/@id"/><xsl:value-of select="following::title[1]"/>
      <xsl:if test="generate-id() = generate-id(key('group', @group)[1])">first</xsl:if>
      <xsl:value-of select="//entry[@id = current()/@id]/title"/>
    </section>`,
  },
  {
    name: 'pages',
    size: 5000,
    entriesPerUnit: 1,
    pagesPerEntry: 1,
    body: `<section/><exsl:document href="{@group}/{@id}.html" method="html">
      <html><title><xsl:value-of select="title"/></title><xsl:copy-of select="p"/><a href="../index.html">Up</a></html>
    </exsl:document>`,
  },
];

function writeSite(folder: string, body: string, count: number): void {
  const entries = Array.from({ length: count }, (_, index) => entry(index)).join('');
  writeFileSync(join(folder, 'index.xml'), `<?xml-stylesheet href="page.xsl"?><list>\n${entries}</list>`);
  writeFileSync(
    join(folder, 'page.xsl'),
    `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
      xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl">
      <xsl:key name="group" match="entry" use="@group"/>
      <xsl:template match="/list"><html><xsl:apply-templates select="entry"/></html></xsl:template>
      <xsl:template match="entry">${body}</xsl:template>
    </xsl:stylesheet>`,
  );
}

function measure(workload: Workload, size: number, settings: Settings): Result {
  const count = size * workload.entriesPerUnit;
  const command = (folder: string) => {
    writeSite(folder, workload.body, count);
    return [...TREEPRESS, 'build', '--strict'] as const;
  };
  const [result] = timeInTurn([{ name: 'treepress', command }], settings);
  const site = join(result.out, 'dist');
  const sections = readFileSync(join(site, 'index.html'), 'utf8').split('<section').length - 1;
  const pages = readdirSync(site, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.html'),
  );
  if (sections !== count || pages.length !== 1 + count * workload.pagesPerEntry) {
    throw new Error(`${count} entries gave ${sections} sections and ${pages.length} pages.`);
  }
  return result;
}

export const growth: Benchmark = (settings) => {
  const targets: Target[] = [];
  const works: Record<string, Result[]> = {};
  for (const workload of WORKLOADS) {
    const sizes = [workload.size, workload.size * 10];
    const [small, large] = sizes.map((size) => measure(workload, size, settings));
    const [few, many] = sizes.map((size) => `${size.toLocaleString('en')} ${workload.name}`);
    Object.assign(works, { [few]: [small], [many]: [large] });
    const bounded = { unit: '×', bound: { most: 12 } };
    targets.push(
      { what: `Time for ${many}, against a tenth`, measured: large.seconds / small.seconds, ...bounded },
      { what: 'Memory for the same', measured: large.megabytes / small.megabytes, ...bounded },
    );
  }
  return { targets, tables: [usageTable(works)] };
};
