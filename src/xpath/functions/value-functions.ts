/** The standard functions on numbers, dates, times and durations, and those that format them. */
import { aggregateFunctions } from './aggregates.js';
import { collationKeyFunctions } from './collation-keys.js';
import { dateFunctions } from './dates.js';
import type { FunctionDefinition } from './definition.js';
import { formattingFunctions } from './formatting.js';
import { mathFunctions } from './math.js';
import { numberFunctions } from './numbers.js';

export const valueFunctions: FunctionDefinition[] = [
  numberFunctions,
  mathFunctions,
  aggregateFunctions,
  dateFunctions,
  formattingFunctions,
  collationKeyFunctions,
].flatMap((set) => set.definitions);
