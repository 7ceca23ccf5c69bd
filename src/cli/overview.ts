/** What answers when no command is named. */
import { fail } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { printAnswer, printMessage } from './printer.js';

const SUMMARIES = {
  build: 'Build a site',
  dev: 'Preview a site, and follow every change',
  init: 'Start a site from a starter',
  explain: 'Say what made a file of the site',
  transform: 'Apply one stylesheet, as xsltproc does',
};

const rows = Object.entries(SUMMARIES).map(([name, summary]) => `  ${name.padEnd(11)}${summary}`);

export const usage = `Usage: treepress COMMAND [options]

${rows.join('\n')}

Add --help to a command to see its options.`;

export async function run([name]: string[]): Promise<number> {
  if (name === undefined) {
    printMessage(usage);
    return 1;
  }
  if (name === 'help') {
    printAnswer(usage);
    return 0;
  }
  return fail('usage', `There is no command "${name}".`, {
    remedy: didYouMean(name, Object.keys(SUMMARIES)) ?? 'Run treepress --help to see the commands.',
  });
}
