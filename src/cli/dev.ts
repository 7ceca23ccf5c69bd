import { spawn } from 'node:child_process';
import { isError } from '../diagnostics/collect.js';
import { counted } from '../diagnostics/plural.js';
import { dev } from '../preview/dev.js';
import type { BuildResult } from '../site/options.js';
import { readArguments } from './arguments.js';
import { printAnswer, printBuildFailure, printDiagnostics, printMessage } from './printer.js';
import { Progress } from './progress.js';
import { buildOptionsOf, SITE_OPTIONS, SITE_OPTIONS_HELP } from './site-options.js';

export const usage = `Usage: treepress dev [DIR] [options]

Builds the site in DIR, or in this folder, serves it, and follows every change. Ctrl-C stops it.

  --port N              Listen on this port (default: 4400, or the next that is free)
  --host H              Listen on this address (default: 127.0.0.1)
  --accept-host NAME    Answer to this host name too, besides localhost and addresses
  --open                Open the site in a browser
${SITE_OPTIONS_HELP}`;

const OPTIONS = {
  ...SITE_OPTIONS,
  port: 'number',
  host: 'text',
  'accept-host': 'list',
  open: 'flag',
} as const;

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer.exe' };

function openInBrowser(url: string): void {
  const command = process.env.BROWSER || (OPENERS[process.platform] ?? 'xdg-open');
  spawn(command, [url], { stdio: 'ignore', detached: true })
    .on('error', () => printMessage(`"${command}" could not open a browser. Set BROWSER to one that can.`))
    .unref();
}

/** Tells of each build what is news: a warning is printed when it appears, and not after every save. */
function buildPrinter(): (result: BuildResult, milliseconds: number) => void {
  let shown: Set<string> | undefined;
  let hadFailed = false;
  return ({ ok, ran, written, removed, diagnostics }, milliseconds) => {
    const keys = diagnostics.map((diagnostic) => JSON.stringify(diagnostic));
    const isSame = keys.length === shown?.size && keys.every((key) => shown!.has(key));
    if (isSame && written.length + removed.length === 0 && (ran === 0 || hadFailed)) return;
    printDiagnostics(
      diagnostics.filter((diagnostic, index) => isError(diagnostic) || !shown?.has(keys[index])),
    );
    shown = new Set(keys);
    hadFailed = !ok;
    const parts = [`${counted(ran, 'transform')} ran`, `${counted(written.length, 'file')} written`];
    if (removed.length > 0) parts.push(`${removed.length} removed`);
    if (diagnostics.length > 0) parts.push(counted(diagnostics.length, 'warning'));
    if (ok) printAnswer(`Built in ${Math.round(milliseconds)} ms: ${parts.join(', ')}.`);
    else printBuildFailure(diagnostics);
  };
}

/** A second signal finds no listener, and so ends the process at once. */
function interruption(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

export async function run(args: string[]): Promise<number> {
  const parsed = readArguments(args, OPTIONS);
  const { port, host, open, 'accept-host': acceptHosts } = parsed.options;
  let progress: Progress | undefined = new Progress();
  const printBuild = buildPrinter();
  const server = await dev({
    ...buildOptionsOf(parsed),
    port,
    host,
    acceptHosts,
    onProgress: (done, total) => progress?.update(done, total),
    onMessage(text) {
      progress?.clear();
      printMessage(text);
    },
    onBuild(result, milliseconds) {
      progress?.stop();
      progress = undefined;
      printBuild(result, milliseconds);
    },
  });
  const interrupted = interruption();
  printAnswer(`Previewing at ${server.url} (Ctrl-C stops it)`);
  if (open) openInBrowser(server.url);
  await interrupted;
  await server.close();
  return 0;
}
