import { accessorFunctions } from './accessors.js';
import { aggregateFunctions } from './aggregates.js';
import { arrayFunctions } from './arrays.js';
import { collationFunctions } from './collations.js';
import { dateFunctions } from './dates.js';
import type { FunctionDefinition } from './definition.js';
import { diagnosticFunctions } from './diagnostics.js';
import { equalityFunctions } from './equality.js';
import { formattingFunctions } from './formatting.js';
import { higherOrderFunctions } from './higher-order.js';
import { identifierFunctions } from './identifiers.js';
import { jsonFunctions } from './json.js';
import { mapFunctions } from './maps.js';
import { mathFunctions } from './math.js';
import { nodeFunctions } from './nodes.js';
import { numberFunctions } from './numbers.js';
import { qnameFunctions } from './qnames.js';
import { randomFunctions } from './random.js';
import { regexFunctions } from './regex.js';
import { resourceFunctions } from './resources.js';
import { sequenceFunctions } from './sequences.js';
import { serializeFunctions } from './serialize.js';
import { sortFunctions } from './sort.js';
import { stringFunctions } from './strings.js';
import { uriFunctions } from './uris.js';

const SETS = [
  accessorFunctions,
  aggregateFunctions,
  arrayFunctions,
  collationFunctions,
  dateFunctions,
  diagnosticFunctions,
  equalityFunctions,
  formattingFunctions,
  higherOrderFunctions,
  identifierFunctions,
  jsonFunctions,
  mapFunctions,
  mathFunctions,
  nodeFunctions,
  numberFunctions,
  qnameFunctions,
  randomFunctions,
  regexFunctions,
  resourceFunctions,
  sequenceFunctions,
  serializeFunctions,
  sortFunctions,
  stringFunctions,
  uriFunctions,
];

/** The functions of F&O 3.1, but for those that need the focus or the library itself, and `fn:transform`. */
export const standardFunctions: readonly FunctionDefinition[] = SETS.flatMap((set) => set.definitions);
