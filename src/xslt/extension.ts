import type { FunctionDefinition } from '../xpath/functions/definition.js';

/** The one door through which EXSLT, site functions and users' own functions reach a stylesheet. */
export interface Extension {
  readonly functions?: readonly FunctionDefinition[];
}
