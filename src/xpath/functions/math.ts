/** Trigonometric and exponential functions: Functions and Operators 3.1, section 4.8. */
import { MATH_NS } from '../../tree/namespace-uris.js';
import { numericToDouble, type Numeric } from '../values/numeric.js';
import { FunctionSet } from './definition.js';

export const mathFunctions = new FunctionSet(MATH_NS);

/** IEEE 754's `pow`, which JavaScript's departs from for a base of 1 or -1. */
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  // Reading a numeral is correctly rounded, and `**` is not: 10 ** 308 is off by one place.
  if (base === 10 && Number.isSafeInteger(exponent)) return Number(`1e${exponent}`);
  return base ** exponent;
}

function defineUnary(name: string, operation: (value: number) => number): void {
  mathFunctions.define(`${name}(xs:double?) as xs:double?`, (value: number | null) =>
    value === null ? null : operation(value),
  );
}

for (const name of ['exp', 'log', 'log10', 'sqrt', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const) {
  defineUnary(name, Math[name]);
}
defineUnary('exp10', (exponent) => power(10, exponent));

mathFunctions.define('pi() as xs:double', () => Math.PI);
mathFunctions.define('atan2(xs:double, xs:double) as xs:double', Math.atan2);
mathFunctions.define('pow(xs:double?, xs:numeric) as xs:double?', (base: number | null, exponent: Numeric) =>
  base === null ? null : power(base, numericToDouble(exponent)),
);
