import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { caseId, KnownFailures } from './known-failures.js';
import { isFailure, type CaseResult } from './model.js';
import { runSuite } from './pool.js';
import { describeCase, summary, writeFigures } from './report.js';

const HELP = `Usage: npm run conformance -- DIR [SUITE...] [options]

DIR holds suites/xslt30, suites/qt3, suites/libxslt and cases. SUITE is xslt30, qt3, libxslt or cases; all
of them run by default.

  --set NAME       only these test sets; repeat it or use commas, and * matches anything
  --case NAME      only these cases, written in the same way
  --level NAME     only the xslt30 cases of this level: XSLT10+, XSLT20+ or XSLT30+
  --verbose        expected against actual and the files, for each failure that is listed
  --all            list known failures too, with every set and the reasons for cases not run
  --summary        list no failures, only totals
  --no-optimize    switch the type-directed fast paths off
  --jobs N         worker threads (1)
  --timeout N      seconds before a case counts as hung (30)
  --known DIR      the lists of known failures (test/conformance/known-failures)
  --update         take the cases that no longer fail off those lists
  --init           make a list that is missing
  --docs           write the figures into docs/conformance.md

Exits with 1 if a case fails that is not on its list, and with 2 if it cannot run.`;

const SUITE_FOLDERS: Record<string, string> = {
  xslt30: 'suites/xslt30',
  qt3: 'suites/qt3',
  libxslt: 'suites/libxslt',
  cases: 'cases',
};

interface Launcher {
  /** The folder of the runner's source. */
  readonly home: string;
  bundle(entry: string): Promise<URL>;
}

function parseOptions(args: string[], home: string) {
  const flag = { type: 'boolean', default: false } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      level: { type: 'string' },
      known: { type: 'string', default: join(home, 'known-failures') },
      set: { type: 'string', multiple: true, default: [] },
      case: { type: 'string', multiple: true, default: [] },
      jobs: { type: 'string', default: '1' },
      timeout: { type: 'string', default: '30' },
      verbose: flag,
      all: flag,
      summary: flag,
      'no-optimize': flag,
      update: flag,
      init: flag,
      docs: flag,
      help: flag,
    },
  });
  const [root, ...suites] = positionals;
  if (root === undefined && !values.help) throw new Error(HELP);
  const unknown = suites.find((name) => !Object.hasOwn(SUITE_FOLDERS, name));
  if (unknown) throw new Error(`There is no suite named "${unknown}". See --help.`);
  const positive = (name: 'jobs' | 'timeout') => {
    if (!/^[1-9]\d*$/.test(values[name])) throw new Error(`--${name} takes a whole number above 0.`);
    return Number(values[name]);
  };
  const sets = values.set.flatMap((list) => list.split(','));
  const cases = values.case.flatMap((list) => list.split(','));
  if ((values.init || values.docs) && (sets.length + cases.length > 0 || values.level)) {
    throw new Error('--init and --docs need whole suites, without --set, --case or --level.');
  }
  const names = suites.length > 0 ? suites : Object.keys(SUITE_FOLDERS);
  return { ...values, root, names, sets, cases, jobs: positive('jobs'), timeout: positive('timeout') };
}

type Options = ReturnType<typeof parseOptions>;

/** Prints the results, and returns the number of failures that are not known. */
function review(suite: string, results: readonly CaseResult[], options: Options): number {
  const known = new KnownFailures(join(options.known, `${suite}.txt`));
  if (options.init && !known.exists) known.initialize(results);
  const fresh = results.filter((result) => isFailure(result) && !known.has(result));
  const mended = results.filter((result) => !isFailure(result) && known.has(result));

  let listed = options.all ? results.filter(isFailure) : fresh;
  if (options.cases.length > 0) listed = results.filter(({ status }) => status !== 'pass');
  if (!options.summary) for (const result of listed) console.log(describeCase(result, options.verbose));
  console.log(`\n${summary(suite, results, options.all)}`);
  console.log(
    `${suite}: ${fresh.length} new failures, ${results.filter(isFailure).length - fresh.length} known`,
  );
  if (mended.length > 0) {
    if (options.update) known.remove(mended);
    const advice = options.update ? 'taken off the list' : 'run with --update';
    const names = mended.slice(0, 5).map(caseId).join(', ');
    console.log(`${mended.length} known failures no longer fail (${advice}): ${names}`);
  }
  return fresh.length;
}

async function run(options: Options, { home, bundle }: Launcher): Promise<number> {
  let cases = 0;
  let failures = 0;
  for (const suite of options.names) {
    const folder = resolve(options.root, SUITE_FOLDERS[suite]);
    if (!existsSync(folder)) throw new Error(`${folder} does not exist. See --help.`);
    const results = await runSuite({
      script: await bundle(`suites/${suite}.ts`),
      settings: {
        folder,
        optimize: !options['no-optimize'],
        sets: options.sets,
        cases: options.cases,
        level: options.level,
      },
      jobs: options.jobs,
      timeout: options.timeout,
    });
    cases += results.length;
    if (results.length > 0) failures += review(suite, results, options);
    if (options.docs) await writeFigures(join(home, '../../docs/conformance.md'), suite, results);
  }
  if (cases === 0) throw new Error('No case was selected.');
  return failures > 0 ? 1 : 0;
}

/** Returns the exit code. */
export async function main(args: string[], launcher: Launcher): Promise<number> {
  try {
    const options = parseOptions(args, launcher.home);
    if (!options.help) return await run(options, launcher);
    console.log(HELP);
    return 0;
  } catch (error) {
    console.error((error as Error).message);
    return 2;
  }
}
