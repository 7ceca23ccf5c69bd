import { readFileSync, writeFileSync } from 'node:fs';
import { caseId } from './known-failures.js';
import { isFailure, STATUSES, type CaseResult } from './model.js';

const HEADINGS = ['Cases', 'Pass', 'Wrong result', 'Wrong error code', 'Crash', 'Not run', 'Pass rate'];

type Group = [label: string, results: readonly CaseResult[]];

function groupBy(results: readonly CaseResult[], keyOf: (result: CaseResult) => string | undefined): Group[] {
  const groups = new Map<string, CaseResult[]>();
  for (const result of results) {
    const key = keyOf(result);
    if (key !== undefined) (groups.get(key) ?? groups.set(key, []).get(key)!).push(result);
  }
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** The rate is of the cases that ran, and is rounded down. */
function row([label, results]: Group): string[] {
  const counts = STATUSES.map((status) => results.filter((result) => result.status === status).length);
  const ran = results.filter(({ status }) => status !== 'not run').length;
  const rate = ran === 0 ? '-' : `${(Math.floor((counts[0] * 1000) / ran) / 10).toFixed(1)}%`;
  return [label, ...counts.map(String), rate];
}

function totals(suite: string, results: readonly CaseResult[]): string[][] {
  const levels = groupBy(results, ({ level }) => level && `${suite} ${level}`);
  return [...levels, [suite, results] satisfies Group].map(row);
}

function reasonsNotRun(results: readonly CaseResult[]): string[][] {
  return groupBy(results, ({ status, reason }) => (status === 'not run' ? reason : undefined))
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([reason, group]) => [reason, String(group.length)]);
}

function aligned(rows: readonly string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const pad = (cell: string, column: number) =>
    column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]);
  return rows.map((cells) => cells.map(pad).join('  ')).join('\n');
}

export function describeCase(result: CaseResult, verbose: boolean): string {
  const line = `${caseId(result)}: ${result.status}: ${result.reason}`;
  if (!verbose) return `${line.split('\n')[0].slice(0, 260)}  [${result.files[0]}]`;
  return [line, result.details, ...result.files].filter(Boolean).join('\n').replaceAll('\n', '\n    ');
}

/** Totals by level, and by set for the sets that have failures, or for all. */
export function summary(suite: string, results: readonly CaseResult[], everything: boolean): string {
  const sets = groupBy(results, ({ set }) => set).filter(([, group]) => everything || group.some(isFailure));
  const table = aligned([HEADINGS, ...sets.map(row), ...totals(suite, results)]);
  const reasons = reasonsNotRun(results);
  return everything && reasons.length > 0 ? `${aligned([['Not run', ''], ...reasons])}\n\n${table}` : table;
}

function markdownTable([headings, ...rows]: readonly string[][]): string {
  const rule = headings.map((_, column) => (column ? '--:' : '---'));
  return [headings, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Replaces what stands between `<!-- SUITE -->` and `<!-- /SUITE -->` in a Markdown page. */
export async function writeFigures(
  page: string,
  suite: string,
  results: readonly CaseResult[],
): Promise<void> {
  const marked = new RegExp(`(<!-- ${suite} -->).*(<!-- /${suite} -->)`, 's');
  const text = readFileSync(page, 'utf8');
  if (!marked.test(text)) throw new Error(`${page} has no place marked for ${suite}`);
  const tables = [markdownTable([HEADINGS, ...totals(suite, results)])];
  const reasons = reasonsNotRun(results);
  if (reasons.length > 0) tables.push(markdownTable([['Not run', 'Cases'], ...reasons]));
  const updated = text.replace(marked, (_, start, end) => [start, ...tables, end].join('\n\n'));
  const { format, resolveConfig } = await import('prettier');
  writeFileSync(page, await format(updated, { ...(await resolveConfig(page)), filepath: page }));
}
