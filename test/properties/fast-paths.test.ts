import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DiagnosticError } from '../../src/diagnostics/error.js';
import { XdmNode } from '../../src/tree/node.js';
import { parseXml } from '../../src/xml/parse.js';
import { compileXPath, evaluateXPath, type XPathOptions } from '../../src/xpath/evaluate.js';
import { describeAtomic } from '../../src/xpath/values/describe.js';
import { itemsOf, type Atomic, type Item, type Sequence } from '../../src/xpath/values/items.js';
import { namespaces } from '../support/xpath.js';
import {
  anyOf,
  comparison,
  compound10,
  documents,
  nested,
  phrase,
  pick,
  search,
  type Expressions,
} from './generators.js';

/** Adds what later versions have, where the compiler infers a type or spares some work. */
function compound31(inner: Expressions): Expressions {
  const older = compound10(inner);
  const { nodes, number, string, boolean } = inner;
  const any = anyOf(inner);
  const integer = fc.oneof(
    pick('0', '1', '2', '(-3)', '2147483647', '9007199254740991', 'position()'),
    phrase`count(${nodes})`,
  );
  const atomics = fc.oneof(
    phrase`(${number}, ${number})`,
    phrase`(${string}, ${string})`,
    phrase`(1 to count(${nodes}))`,
    phrase`data(${nodes})`,
    pick('()'),
  );
  const items = fc.oneof(any, atomics, phrase`(${any}, ${any})`);
  const valueComparison = pick('eq', 'ne', 'lt', 'ge');
  const choice = (branch: fc.Arbitrary<string>) => phrase`(if (${any}) then ${branch} else ${branch})`;
  return {
    nodes: fc.oneof(
      { weight: 5, arbitrary: older.nodes },
      phrase`(${nodes} ${pick('intersect', 'except', ',', '!')} ${nodes})`,
      phrase`${pick('head', 'tail', 'reverse')}(${nodes})`,
      phrase`${nodes}/(${nodes})`,
      phrase`${nodes}/${pick('*', 'a', 'a/*')}/${pick('a', '@k', 'text()', '/b', '*[@k]')}`,
      phrase`(for $text in ${fc.oneof(nodes, atomics)} return ${nodes}[${pick('@k', '.', '*/@k')} = $text])`,
      phrase`(for $text in ${fc.oneof(nodes, atomics)} return ${pick('//*', '//a', '*/*', '$nodes', '//*[@v]', '/*/descendant::*')}[${pick('@k', '@n', '.')} = $text ${pick('', 'and @v', 'and position() > 1', 'and 2')}]${pick('', '[1]', '[last()]', '[@v]')})`,
      phrase`(let $nodes := ${nodes} return ${nodes})`,
      choice(nodes),
    ),
    number: fc.oneof(
      { weight: 3, arbitrary: older.number },
      phrase`(${integer} ${pick('+', '-', '*', 'div', 'idiv', 'mod')} ${fc.oneof(integer, number)})`,
      phrase`${pick('xs:double', 'xs:integer', 'xs:float', 'xs:decimal', 'abs', 'floor', 'ceiling', 'round')}(${number})`,
      phrase`count(${items})`,
      phrase`(let $number := ${number} return ${number})`,
      phrase`(${number}, ${integer})[${any}]`,
      choice(fc.oneof(number, integer)),
    ),
    string: fc.oneof(
      { weight: 3, arbitrary: older.string },
      phrase`(${any} || ${any})`,
      phrase`string(${any})`,
      phrase`string-join(${items} ! ${any}, '|')`,
      phrase`string-join((${items})[${any}], '|')`,
      phrase`${pick('xs:string', 'xs:token', 'xs:anyURI', 'xs:untypedAtomic')}(${string})`,
      phrase`function($text as ${pick('xs:string', 'xs:string?', 'item()*')}) { $text }(${any})`,
      choice(string),
    ),
    boolean: fc.oneof(
      { weight: 2, arbitrary: older.boolean },
      phrase`((${items}) ${comparison} ${items})`,
      phrase`(${number} ${valueComparison} ${number})`,
      phrase`(${string} ${valueComparison} ${string})`,
      phrase`${pick('exists', 'empty')}(${items})`,
      phrase`(generate-id((${nodes})[1]) ${pick('=', '!=')} generate-id(${fc.oneof(pick(''), nodes)}))`,
      phrase`(${pick('some', 'every')} $text in ${items} satisfies ${boolean})`,
      phrase`((${items}) instance of ${pick('xs:integer', 'xs:double', 'xs:string', 'xs:decimal+', 'node()?')})`,
    ),
  };
}

