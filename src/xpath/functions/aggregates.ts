/** `fn:sum`, `fn:avg`, `fn:min` and `fn:max`: Functions and Operators 3.1, section 14.4. */
import { fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { comparerAt } from '../runtime/comparer.js';
import { firstNumber10 } from '../runtime/compatibility.js';
import { XS } from '../types/atomic-types.js';
import { add, divide } from '../values/arithmetic.js';
import { cast, untypedToDouble } from '../values/cast.js';
import { orderOf, type Comparer } from '../values/compare.js';
import { describeAtomic } from '../values/describe.js';
import { integer, isNumeric, typeOf, type Atomic } from '../values/items.js';
import { isNaNValue } from '../values/numeric.js';
import { isOrderedDuration } from '../values/temporal-arithmetic.js';
import { FunctionSet, type DynamicContext, type StaticContext } from './definition.js';

export const aggregateFunctions = new FunctionSet(FN_NS);

function addend(value: Atomic, name: string): Atomic {
  const operand = untypedToDouble(value);
  if (isNumeric(operand) || isOrderedDuration(operand)) return operand;
  return fail('FORG0006', `${name}() adds numbers or durations, but was given ${describeAtomic(value)}.`, {
    remedy:
      typeof value === 'string' ? `Convert each string first, as in ${name}($values ! number()).` : undefined,
  });
}

/** There is at least one value. */
function total(values: readonly Atomic[], name: string): Atomic {
  let sum = addend(values[0], name);
  for (let index = 1; index < values.length; index++) {
    const next = addend(values[index], name);
    if (isNumeric(sum) ? !isNumeric(next) : typeOf(sum) !== typeOf(next)) {
      fail('FORG0006', `${name}() cannot add ${describeAtomic(values[0])} and ${describeAtomic(next)}.`);
    }
    sum = add(sum, next, 0);
  }
  return sum;
}

/** In XPath 1.0, text that is not a number counts as NaN. */
function total10(values: readonly Atomic[]): number {
  let sum = 0;
  for (const value of values) sum += firstNumber10(value);
  return sum;
}

aggregateFunctions.defineContextual(
  'sum(xs:anyAtomicType*, [xs:anyAtomicType?]) as xs:anyAtomicType?',
  (_: DynamicContext, site: StaticContext, values: readonly Atomic[], zero?: Atomic | null) => {
    if (values.length === 0) return zero === undefined ? integer(0) : zero;
    return site.xslt10 && !isOrderedDuration(values[0]) ? total10(values) : total(values, 'sum');
  },
);

aggregateFunctions.define('avg(xs:anyAtomicType*) as xs:anyAtomicType?', (values: readonly Atomic[]) =>
  values.length === 0 ? null : divide(total(values, 'avg'), integer(values.length), 0),
);

/** The chosen value, in the type to which comparing it with the others promotes it. */
function promoted(chosen: Atomic, values: readonly Atomic[]): Atomic {
  const someAre = (family: string): boolean => values.some((value) => typeOf(value).family === family);
  if (typeOf(chosen) === XS.anyURI) return someAre('string') ? cast(chosen, XS.string) : chosen;
  if (typeof chosen === 'number' || !isNumeric(chosen)) return chosen;
  if (someAre('double')) return cast(chosen, XS.double);
  return someAre('float') ? cast(chosen, XS.float) : chosen;
}

/** `sign` is 1 for the greatest value and -1 for the least. */
function extreme(name: string, sign: number, values: readonly Atomic[], comparer: Comparer): Atomic {
  let chosen = values[0];
  // The first value is compared with itself, which shows whether its type has an order.
  for (const value of values) {
    const order = orderOf(value, chosen, comparer);
    if (order === null) {
      const problem =
        value === chosen ? 'which has no order' : `which cannot be compared with ${describeAtomic(chosen)}`;
      fail('FORG0006', `${name}() was given ${describeAtomic(value)}, ${problem}.`);
    }
    if (order * sign > 0 || isNaNValue(value)) chosen = value;
  }
  return promoted(chosen, values);
}

for (const [name, sign] of [
  ['max', 1],
  ['min', -1],
] as const) {
  aggregateFunctions.defineContextual(
    `${name}(xs:anyAtomicType*, [xs:string]) as xs:anyAtomicType?`,
    (context: DynamicContext, site: StaticContext, values: readonly Atomic[], uri?: string) => {
      const comparer = comparerAt(context, site, uri);
      return values.length === 0 ? null : extreme(name, sign, values.map(untypedToDouble), comparer);
    },
  );
}
