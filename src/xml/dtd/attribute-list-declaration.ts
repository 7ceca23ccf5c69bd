import { LexicalName } from '../names.js';
import { AttributeDefinitions, type AttributeDefault, type AttributeType } from './declarations.js';
import type { DtdScanner } from './scanner.js';

/** The commonest definition, which one native match reads whole. */
const SIMPLE_DEFINITION = /([A-Za-z_][\w.:-]*)[ \t\n]+(CDATA|IDREF|ID)[ \t\n]+#(?:IMPLIED|REQUIRED)/y;

function readEnumeration(scanner: DtdScanner, ofNotations: boolean): AttributeType {
  scanner.expect('(');
  do {
    scanner.skipSpace();
    if (ofNotations) scanner.name('a notation name');
    else scanner.nameToken();
    scanner.skipSpace();
  } while (scanner.accept('|'));
  if (!scanner.accept(')')) scanner.expected('"|" or ")"');
  return 'tokens';
}

function readType(scanner: DtdScanner): AttributeType {
  if (scanner.sees('(')) return readEnumeration(scanner, false);
  const { source, offset } = scanner;
  const keyword = scanner.name('an attribute type');
  switch (keyword) {
    case 'CDATA':
    case 'ID':
    case 'IDREF':
      return keyword;
    case 'IDREFS':
      return 'IDREF';
    case 'ENTITY':
    case 'ENTITIES':
    case 'NMTOKEN':
    case 'NMTOKENS':
      return 'tokens';
    case 'NOTATION':
      scanner.requireSpace();
      return readEnumeration(scanner, true);
  }
  return source.fail(offset, `"${keyword}" is not an attribute type.`, {
    length: keyword.length,
    remedy:
      'Use CDATA, ID, IDREF, IDREFS, ENTITY, ENTITIES, NMTOKEN, NMTOKENS, NOTATION or a list such as (a|b).',
  });
}

function readDefault(scanner: DtdScanner, attribute: string, shared: boolean): AttributeDefault | null {
  if (scanner.accept('#IMPLIED') || scanner.accept('#REQUIRED')) return null;
  if (scanner.accept('#FIXED')) scanner.requireSpace();
  const literal = scanner.literal('#IMPLIED, #REQUIRED or a default value');
  const { source, start, end } = literal;
  const name = new LexicalName(attribute);
  if (shared && source.text.slice(start, end).includes('&')) {
    scanner.declarations.unexpandedDefaults.push(literal);
    return { name, value: literal };
  }
  return { name, value: scanner.context.entities.attributeValue(source, start, end) };
}

/** Reads what follows `<!ATTLIST`. `shared` is set in the external subset. */
export function readAttributeListDeclaration(scanner: DtdScanner, shared: boolean): void {
  const element = scanner.name('an element name');
  const { attributes } = scanner.declarations;
  let definitions = attributes.get(element);
  if (!definitions) attributes.set(element, (definitions = new AttributeDefinitions()));
  while (scanner.skipSpace() && !scanner.sees('>')) {
    const simple = scanner.match(SIMPLE_DEFINITION);
    if (simple) {
      definitions.define(simple[1], simple[2] as AttributeType, null);
      continue;
    }
    const name = scanner.name('an attribute name or ">"');
    scanner.requireSpace();
    const type = readType(scanner);
    scanner.requireSpace();
    definitions.define(name, type, readDefault(scanner, name, shared));
  }
}
