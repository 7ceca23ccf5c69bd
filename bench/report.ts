/** Findings as Markdown, for the terminal and for the manual. */
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import type { Findings, Table, Target } from './benchmark.js';

const PAGE = fileURLToPath(new URL('../docs/performance.md', import.meta.url));

export function figure(value: number | undefined, unit = ''): string {
  if (value === undefined) return '–';
  const digits = Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return `${value.toLocaleString('en', digits)}${unit.length === 0 || unit === '×' ? '' : ' '}${unit}`;
}

function markdownTable({ head, rows }: Table): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function targetRow({ what, measured, unit, bound }: Target): string[] {
  const [wording, holds] =
    'least' in bound
      ? [`at least ${figure(bound.least, unit)}`, measured! >= bound.least]
      : [`at most ${figure(bound.most, unit)}`, measured! <= bound.most];
  return [what, figure(measured, unit), wording, holds ? 'yes' : '**no**'];
}

function machine(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${memory}, Node ${process.versions.node}`;
}

async function formatted(markdown: string): Promise<string> {
  return format(markdown, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

export function markdownOf({ targets, tables, notes = [] }: Findings, runs: number): Promise<string> {
  const rows = targets.filter(({ measured }) => measured !== undefined).map(targetRow);
  const aims = rows.length > 0 ? [{ head: ['Figure', 'Measured', 'Target', 'Met'], rows }] : [];
  const method = `Measured with \`--runs ${runs}\` on ${machine()}.`;
  return formatted([...[...aims, ...tables].map(markdownTable), ...notes, method].join('\n\n'));
}

/** Replaces what stands between a benchmark's two comments in the page. */
export function writeToManual(name: string, markdown: string): void {
  const page = readFileSync(PAGE, 'utf8');
  const section = new RegExp(`(<!-- bench: ${name} -->\n).*?(<!-- end -->)`, 's');
  if (!section.test(page)) throw new Error(`${PAGE} has no place for the figures of "${name}".`);
  writeFileSync(
    PAGE,
    page.replace(section, (_, start: string, end: string) => `${start}\n${markdown}\n${end}`),
  );
}
