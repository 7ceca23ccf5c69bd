/** libxslt's tests: `X.xsl` on `X.xml` gives `X.out`, and `X.err` has what libxslt printed besides. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fastGlob from 'fast-glob';
import { DiagnosticError } from '../../../src/diagnostics/error.js';
import { compareOutput } from '../compare-output.js';
import { readText } from '../files.js';
import { PASS, type TestCase, type Verdict } from '../model.js';
import { transformFile, type FileJob, type FileResults } from '../transform-file.js';
import { attempt, compareTexts, excerpt, raised } from '../verdicts.js';
import { serve } from '../worker.js';

/** libxslt's driver passes these to every stylesheet. */
const PARAMETERS = new Map([
  ['test', 'passed_value'],
  ['test2', 'passed_value2'],
]);

/** Tells libxslt's own complaints from the text of `xsl:message`. */
const COMPLAINT = /error|^no result|^exslt\w+:|no namespace bound/im;

const PRINCIPAL = 'principal.out';

/** Secondary results are expected in `out/`, as `NAME.orig`. */
function compareSecondary(folder: string, { outputs }: FileResults): Verdict {
  const expected = existsSync(join(folder, 'out')) ? readdirSync(join(folder, 'out')) : [];
  const byName = new Map(
    [...outputs].map(([path, file]) => [basename(path).replace(/\.\w+$/, '.orig'), file]),
  );
  const verdicts = expected.map((name): Verdict => {
    const actual = byName.get(name);
    return actual
      ? compareOutput(join(folder, 'out', name), actual)
      : { status: 'wrong result', reason: `nothing was written for ${name}` };
  });
  return verdicts.find((verdict) => verdict !== PASS) ?? PASS;
}

function run(job: FileJob, expected: string, printed: string): Verdict {
  const result = attempt(() => transformFile(job));
  const mustFail = !existsSync(expected) && COMPLAINT.test(printed);
  if (result instanceof DiagnosticError) return mustFail ? PASS : raised(result);
  if (mustFail) {
    return { status: 'wrong result', reason: `no error was raised: libxslt says ${excerpt(printed)}` };
  }
  const principal = result.outputs.get(PRINCIPAL)!;
  if (existsSync(expected)) return compareOutput(expected, principal);
  if (result.outputs.size > 1) return compareSecondary(dirname(job.stylesheet), result);
  if (principal.text !== '') return compareTexts('the text', '', principal.text);
  return compareTexts('the messages', printed.trim(), result.messages.join('\n').trim());
}

function casesIn(root: string, set: string, optimize: boolean): TestCase[] {
  const folder = join(root, set);
  const create = (stem: string, name = stem, xinclude = false): TestCase => {
    const [stylesheet, source, errors] = ['xsl', 'xml', 'err'].map((type) => join(folder, `${stem}.${type}`));
    const expected = join(folder, `${name}.out`);
    const job = { stylesheet, source, output: PRINCIPAL, optimize, xinclude, parameters: PARAMETERS };
    const files = [stylesheet, source, expected, errors].filter(existsSync);
    return { set, name, files, run: () => run(job, expected, existsSync(errors) ? readText(errors) : '') };
  };
  // One stylesheet there runs twice, without and with XInclude.
  if (set === 'xinclude') return [create('e', 'normal'), create('e', 'xinclude', true)];
  return readdirSync(folder)
    .filter((file) => file.endsWith('.xsl'))
    .map((file) => basename(file, '.xsl'))
    .filter((stem) => existsSync(join(folder, `${stem}.xml`)))
    .sort()
    .map((stem) => create(stem));
}

serve(({ folder, optimize }) => ({
  sets: () => [...new Set(fastGlob.sync('**/*.xsl', { cwd: folder }).map(dirname))].sort(),
  cases: (set) => casesIn(folder, set, optimize),
}));
