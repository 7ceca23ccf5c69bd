import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DiagnosticError } from '../../src/diagnostics/error.js';
import { standardFunctions } from '../../src/xpath/functions/library.js';
import { convert } from '../../src/xpath/types/convert.js';
import { matchesSequenceType } from '../../src/xpath/types/matching.js';
import { firstOf } from '../../src/xpath/values/items.js';
import { run } from './expressions.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 25);

const AWKWARD = String.raw`[
  (), '', ' ', 'a', '😀', '__proto__', '%', '[', '\', '$1', '(a)|b', 'http://example.org/a#b', '{"a":[1]}', '<a/>',
  '[Y] [MNn] [H]:[m] [z]', '#,##0.0', 'en', xs:token('t'), xs:anyURI('b'), xs:untypedAtomic('1'), ('a', 'b'),
  0, 1, -1, 2, 65, 99999999999999999999, -99999999999999999999, 0.5, -0e0, 1e308, 0e0 div 0, -1e0 div 0,
  xs:float('1.5'), xs:byte(3), (3, 1.5, 2e0), (1, 'a'), true(), xs:QName('n:a'), xs:hexBinary('00'),
  xs:date('-0001-02-03'), xs:time('23:59:59.999+14:00'), xs:dateTime('2000-02-29T00:00:00Z'), xs:gDay('---01'),
  xs:duration('-P1Y2D'), xs:dayTimeDuration('PT1H'), xs:yearMonthDuration('P1M'),
  /, /*, (//@id)[1], (//text())[1], //comment(), /*/namespace::n, //processing-instruction(), reverse(//node()),
  map {}, map { 1: (), 'indent': true() }, [], [1, (), ('a', 'b')], ([1], [2]),
  true#0, string#1, exists#1, concat#2, function($a, $b) { $b, $a }
]`;

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

const { members: values } = firstOf(run(AWKWARD));
const fitting = (type) =>
  values.filter((value) => unlessRefused(() => convert(value, type, { label: '', code: '' })) !== undefined);

// The compiler trusts declared result types, so a wrong one would give wrong code.
test.each(standardFunctions.map(({ uri, local }) => [local, uri]))(
  '%s() gives a value of its declared type, or a diagnostic',
  (local, uri) => {
    const overloads = run(
      `array { (0 to 5) ! (let $n := . return $root ! function-lookup(QName('${uri}', '${local}'), $n)) }`,
      {
        variables: new Map([['root', run('/*')]]),
      },
    );
    expect(overloads.members.length).toBeGreaterThan(0);
    for (const target of overloads.members) {
      const { parameters, result } = target.signature;
      const choices = parameters.map(fitting);
      const picks = fc.tuple(...choices.map(({ length }) => fc.nat(length - 1)));
      const property = fc.property(picks, (indexes) => {
        const given = indexes.map((index, position) => choices[position][index]);
        const value = unlessRefused(() => target.call(null, given));
        return value === undefined || matchesSequenceType(value, result);
      });
      fc.assert(property, { seed: 1, numRuns: RUNS });
    }
  },
);
