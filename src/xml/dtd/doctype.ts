import { attemptRead, ResourceError } from '../../resources/error.js';
import type { ParseContext } from '../context.js';
import { Expansion } from '../expansion.js';
import { noResources, type ExternalEntities } from '../external-entities.js';
import { Declarations, Dtd, type ExternalId } from './declarations.js';
import { readExternalId } from './entity-declaration.js';
import { DtdScanner, skipUnread } from './scanner.js';
import { readSubset } from './subset.js';

/** All that the parse of an external subset depends on, besides its files. */
function subsetKey(
  id: ExternalId,
  internal: Declarations,
  externals: ExternalEntities,
  version: string,
): string {
  let key = `${version} ${externals.keyOf(id)}`;
  for (const [name, { value, external }] of internal.parameterEntities) {
    key += external ? `\0${name}<${externals.keyOf(external)}` : `\0${name}=${value}`;
  }
  return key;
}

function readExternalSubset(id: ExternalId, internal: Declarations, context: ParseContext): Declarations {
  const { externals, document, limits } = context;
  if (!externals) throw noResources(id);
  const { version } = document;
  return externals.subsets.get(subsetKey(id, internal, externals, version), context.report, (report) => {
    const source = externals.read(id, { version, inDtd: true, report });
    if (source instanceof ResourceError) throw source;
    // A budget of its own, so that a document fares the same whether or not the subset was cached.
    const expansion = new Expansion(limits.entityExpansion, source.text.length);
    const declarations = new Declarations();
    const scanner = new DtdScanner(source, source.start, true, declarations, internal, {
      ...context,
      expansion,
      report,
    });
    readSubset(scanner, true);
    return declarations;
  });
}

function addExternalSubset(dtd: Dtd, id: ExternalId, offset: number, context: ParseContext): void {
  const subset = context.loadDtd ? attemptRead(() => readExternalSubset(id, dtd.internal, context)) : null;
  if (subset instanceof Declarations) {
    dtd.external = subset;
    for (const { source, start, end } of subset.unexpandedDefaults) {
      context.entities.attributeValue(source, start, end);
    }
    return;
  }
  if (subset) skipUnread(subset, id, context.document, offset, context);
  dtd.internal.skipped.push(id.systemId);
}

/** Reads the document type declaration at `offset` into `context.entities.dtd`, and returns its end. */
export function readDoctype(offset: number, context: ParseContext): number {
  const dtd = (context.entities.dtd = new Dtd());
  const scanner = new DtdScanner(
    context.document,
    offset + '<!DOCTYPE'.length,
    false,
    dtd.internal,
    null,
    context,
  );
  scanner.requireSpace();
  scanner.name('the name of the root element');
  const hasId = scanner.skipSpace() && !scanner.sees('[') && !scanner.sees('>');
  const id = hasId ? readExternalId(scanner, '"["') : null;
  scanner.skipSpace();
  if (scanner.accept('[')) readSubset(scanner, false);
  scanner.skipSpace();
  if (!scanner.accept('>')) scanner.expected('">" at the end of the DOCTYPE');
  if (id) addExternalSubset(dtd, id, offset, context);
  return scanner.offset;
}
