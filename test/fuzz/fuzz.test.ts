import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Fuzzer } from './fuzzer.js';

const INPUTS = 2000;

function fuzz(target) {
  const fuzzer = new Fuzzer(target, 1);
  while (fuzzer.runs < INPUTS) fuzzer.run(fuzzer.nextInput());
  return fuzzer;
}

test.each(readdirSync(new URL('targets', import.meta.url)))('%s ends in diagnostics only', async (file) => {
  const { default: target } = await import(`./targets/${file.replace(/\.ts$/, '')}.ts`);
  const { findings, accepted } = fuzz(target);
  expect([...findings.values()]).toEqual([]);
  expect(accepted).toBeGreaterThan(0);
});

test('the fuzzer finds a crash', () => {
  const { findings } = fuzz({ seeds: ['1'], tokens: ['['], run: (input) => JSON.parse(input) });
  expect([...findings.values()][0].problem).toContain('SyntaxError');
});
