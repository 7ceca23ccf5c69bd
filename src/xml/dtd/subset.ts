import { isSpaceCode } from '../../tree/characters.js';
import { readAttributeListDeclaration } from './attribute-list-declaration.js';
import { readElementDeclaration } from './element-declaration.js';
import { readEntityDeclaration, readNotationDeclaration } from './entity-declaration.js';
import type { DtdScanner } from './scanner.js';

function skipComment(scanner: DtdScanner): void {
  const end = scanner.text.indexOf('--', scanner.offset + '<!--'.length);
  if (end < 0) scanner.fail('This comment is never closed with "-->".', { length: 4 });
  scanner.offset = end;
  if (!scanner.accept('-->')) scanner.fail('"--" is not allowed inside a comment.', { length: 2 });
}

function skipInstruction(scanner: DtdScanner): void {
  const { source, text, offset } = scanner;
  scanner.offset += '<?'.length;
  if (scanner.colonlessName('the target of a processing instruction').toLowerCase() === 'xml') {
    source.fail(offset, 'An XML declaration must be the very first thing in its file.', { length: 5 });
  }
  const end = text.indexOf('?>', scanner.offset);
  if (end < 0) source.fail(offset, 'This processing instruction is never closed with "?>".', { length: 2 });
  if (end > scanner.offset && !isSpaceCode(text.charCodeAt(scanner.offset))) {
    scanner.expected('a space or "?>"');
  }
  scanner.offset = end + '?>'.length;
}

function skipIgnoredSection(scanner: DtdScanner): void {
  const delimiters = /<!\[|\]\]>/g;
  delimiters.lastIndex = scanner.offset;
  for (let depth = 1; depth > 0;) {
    const match = delimiters.exec(scanner.text);
    if (!match) scanner.fail('This ignored section is never closed with "]]>".');
    depth += match[0] === '<![' ? 1 : -1;
  }
  scanner.offset = delimiters.lastIndex;
}

/** Reads the start of a conditional section, or all of an ignored one. Says whether it is included. */
function openConditionalSection(scanner: DtdScanner): boolean {
  if (!scanner.external && scanner.depth === 0) {
    scanner.fail('A conditional section is allowed only in an external DTD.', { length: 3 });
  }
  scanner.offset += '<!['.length;
  scanner.skipSpace();
  const included = scanner.accept('INCLUDE');
  if (!included && !scanner.accept('IGNORE')) scanner.expected('INCLUDE or IGNORE');
  scanner.skipSpace();
  scanner.expect('[');
  if (!included) skipIgnoredSection(scanner);
  return included;
}

function readMarkupDeclaration(scanner: DtdScanner, isExternalSubset: boolean): void {
  const keyword = scanner.match(/<!(ENTITY|ATTLIST|ELEMENT|NOTATION)/y)?.[1];
  if (!keyword) {
    scanner.expected(
      `a declaration (<!ELEMENT, <!ATTLIST, <!ENTITY or <!NOTATION)${scanner.external ? '' : ' or "]>"'}`,
    );
  }
  scanner.requireSpace();
  if (keyword === 'ENTITY') readEntityDeclaration(scanner);
  else if (keyword === 'ATTLIST') readAttributeListDeclaration(scanner, isExternalSubset);
  else if (keyword === 'ELEMENT') readElementDeclaration(scanner);
  else readNotationDeclaration(scanner);
  scanner.skipSpace();
  if (!scanner.accept('>')) scanner.expected(`">" at the end of the ${keyword} declaration`);
}

/** Reads declarations up to the end of the external subset, or past the `]` of the internal one. */
export function readSubset(scanner: DtdScanner, isExternalSubset: boolean): void {
  /** For each included section that is open, how many entities deep it started. */
  const sections: number[] = [];
  for (;;) {
    scanner.floor = sections.at(-1) ?? 0;
    scanner.skipSpace(true);
    const { depth } = scanner;
    scanner.floor = depth;
    if (scanner.sees('<!--')) skipComment(scanner);
    else if (scanner.sees('<?')) skipInstruction(scanner);
    else if (scanner.sees('<![')) {
      if (openConditionalSection(scanner)) sections.push(depth);
    } else if (sections.length > 0 && (scanner.atEnd || scanner.sees(']'))) {
      scanner.expect(']]>');
      sections.pop();
    } else if (depth === 0 && (isExternalSubset ? scanner.atEnd : scanner.accept(']'))) return;
    else readMarkupDeclaration(scanner, isExternalSubset);
  }
}