/** Null for an error. Nodes are told by their place in `all`, and atomic values by type and text. */
function run(
  evaluate: (item: Item) => Sequence,
  item: Item,
  all: readonly Item[],
): (number | string)[] | null {
  try {
    return itemsOf(evaluate(item)).map((result) =>
      result instanceof XdmNode ? all.indexOf(result) : describeAtomic(result as Atomic),
    );
  } catch (error) {
    if (error instanceof DiagnosticError) return null;
    throw error;
  }
}

const MODES: [string, XPathOptions, typeof compound10][] = [
  ['XSLT 1.0 mode', { compatible: true, xslt10: true }, compound10],
  ['XSLT 1.0 mode, with later syntax', { compatible: true, xslt10: true }, compound31],
  ['compatibility mode', { compatible: true }, compound31],
  ['XPath 3.1', {}, compound31],
];

test.each(MODES)('the fast paths give what the general path gives in %s', (_, mode, compound) => {
  const { seed, numRuns } = search(1000);
  // Wide enough for joins to be indexed.
  const sources = fc.sample(documents(9), { seed, numRuns: 8 }).map((xml) => parseXml(xml));
  const trees = sources.map((item) => ({
    all: itemsOf(evaluateXPath('/ | //node() | //@*', { item })),
    variables: new Map<string, Sequence>([
      ['nodes', evaluateXPath('//*[@k]', { item })],
      ['text', '2'],
      ['number', 2],
    ]),
  }));
  let compared = 0;
  const agree = fc.property(anyOf(nested(3, compound)), fc.nat(trees.length - 1), (expression, index) => {
    const { all, variables } = trees[index];
    const options = { ...mode, variables, namespaces: namespaces.with('p', 'urn:p') };
    const general = compileXPath(expression, { ...options, optimize: false });
    const fast = compileXPath(expression, options);
    // Compiled code keeps indexes from one evaluation to the next.
    for (const item of [all[0], all[1], all[1], all[all.length >> 1], all[all.length - 2]]) {
      const expected = run(general, item, all);
      const actual = run(fast, item, all);
      // A fast path may stop before it meets an error (XPath 3.1, section 2.3.4).
      if (expected === null) continue;
      expect(actual).toEqual(expected);
      compared++;
    }
  });
  fc.assert(agree, { seed, numRuns, unbiased: true });
  expect(compared).toBeGreaterThan(numRuns * 2);
});

test.each([
  'count(preceding-sibling::a)',
  'count(preceding-sibling::*[@n mod 3 > 0])',
  'count(preceding::a)',
  'count(.//a)',
  'count(../*/@k), string((../b)[1]/@n), exists(../a/b), sum(../*/@n), max(../*/@n)',
  'let $n := count(@*) return (//*[@n = $n]/@n, count(//*[@k = string($n)][1]))',
  'count(. intersect //a), count(//a intersect *), count(* except //b)',
  '(ancestor::a | preceding-sibling::b | preceding-sibling::a)[last()]/@n',
])('%s is the same among many siblings, in any order of asking', (expression) => {
  const [xml] = fc.sample(documents(40), { seed: 1, numRuns: 1 });
  const item = parseXml(xml);
  const orders = '(//node(), reverse(//*), //@n, //*[@n mod 7 = 0])';
  const results = (optimize: boolean) =>
    evaluateXPath(`string-join(${orders} ! (${expression}), ' ')`, { item, optimize });
  expect(results(true)).toBe(results(false));
});
