import { isError } from '../diagnostics/collect.js';
import { build } from '../site/builder.js';
import type { BuildResult } from '../site/options.js';
import { readArguments } from './arguments.js';
import { counted, printAnswer, printDiagnostics, printMessage, write } from './printer.js';
import { profileTable, ProfileTotals } from './profile.js';
import { Progress } from './progress.js';
import { buildOptionsOf, SITE_OPTIONS, SITE_OPTIONS_HELP } from './site-options.js';

export const usage = `Usage: treepress build [DIR] [options]

Builds the site in DIR, or in this folder, running only what a change can affect.

  --strict              Make warnings errors
  --no-cache            Run every transform again
  --json                Print a report on standard output
  --profile             Run every transform, and print templates and functions by time
${SITE_OPTIONS_HELP}`;

function summaryOf({ ran, reused, written, removed }: BuildResult): string {
  const seconds = process.uptime().toFixed(2);
  const files = `${counted(written.length, 'file')} written${removed.length > 0 ? `, ${removed.length} removed` : ''}`;
  return `Built in ${seconds} s: ${counted(ran, 'transform')} ran, ${reused} reused, ${files}.`;
}

export async function run(args: string[]): Promise<number> {
  const parsed = readArguments(
    args,
    { ...SITE_OPTIONS, strict: 'flag', 'no-cache': 'flag', json: 'flag', profile: 'flag' },
    1,
  );
  const progress = new Progress();
  const profile = parsed.options.profile ? new ProfileTotals() : undefined;
  const result = await build({
    ...buildOptionsOf(parsed),
    strict: parsed.options.strict,
    cache: !parsed.options['no-cache'] && !profile,
    onProfile: profile?.add.bind(profile),
    onProgress: (done, total) => progress.update(done, total),
    onMessage(text) {
      progress.clear();
      printMessage(text);
    },
  });
  progress.stop();
  const { ok, ran, reused, written, removed, diagnostics } = result;
  if (profile) printMessage(profileTable(profile.entries));
  printDiagnostics(diagnostics);
  if (!ok) printMessage(`The build failed with ${counted(diagnostics.filter(isError).length, 'error')}.`);
  if (parsed.options.json) {
    write(process.stdout, `${JSON.stringify({ ran, reused, written, removed, diagnostics })}\n`);
  } else if (ok) printAnswer(summaryOf(result));
  return ok ? 0 : 1;
}
