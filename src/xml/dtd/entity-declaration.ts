import { normalizeSpace } from '../../tree/characters.js';
import type { ExternalId } from './declarations.js';
import type { DtdScanner } from './scanner.js';

function readPublicId(scanner: DtdScanner): string {
  scanner.requireSpace();
  const { source, start, end } = scanner.literal('a public identifier');
  const identifier = source.text.slice(start, end);
  const bad = identifier.search(/[^\w \r\n'()+,./:=?;!*#@$%-]/);
  if (bad >= 0) {
    source.fail(start + bad, `A public identifier cannot hold ${source.describeAt(start + bad)}.`);
  }
  return normalizeSpace(identifier);
}

export function readExternalId(scanner: DtdScanner, alternative: string): ExternalId {
  const baseUri = scanner.source.uri;
  const publicId = scanner.accept('PUBLIC') ? readPublicId(scanner) : null;
  if (publicId === null && !scanner.accept('SYSTEM')) scanner.expected(`SYSTEM, PUBLIC or ${alternative}`);
  if (!scanner.skipSpace()) scanner.expected('a space and a system identifier in quotes');
  const { source, start, end } = scanner.literal('a system identifier');
  return { publicId, systemId: source.text.slice(start, end), baseUri };
}

function readNotationData(scanner: DtdScanner): boolean {
  if (!scanner.skipSpace() || !scanner.accept('NDATA')) return false;
  scanner.requireSpace();
  scanner.name('a notation name');
  return true;
}

/** Reads what follows `<!ENTITY`. */
export function readEntityDeclaration(scanner: DtdScanner): void {
  const { declarations, external: declaredExternally } = scanner;
  const isParameter = scanner.accept('%');
  if (isParameter) scanner.requireSpace();
  const name = scanner.colonlessName('an entity name');
  scanner.requireSpace();
  const value = scanner.seesQuote() ? scanner.replacementText(scanner.literal('a value')) : null;
  const external = value === null ? readExternalId(scanner, 'a value in quotes') : null;
  const unparsed = external !== null && !isParameter && readNotationData(scanner);
  const entities = isParameter ? declarations.parameterEntities : declarations.entities;
  if (entities.has(name)) return;
  entities.set(name, {
    reference: `${isParameter ? '%' : '&'}${name};`,
    value,
    external,
    unparsed,
    declaredExternally,
  });
  if (unparsed) declarations.unparsedEntities.set(name, external);
}

/** Checks the syntax after `<!NOTATION`. The data model has no place for notations. */
export function readNotationDeclaration(scanner: DtdScanner): void {
  scanner.colonlessName('a notation name');
  scanner.requireSpace();
  if (scanner.accept('PUBLIC')) {
    readPublicId(scanner);
    if (scanner.skipSpace() && scanner.seesQuote()) scanner.literal('a system identifier');
    return;
  }
  if (!scanner.accept('SYSTEM')) scanner.expected('SYSTEM or PUBLIC');
  scanner.requireSpace();
  scanner.literal('a system identifier');
}
