import { createRequire } from 'node:module';
import { diagnosticsOf } from '../diagnostics/collect.js';
import { printAnswer, printDiagnostics } from './printer.js';

export interface Command {
  /** What `--help` prints. */
  readonly usage: string;
  /** Gives the exit code. A `DiagnosticError` that it throws is printed, and the code is then 1. */
  run(args: string[]): Promise<number>;
}

/** Runs a command, and sets the exit code. */
export async function runCommand(command: Command, args: string[]): Promise<void> {
  try {
    if (args[0] === '--version' || args[0] === '-V') {
      printAnswer(`treepress ${createRequire(import.meta.url)('../package.json').version}`);
    } else if (args[0] === '-h' || args.includes('--help')) {
      printAnswer(command.usage);
    } else {
      process.exitCode = await command.run(args);
    }
  } catch (error) {
    printDiagnostics(diagnosticsOf(error));
    process.exitCode = 1;
  }
}
