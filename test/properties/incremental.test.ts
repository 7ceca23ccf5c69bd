import fc from 'fast-check';
import { build, dev } from 'treepress';
import { expect, test } from 'vitest';
import { eventually } from '../support/preview.js';
import { Project } from '../support/project.js';
import { anySteps, Editor, FIRST_FILES } from './changing-site.js';

/** For a longer search: SEED=7 RUNS=200 npx vitest run test/properties/incremental. */
const SETTINGS = {
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 4),
  endOnFailure: true,
};
const TIMEOUT = SETTINGS.numRuns * 60_000;

function outcomeOf(project, { ok, diagnostics }) {
  const problems = JSON.parse(JSON.stringify(diagnostics).replaceAll(project.root, ''));
  return { ok, problems, site: project.tree() };
}

/** What a build of the same files gives in a new folder. One that fails must leave `lastGood` in place. */
async function cleanOutcome(project, lastGood) {
  const inputs = Object.entries(project.tree('.')).filter(([path]) => !/^(dist|\.treepress)\//.test(path));
  const copy = new Project(Object.fromEntries(inputs));
  const outcome = outcomeOf(copy, await build({ dir: copy.root }));
  return outcome.ok ? outcome : { ...outcome, site: lastGood };
}

test('after any changes, build gives what a clean build gives', { timeout: TIMEOUT }, async () => {
  const seen = { good: 0, reused: 0 };
  const property = fc.asyncProperty(anySteps, async (steps) => {
    const project = new Project(FIRST_FILES);
    const editor = new Editor(project);
    expect(await build({ dir: project.root })).toMatchObject({ ok: true });
    for (const changes of steps) {
      editor.step(changes);
      const [expected, result] = await Promise.all([
        cleanOutcome(project, project.tree()),
        build({ dir: project.root }),
      ]);
      expect(outcomeOf(project, result)).toEqual(expected);
      seen.good += Number(result.ok);
      seen.reused += result.reused;
    }
  });
  await fc.assert(property, SETTINGS);
  expect(seen.good).toBeGreaterThan(2 * SETTINGS.numRuns);
  expect(seen.reused).toBeGreaterThan(seen.good);
});

test('after any changes, the watcher gives what a clean build gives', { timeout: TIMEOUT }, async () => {
  const property = fc.asyncProperty(anySteps, async (steps) => {
    const project = new Project(FIRST_FILES);
    const editor = new Editor(project);
    let last;
    const server = await dev({ dir: project.root, port: 0, onBuild: (result) => (last = result) });
    try {
      for (const changes of steps) {
        editor.step(changes);
        const { ok, problems, site } = await cleanOutcome(project, {});
        // After a failure the site may be that of some of the changes, and a broken config leaves the old one at work.
        const expected = ok
          ? { ok, problems, site }
          : { ok, problems: expect.arrayContaining(problems), site: expect.anything() };
        await eventually(() => expect(outcomeOf(project, last)).toEqual(expected));
      }
    } finally {
      await server.close();
    }
  });
  await fc.assert(property, { ...SETTINGS, seed: SETTINGS.seed + 1 });
});
