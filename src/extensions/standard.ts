import type { Extension } from '../xslt/extension.js';
import { commonFunctions } from './exslt/common.js';
import { dateFunctions } from './exslt/dates/functions.js';
import { mathFunctions } from './exslt/math.js';
import { randomFunctions } from './exslt/random.js';
import { regexpFunctions } from './exslt/regular-expressions.js';
import { setFunctions } from './exslt/sets.js';
import { stringFunctions } from './exslt/strings.js';
import { resourceFunctions } from './resource/document.js';

/** The extensions that every stylesheet has. */
export const standardExtensions: readonly Extension[] = [
  { functions: commonFunctions },
  { functions: dateFunctions.definitions },
  { functions: mathFunctions.definitions },
  { functions: randomFunctions.definitions },
  { functions: regexpFunctions.definitions },
  { functions: resourceFunctions.definitions },
  { functions: setFunctions.definitions },
  { functions: stringFunctions.definitions },
];
