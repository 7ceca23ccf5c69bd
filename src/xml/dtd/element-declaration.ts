import type { DtdScanner } from './scanner.js';

/** Long choices of plain names make up most of a large DTD, and one native match passes over many of them. */
const MORE_CHOICES = /(?:[ \t\n]*\|[ \t\n]*[A-Za-z_][\w.:-]*(?=[ \t\n|)]|$)){1,500}/y;

function skipOccurrence(scanner: DtdScanner): void {
  const sign = scanner.text[scanner.offset];
  if (sign === '?' || sign === '*' || sign === '+') scanner.offset++;
}

function readMixedContent(scanner: DtdScanner): void {
  let hasElements = false;
  for (scanner.skipSpace(); !scanner.accept(')'); scanner.skipSpace()) {
    hasElements = true;
    if (scanner.match(MORE_CHOICES)) continue;
    if (!scanner.accept('|')) scanner.expected('"|" or ")"');
    scanner.skipSpace();
    scanner.name('an element name');
  }
  if (!scanner.accept('*') && hasElements) scanner.expected('"*" after a choice of text and elements');
}

/** Starts inside the outer group. */
function readElementContent(scanner: DtdScanner): void {
  /** For each open group its separator, once it has one. */
  const separators = [''];
  for (;;) {
    for (scanner.skipSpace(); scanner.accept('('); scanner.skipSpace()) separators.push('');
    scanner.name('an element name or "("');
    skipOccurrence(scanner);
    if (separators.at(-1) !== ',' && scanner.match(MORE_CHOICES)) separators[separators.length - 1] = '|';
    for (scanner.skipSpace(); scanner.accept(')'); scanner.skipSpace()) {
      skipOccurrence(scanner);
      separators.pop();
      if (separators.length === 0) return;
    }
    const earlier = separators.pop();
    const separator = earlier || (scanner.sees(',') ? ',' : '|');
    if (!scanner.accept(separator)) scanner.expected(earlier ? `"${earlier}" or ")"` : '",", "|" or ")"');
    separators.push(separator);
  }
}

/** Says whether the content is elements alone. */
function readContentModel(scanner: DtdScanner): boolean {
  if (scanner.accept('EMPTY') || scanner.accept('ANY')) return false;
  if (!scanner.accept('(')) scanner.expected('EMPTY, ANY or "("');
  scanner.skipSpace();
  const isMixed = scanner.accept('#PCDATA');
  if (isMixed) readMixedContent(scanner);
  else readElementContent(scanner);
  return !isMixed;
}

/** Reads what follows `<!ELEMENT`. Little is kept, since documents are not validated. */
export function readElementDeclaration(scanner: DtdScanner): void {
  const name = scanner.name('an element name');
  scanner.requireSpace();
  const hasElementContent = readContentModel(scanner);
  const { elementContent } = scanner.declarations;
  if (!elementContent.has(name)) elementContent.set(name, hasElementContent);
}
