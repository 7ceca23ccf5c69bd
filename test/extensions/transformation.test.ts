import { expect, test } from 'vitest';
import { problemOf } from '../support/documents.js';
import { values } from '../support/transformation.js';

test('a fragment is an RTF until it is made a node-set', () => {
  const declarations =
    '<xsl:variable name="tree"><a/></xsl:variable><xsl:variable name="text">a</xsl:variable>';
  const expressions = ['$tree', '$text', 'exsl:node-set($tree)', '/'].map(
    (value) => `exsl:object-type(${value})`,
  );
  expect(values(expressions, { declarations })).toEqual(['RTF', 'RTF', 'node-set', 'node-set']);
});

test('random numbers differ from call to call, and follow the seed of the transformation', () => {
  const expressions = ['math:random()', 'math:random()', 'random:random-sequence(2)[2]'];
  const withSeed = (seed: number) => values(expressions, { options: { randomSeed: () => seed } }).map(Number);
  const numbers = withSeed(1);
  expect(new Set(numbers.filter((number) => number >= 0 && number < 1)).size).toBe(3);
  expect(withSeed(1)).toEqual(numbers);
  expect(withSeed(2)).not.toEqual(numbers);
});

test('a random sequence with its own seed repeats', () => {
  const third = (seed: number) => `random:random-sequence(3, ${seed})[3]`;
  const expressions = [
    `${third(5)} = ${third(5)}`,
    `${third(5)} = ${third(6)}`,
    'count(random:random-sequence())',
  ];
  expect(values(expressions)).toEqual(['true', 'false', '1']);
});

test('dyn:map makes an element of each item that is not a node', () => {
  const mapped = "dyn:map(*, '(2, ., true(), false(), name())')";
  const expression = `${mapped}[namespace-uri()] ! concat(name(), '=', .), count(${mapped})`;
  expect(values([expression], { version: '3.0' })).toEqual([
    'exsl:number=2 exsl:boolean=true exsl:boolean= exsl:string=in 5',
  ]);
});

test('endless padding is an error at its call', () => {
  expect(problemOf(() => values(['str:padding(1 div 0)']))).toMatch(/^main.xsl:2:\d+ XPDY0130/);
});
