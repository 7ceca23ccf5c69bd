import type { Extension } from '../xslt/extension.js';
import { commonFunctions } from './exslt/common.js';
import { dateFunctions } from './exslt/dates/functions.js';
import { documentInstructions } from './exslt/document.js';
import { dynamicFunctions } from './exslt/dynamic.js';
import { functionsExtension } from './exslt/functions.js';
import { mathFunctions } from './exslt/math.js';
import { randomFunctions } from './exslt/random.js';
import { regexpFunctions } from './exslt/regular-expressions.js';
import { setFunctions } from './exslt/sets.js';
import { stringFunctions } from './exslt/strings.js';
import { resourceFunctions } from './resource/document.js';
import { doctypeInstruction } from './saxon/doctype.js';
import { saxonFunctions } from './saxon/functions.js';

/** The extensions that every stylesheet has. */
export const standardExtensions: readonly Extension[] = [
  { functions: commonFunctions, instructions: documentInstructions },
  { lexicalFunctions: dynamicFunctions },
  { instructions: [doctypeInstruction] },
  functionsExtension,
  saxonFunctions,
  { functions: dateFunctions.definitions },
  { functions: mathFunctions.definitions },
  { functions: randomFunctions.definitions },
  { functions: regexpFunctions.definitions },
  { functions: resourceFunctions.definitions },
  { functions: setFunctions.definitions },
  { functions: stringFunctions.definitions },
];
