import { accessorFunctions } from './accessors.js';
import { arrayFunctions } from './arrays.js';
import type { FunctionDefinition } from './definition.js';
import { diagnosticFunctions } from './diagnostics.js';
import { equalityFunctions } from './equality.js';
import { higherOrderFunctions } from './higher-order.js';
import { jsonFunctions } from './json.js';
import { mapFunctions } from './maps.js';
import { nodeFunctions } from './nodes.js';
import { orderingFunctions } from './ordering.js';
import { qnameFunctions } from './qnames.js';
import { randomFunctions } from './random.js';
import { regexFunctions } from './regex.js';
import { resourceFunctions } from './resources.js';
import { sequenceFunctions } from './sequences.js';
import { serializeFunctions } from './serialize.js';
import { stringFunctions } from './strings.js';
import { uriFunctions } from './uris.js';
import { valueFunctions } from './value-functions.js';

const SETS = [
  accessorFunctions,
  arrayFunctions,
  diagnosticFunctions,
  equalityFunctions,
  higherOrderFunctions,
  jsonFunctions,
  mapFunctions,
  nodeFunctions,
  orderingFunctions,
  qnameFunctions,
  randomFunctions,
  regexFunctions,
  resourceFunctions,
  sequenceFunctions,
  serializeFunctions,
  stringFunctions,
  uriFunctions,
];

/** The functions of F&O 3.1, but for those that need the focus or the library itself, and `fn:transform`. */
export const standardFunctions: readonly FunctionDefinition[] = [
  ...SETS.flatMap((set) => set.definitions),
  ...valueFunctions,
];
