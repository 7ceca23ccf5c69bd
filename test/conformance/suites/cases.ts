/** A folder for each case: `main.xsl` on `in.xml` must write the files in `expected/`, and no others. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fastGlob from 'fast-glob';
import { DiagnosticError } from '../../../src/diagnostics/error.js';
import { compareOutput } from '../compare-output.js';
import { PASS, type TestCase, type Verdict } from '../model.js';
import { transformFile } from '../transform-file.js';
import { attempt, compareTexts, raised } from '../verdicts.js';
import { serve } from '../worker.js';

function folderCase(folder: string, name: string, optimize: boolean): TestCase {
  const [stylesheet, source, expected] = ['main.xsl', 'in.xml', 'expected'].map((file) => join(folder, file));
  const run = (): Verdict => {
    const names = fastGlob.sync('**', { cwd: expected }).sort();
    const output = names.find((file) => /^out\.\w+$/.test(file)) ?? 'out';
    const result = attempt(() => transformFile({ stylesheet, source, output, optimize }));
    if (result instanceof DiagnosticError) return raised(result);
    const written = [...result.outputs].filter(([file, { empty }]) => !(empty && file === output));
    const listing = compareTexts(
      'the list of files',
      names.join(),
      written
        .map(([file]) => file)
        .sort()
        .join(),
    );
    if (listing !== PASS) return listing;
    const verdicts = written.map(([file, actual]) => compareOutput(join(expected, file), actual));
    return verdicts.find((verdict) => verdict !== PASS) ?? PASS;
  };
  return { set: 'cases', name, files: [stylesheet, source, expected], run };
}

serve(({ folder, optimize }) => ({
  sets: () => ['cases'],
  cases: () =>
    readdirSync(folder)
      .sort()
      .map((name) => folderCase(join(folder, name), name, optimize)),
}));
