import { diagnosticsOf, messageOf } from '../diagnostics/collect.js';
import { DiagnosticError } from '../diagnostics/error.js';
import { STACK_MEGABYTES } from '../diagnostics/exhaustion.js';
import { printBytes, printDiagnostics, printMessage } from './printer.js';
import { EXIT } from './transform/exit-codes.js';
import { Job, OutOfStack, type JobState, type Printout } from './transform/job.js';
import { readCommand, type TransformCommand } from './transform/options.js';

export const usage = `Usage: treepress transform [options] STYLESHEET [SOURCE...]

Applies a stylesheet to each source, as xsltproc does. A file named - is standard input.

  -o, --output FILE|DIR/    Write the result there and not to standard output
  --param NAME XPATH        Set a parameter to the value of an expression
  --stringparam NAME TEXT   Set a parameter to text
  --initial-template NAME   Start at a named template
  --initial-mode NAME       Start in a mode
  --package FILE            Let xsl:use-package find a library package
  --xinclude                Process XInclude in the sources
  --html                    Parse the sources as HTML
  --path "DIR DIR..."       Look there for files that are not found
  --nonet                   Read nothing from the network
  --novalid                 Leave external DTDs unread
  --noout                   Print no result
  --nowrite                 Write no file
  --nomkdir                 Make no folder
  --writesubtree DIR        Write only under DIR
  --document-mode MODE      When exsl:document writes: deferred or immediate
  --maxdepth N              Allow N templates and functions to run at once
  --maxparserdepth N        Allow elements to nest N deep
  --huge                    Lift the limits on the size of input and output
  --seed-rand N             Seed the random numbers
  --strict                  Make warnings errors
  --timing                  Print the time of each step
  --profile                 Print templates and functions by time`;

function print(printout: Printout): void {
  if ('bytes' in printout) printBytes(printout.bytes);
  else if ('message' in printout) printMessage(printout.message);
  else printDiagnostics(printout.diagnostics);
}

/** Starting a thread costs more than most transforms, so only one that has run out of stack gets it. */
async function continueWithLargeStack(state: JobState): Promise<number> {
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(new URL('./transform-worker.mjs', import.meta.url), {
    workerData: { ...state, hasLargeStack: true } satisfies JobState,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  return new Promise((resolve) => {
    worker.on('message', (sent: Printout | { status: number }) =>
      'status' in sent ? resolve(sent.status) : print(sent),
    );
    worker.on('error', (error) => {
      printDiagnostics([
        new DiagnosticError('worker-died', `The transform ended: ${messageOf(error)}.`).diagnostic,
      ]);
      resolve(EXIT.failed);
    });
  });
}

export async function run(args: string[]): Promise<number> {
  let command: TransformCommand;
  try {
    command = readCommand(args);
  } catch (error) {
    printDiagnostics(diagnosticsOf(error));
    return EXIT.unknownOption;
  }
  if (command.files.length === 0) {
    printMessage(usage);
    return EXIT.noArgument;
  }
  const standardInput = command.files.includes('-')
    ? await (await import('node:stream/consumers')).buffer(process.stdin)
    : undefined;
  const state: JobState = {
    command,
    standardInput,
    inputs: new Map(),
    done: 0,
    printed: 0,
    status: EXIT.success,
    hasLargeStack: false,
  };
  try {
    new Job(state, print).run();
    return state.status;
  } catch (error) {
    if (error instanceof OutOfStack) return continueWithLargeStack(state);
    throw error;
  }
}
