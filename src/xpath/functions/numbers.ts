/** Functions on numeric values: Functions and Operators 3.1, section 4.4. */
import { FN_NS } from '../../tree/namespace-uris.js';
import type { Numeric } from '../values/numeric.js';
import { absolute, roundNumeric } from '../values/rounding.js';
import { FunctionSet } from './definition.js';

export const numberFunctions = new FunctionSet(FN_NS);

numberFunctions.define('abs(xs:numeric?) as xs:numeric?', (value: Numeric | null) =>
  value === null ? null : absolute(value),
);

for (const rounding of ['ceiling', 'floor'] as const) {
  numberFunctions.define(`${rounding}(xs:numeric?) as xs:numeric?`, (value: Numeric | null) =>
    value === null ? null : roundNumeric(value, 0, rounding),
  );
}

for (const [name, rounding] of [
  ['round', 'half-ceiling'],
  ['round-half-to-even', 'half-even'],
] as const) {
  numberFunctions.define(
    `${name}(xs:numeric?, [int]) as xs:numeric?`,
    (value: Numeric | null, places: number | undefined) =>
      value === null ? null : roundNumeric(value, places ?? 0, rounding),
  );
}
