import type { Reporter } from '../diagnostics/diagnostic.js';
import type { InputLimits } from '../resources/limits.js';
import type { EntityText } from './entity-text.js';
import type { Expansion } from './expansion.js';
import type { ExternalEntities } from './external-entities.js';
import type { GeneralEntities } from './general-entities.js';

/** What the parsers of one document, its DTD and its entities share. */
export interface ParseContext {
  readonly document: EntityText;
  readonly entities: GeneralEntities;
  readonly expansion: Expansion;
  /** Null if nothing outside the document may be read. */
  readonly externals: ExternalEntities | null;
  readonly loadDtd: boolean;
  readonly limits: InputLimits;
  readonly report: Reporter;
}
