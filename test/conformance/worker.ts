import { parentPort, workerData } from 'node:worker_threads';
import { DiagnosticError } from '../../src/diagnostics/error.js';
import {
  matchesAny,
  type Reply,
  type Request,
  type Settings,
  type Suite,
  type TestCase,
  type Verdict,
} from './model.js';
import { describeError } from './verdicts.js';

function judge(testCase: TestCase): Verdict {
  try {
    return testCase.run();
  } catch (error) {
    if (error instanceof DiagnosticError) {
      return { status: 'wrong result', reason: `setting up or judging raised ${describeError(error)}` };
    }
    const details = error instanceof Error ? error.stack?.split('\n').slice(1, 9).join('\n') : undefined;
    return { status: 'crash', reason: String(error).split('\n')[0], details };
  }
}

/** Makes this thread run the cases of one suite, as the main thread asks. */
export function serve(createSuite: (settings: Settings) => Suite): void {
  const settings = workerData as Settings;
  const suite = createSuite(settings);
  const reply = (message: Reply) => parentPort!.postMessage(message);
  parentPort!.on('message', (request: Request) => {
    if (request.kind === 'list') {
      return reply({ kind: 'sets', sets: suite.sets().filter((set) => matchesAny(settings.sets, set)) });
    }
    const cases = suite
      .cases(request.set)
      .filter(({ name, level }) => matchesAny(settings.cases, name) && (settings.level ?? level) === level)
      .slice(request.from);
    reply({
      kind: 'cases',
      cases: cases.map(({ set, name, level, files }) => ({ set, name, level, files })),
    });
    for (const testCase of cases) reply({ kind: 'verdict', verdict: judge(testCase) });
  });
}
