import { fail } from '../diagnostics/error.js';
import { harmlessLine } from '../diagnostics/harmless.js';
import { displayLocation, displayUri } from '../diagnostics/location.js';
import type { Read } from '../resources/reads.js';
import { explain, type Explanation } from '../site/explain.js';
import { FACTS } from '../site/site-facts.js';
import type { Reason } from '../site/state/graph.js';
import { readArguments } from './arguments.js';
import { printAnswer } from './printer.js';

export const usage = `Usage: treepress explain OUTPUT [options]

Says what made a file of the site, what that read, and why it last ran.

  --dir DIR  The project, if it is not this folder
  --out DIR  The output folder, if the build was given one`;

const REASONS: Readonly<Record<Exclude<Reason, `read ${string}`>, string>> = {
  first: 'there was no earlier build to reuse',
  new: 'it was new, or had failed before',
  release: 'another release of treepress had made the last build',
  settings: 'the config or the options changed',
  rule: 'its stylesheet or parameters were set differently',
  stage: 'the stage before it gave another result',
  pages: 'the pages changed',
  failed: 'it had failed before',
};

const FACT_NAMES = new Map([
  [FACTS.clock, 'the clock'],
  [FACTS.environment, 'the environment'],
  [FACTS.location, 'the place of the project'],
  [FACTS.sourceExtensions, 'the kinds of source that links can name'],
]);

function nameOf(uri: string): string {
  if (uri.startsWith(FACTS.pageOf)) return `the address of ${uri.slice(FACTS.pageOf.length)}`;
  if (uri.startsWith(FACTS.fileOf)) return `the origin of ${uri.slice(FACTS.fileOf.length)}`;
  return FACT_NAMES.get(uri) ?? displayUri(uri, process.cwd());
}

function describeRead({ uri, kind, failure }: Read): string {
  let description = nameOf(uri);
  if (kind === 'listing') description += ' (listing)';
  if (failure) description += failure === 'policy' ? ' (refused)' : ' (not found)';
  return description;
}

function rowsOf(explanation: Explanation): [label: string, values: string[]][] {
  const { kind, source, rule, stylesheets, origin, reads, reason } = explanation;
  const folder = process.cwd();
  const asker = rule?.index === null ? 'the xml-stylesheet instruction' : `pages[${rule?.index}]`;
  const why = reason.startsWith('read ')
    ? `${nameOf(reason.slice('read '.length))} changed`
    : REASONS[reason as keyof typeof REASONS];
  return [
    [kind === 'copy' ? 'Copy of' : 'Source', source === null ? [] : [nameOf(source)]],
    ['Made by', kind === 'search' ? ['"search" in the config'] : []],
    ['Rule', rule ? [`${asker} at ${displayLocation(rule.location, folder)}`] : []],
    ['Stylesheet', stylesheets.map(nameOf)],
    ['Instruction', origin ? [displayLocation(origin, folder)] : []],
    ['Last ran', [`because ${why}`]],
    ['Read', reads.filter(({ uri }) => uri !== FACTS.sourceExtensions).map(describeRead)],
  ];
}

export async function run(args: string[]): Promise<number> {
  const { options, positional: output } = readArguments(args, { dir: 'text', out: 'text' });
  if (output === undefined) {
    fail('usage', 'Name a file of the site, as in "treepress explain index.html".');
  }
  const explanation = await explain(output, options);
  const lines = rowsOf(explanation).flatMap(([label, values]) =>
    values.map((value, index) => `  ${(index === 0 ? label : '').padEnd(13)}${value}`),
  );
  printAnswer([explanation.path, ...lines].map(harmlessLine).join('\n'));
  return 0;
}
