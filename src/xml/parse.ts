import type { Reporter } from '../diagnostics/diagnostic.js';
import { DEFAULT_INPUT_LIMITS, type InputLimits } from '../resources/limits.js';
import type { Resources } from '../resources/resources.js';
import type { XdmNode } from '../tree/node.js';
import { Assembler, type SpaceOptions } from './assembler.js';
import { ContentParser } from './content-parser.js';
import type { ParseContext } from './context.js';
import { Expansion } from './expansion.js';
import { ExternalEntities } from './external-entities.js';
import { GeneralEntities } from './general-entities.js';
import { LineCounter } from './line-counter.js';
import { openEntity } from './open-entity.js';

export interface ParseOptions {
  /** The base URI, and the file that diagnostics name. */
  readonly uri?: string | null;
  /** Reads DTDs and external entities. With neither this nor `externals`, nothing outside the input is read. */
  readonly resources?: Resources;
  /** In place of `resources`: adds catalogs, and keeps parsed DTDs from one document to the next. */
  readonly externals?: ExternalEntities;
  readonly space?: SpaceOptions | null;
  /** Leave out comments and processing instructions, so that the text around each becomes one. */
  readonly withoutRemarks?: boolean;
  /** Give the nodes of the input no line and column. */
  readonly withoutPositions?: boolean;
  /** Parse an external parsed entity: any content, with no DOCTYPE. */
  readonly fragment?: boolean;
  /** False leaves the external subset unread. */
  readonly loadDtd?: boolean;
  /** The encoding of the bytes, if it is known from outside. */
  readonly charset?: string;
  readonly limits?: InputLimits;
  /** Takes warnings. */
  readonly report?: Reporter;
}

function ignore(): void {}

/** Parses XML 1.0 or 1.1 with namespaces, without validating, into a document node. */
export function parseXml(input: string | Uint8Array, options: ParseOptions = {}): XdmNode {
  const {
    uri = null,
    resources,
    space,
    withoutRemarks = false,
    fragment = false,
    loadDtd = true,
    charset,
    report = ignore,
  } = options;
  const externals = options.externals ?? (resources ? new ExternalEntities(resources) : null);
  const limits = options.limits ?? externals?.resources.limits ?? DEFAULT_INPUT_LIMITS;
  const document = openEntity(input, { uri, charset, report, within: fragment ? 'any' : undefined });
  const expansion = new Expansion(limits.entityExpansion, document.text.length);
  const entities = new GeneralEntities(document, expansion);
  const context: ParseContext = { document, entities, expansion, externals, loadDtd, limits, report };
  const assembler = new Assembler(context, space ?? {}, withoutRemarks);
  const lines = options.withoutPositions ? new LineCounter(null, 0, 0) : new LineCounter(document.text);
  new ContentParser(document, !fragment, assembler, context, lines).parse();
  return assembler.finish();
}
