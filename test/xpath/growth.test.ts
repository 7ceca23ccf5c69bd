import { expect, test } from 'vitest';
import { parseXml } from '../../src/xml/parse.js';
import { evaluateXPath } from '../../src/xpath/evaluate.js';
import { namespaces } from '../support/xpath.js';

const SIZE = 60_000;
/** Far more than any of them needs, and far less than a walk of the whole for each row would take. */
const MOST_SECONDS = 5;
const rows = Array.from(
  { length: SIZE },
  (_, n) => `<p n="${n}" id="p${n}" ref="p${(n * 7) % SIZE}"><t/></p>`,
);
const item = parseXml(`<!DOCTYPE r [<!ATTLIST p ref IDREF #IMPLIED>]><r>${rows.join('')}</r>`);

test.each([
  '//p[@id = $p/@ref]',
  '//*[@id = $p/@ref][1]',
  '$all[@id eq $p/@ref and t]',
  '../p[@n = number($p/@n)]',
  '@id = $all/@ref',
  'count(../p) > 0 and not(../title)',
  'count(preceding-sibling::p) = @n',
  'count(preceding::p) = @n',
  'not(preceding::title[1] | following::title[1])',
  'sum($all/@n) > max($all/@n)',
  '. intersect $all',
  '$all[position() = number($p/@n) + 1] is .',
  '$index instance of map(xs:string, element(p))',
  '$index instance of map(xs:string, node()) and map:remove($index, @id) instance of map(xs:string, node())',
  'path()',
  'idref(@id)',
])('%s takes linear time in a loop', (condition) => {
  const expression = `
    let $all := //p, $index := map:merge($all[${condition.includes('$index')}()] ! map { string(@id): . })
    return every $p in $all satisfies $p ! (${condition})`;
  const before = process.cpuUsage();
  expect(evaluateXPath(expression, { item, namespaces })).toBe(true);
  expect(process.cpuUsage(before).user / 1e6).toBeLessThan(MOST_SECONDS);
});

test('Unicode categories in a row compile quickly for text beyond Latin-1', () => {
  const pieces = ['\\w', '(\\w)', '\\w{1}', '\\p{L}', '\\P{P}', '[\\p{L}\\d_]', '(\\p{Lu}|\\p{Ll})'];
  const before = process.cpuUsage();
  for (const piece of pieces) {
    const expression = `replace('—λέξεις𐐀𐐨z—', '${piece.repeat(9)}', '[$0]')`;
    expect(evaluateXPath(expression)).toBe('—[λέξεις𐐀𐐨z]—');
  }
  expect(process.cpuUsage(before).user / 1e6).toBeLessThan(1);
});
