import { counted } from '../diagnostics/plural.js';
import { build } from '../site/builder.js';
import type { BuildResult } from '../site/options.js';
import { readArguments } from './arguments.js';
import { printAnswer, printBuildFailure, printDiagnostics, printMessage, write } from './printer.js';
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

const OPTIONS = {
  ...SITE_OPTIONS,
  strict: 'flag',
  'no-cache': 'flag',
  json: 'flag',
  profile: 'flag',
} as const;

function summaryOf({ ran, reused, written, removed }: BuildResult): string {
  const parts = [
    `${counted(ran, 'transform')} ran`,
    `${reused} reused`,
    `${counted(written.length, 'file')} written`,
  ];
  if (removed.length > 0) parts.push(`${removed.length} removed`);
  return `Built in ${process.uptime().toFixed(2)} s: ${parts.join(', ')}.`;
}

export async function run(args: string[]): Promise<number> {
  const parsed = readArguments(args, OPTIONS);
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
  if (!ok) printBuildFailure(diagnostics);
  if (parsed.options.json) {
    write(process.stdout, `${JSON.stringify({ ran, reused, written, removed, diagnostics })}\n`);
  } else if (ok) {
    printAnswer(summaryOf(result));
  }
  return ok ? 0 : 1;
}
