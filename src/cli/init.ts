import { resolve } from 'node:path';
import { fail } from '../diagnostics/error.js';
import { counted } from '../diagnostics/plural.js';
import { DOCBOOK_HELP } from '../site/docbook.js';
import { createSite, STARTERS } from '../site/starters.js';
import { readArguments } from './arguments.js';
import { printAnswer } from './printer.js';

const choices = Object.entries(STARTERS).map(([name, summary]) => `  ${name.padEnd(9)}${summary}`);

export const usage = `Usage: treepress init [DIR] --template NAME

Starts a site in DIR, or in this folder. It never overwrites a file. The starters are:

${choices.join('\n')}`;

export async function run(args: string[]): Promise<number> {
  const { options, positional: folder = '.' } = readArguments(args, { template: 'text' });
  const { template } = options;
  if (template === undefined) fail('usage', `Choose a starter with --template:\n${choices.join('\n')}`);
  const { written, kept, install } = createSite(resolve(folder), template);

  printAnswer(`Wrote the ${template} starter (${counted(written.length, 'file')}) to ${resolve(folder)}`);
  if (kept.length > 0) printAnswer(`Left as they were: ${kept.join(', ')}`);
  printAnswer('');
  if (template === 'docbook') printAnswer(`${DOCBOOK_HELP}\n`);
  const steps: string[] = [];
  if (resolve(folder) !== process.cwd()) {
    steps.push(/^[\w./-]+$/.test(folder) ? `cd ${folder}` : `cd "${folder}"`);
  }
  if (install) steps.push(install);
  steps.push(
    'npx treepress dev     # preview the site as you edit',
    'npx treepress build   # write it to dist/',
  );
  printAnswer(`Next steps:\n\n${steps.map((step) => `  ${step}`).join('\n')}`);
  return 0;
}
