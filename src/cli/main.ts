#!/usr/bin/env node
import { createRequire } from 'node:module';
import { diagnosticsOf } from '../diagnostics/collect.js';
import { fail } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { printAnswer, printDiagnostics, printMessage } from './printer.js';

interface Command {
  /** What `--help` prints. */
  readonly usage: string;
  /** Gives the exit code. A `DiagnosticError` that it throws is printed, and the code is then 1. */
  run(args: string[]): Promise<number>;
}

/** Each command is loaded on demand, so that it pays only for what it uses. */
const COMMANDS: Readonly<Record<string, { summary: string; load(): Promise<Command> }>> = {
  build: { summary: 'Build a site', load: () => import('./build.js') },
  dev: { summary: 'Preview a site, and follow every change', load: () => import('./dev.js') },
  init: { summary: 'Start a site from a starter', load: () => import('./init.js') },
  explain: { summary: 'Say what made a file of the site', load: () => import('./explain.js') },
  transform: { summary: 'Apply one stylesheet, as xsltproc does', load: () => import('./transform.js') },
};

function overview(): string {
  const rows = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(11)}${summary}`);
  return `Usage: treepress COMMAND [options]\n\n${rows.join('\n')}\n\nAdd --help to a command to see its options.`;
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    printMessage(overview());
    return 1;
  }
  if (name === '--help' || name === '-h' || name === 'help') {
    printAnswer(overview());
    return 0;
  }
  if (name === '--version' || name === '-V' || args[0] === '--version' || args[0] === '-V') {
    printAnswer(`treepress ${createRequire(import.meta.url)('../package.json').version}`);
    return 0;
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    fail('usage', `There is no command "${name}".`, {
      remedy: didYouMean(name, Object.keys(COMMANDS)) ?? 'Run treepress --help to see the commands.',
    });
  }
  const command = await COMMANDS[name].load();
  if (args[0] !== '-h' && !args.includes('--help')) return command.run(args);
  printAnswer(command.usage);
  return 0;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  printDiagnostics(diagnosticsOf(error));
  process.exitCode = 1;
}
