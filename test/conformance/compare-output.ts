import { readFileSync } from 'node:fs';
import { parse, serialize, type DefaultTreeAdapterTypes } from 'parse5';
import { normalizeSpace } from '../../src/tree/characters.js';
import { canonicalXml, decode, doctypeOf } from './files.js';
import { PASS, type Verdict } from './model.js';
import type { OutputFile } from './transform-file.js';
import { attempt, compareTexts } from './verdicts.js';

function sortAttributes(node: DefaultTreeAdapterTypes.Node): void {
  if ('attrs' in node) node.attrs.sort((a, b) => (a.name < b.name ? -1 : 1));
  if ('childNodes' in node) node.childNodes.forEach(sortAttributes);
}

/** The tree that a browser builds. The serializer chooses how to declare the encoding, so that is left out. */
function canonicalHtml(text: string): string {
  const declaration = /<meta (charset=|http-equiv="Content-Type" content=)"[^"]*">\n?/i;
  const document = parse(text.trimEnd().replace(declaration, ''));
  sortAttributes(document);
  return serialize(document);
}

/** Passes equal bytes, and markup that parses to equal trees with equal document types. Whitespace in a tree counts. */
export function compareOutput(path: string, actual: OutputFile): Verdict {
  const bytes = readFileSync(path);
  if (bytes.equals(actual.bytes)) return PASS;
  const { method, encoding } = actual.parameters;
  const texts = [bytes, actual.bytes].map((each) => decode(each, encoding));
  const byText = compareTexts('the text', texts[0], texts[1]);
  if (method === 'text') {
    return byText === PASS ? { status: 'wrong result', reason: 'the bytes differ' } : byText;
  }
  const canonical = (text: string) =>
    method === 'html' ? canonicalHtml(text) : normalizeSpace(doctypeOf(text)) + canonicalXml(text);
  const trees = attempt(() => texts.map(canonical));
  return Array.isArray(trees) ? compareTexts('the tree', trees[0], trees[1]) : byText;
}
