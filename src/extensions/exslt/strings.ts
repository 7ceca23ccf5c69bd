import { childrenOf } from '../../tree/accessors.js';
import { TreeBuilder } from '../../tree/builder.js';
import { ATTRIBUTE, NAMESPACE, stringValue, XdmNode } from '../../tree/node.js';
import { replay } from '../../tree/replay.js';
import { FunctionSet, type StaticContext } from '../../xpath/functions/definition.js';
import { firstString10 } from '../../xpath/runtime/compatibility.js';
import type { Item } from '../../xpath/values/items.js';
import { textElements, type NodeSet } from './nodes.js';
import { decodeUri, encodeUri } from './uri-escapes.js';

export const stringFunctions = new FunctionSet('http://exslt.org/strings');

function tokenize(text: string, delimiters = ' \t\r\n'): NodeSet {
  if (delimiters === '') return textElements('token', [...text]);
  const separators = new Set(delimiters);
  const tokens = [''];
  for (const character of text) {
    if (separators.has(character)) tokens.push('');
    else tokens[tokens.length - 1] += character;
  }
  return textElements('token', tokens.filter(Boolean));
}

function split(text: string, pattern = ' '): NodeSet {
  return textElements('token', pattern === '' ? [...text] : text.split(pattern).filter(Boolean));
}

function padding(length: number, filler = ' '): string {
  const characters = [...filler];
  if (!(length >= 1) || characters.length === 0) return '';
  return filler.repeat(length / characters.length) + characters.slice(0, length % characters.length).join('');
}

function align(text: string, field: string, alignment = 'left'): string {
  const characters = [...text];
  const background = [...field];
  const spare = background.length - characters.length;
  if (spare <= 0) return characters.slice(0, background.length).join('');
  let start = 0;
  if (alignment === 'right') start = spare;
  if (alignment === 'center') start = Math.floor(spare / 2);
  return background.slice(0, start).join('') + text + background.slice(start + characters.length).join('');
}

/** Text that is still to be searched, or the position of the search string that was found there. */
type Piece = string | number;

function markOccurrences(text: string, search: string, position: number): Piece[] {
  const parts = search === '' ? [...text] : text.split(search);
  return parts.flatMap((part, index) => (index === 0 ? [part] : [position, part]));
}

/** The longest strings are replaced first, and what replaces them is not searched. */
function replace(text: string, searches: readonly Item[], replacements: readonly Item[]): NodeSet {
  const longestFirst = [...searches.map(firstString10).entries()].sort(([, a], [, b]) => b.length - a.length);
  let pieces: Piece[] = [text];
  for (const [position, search] of longestFirst) {
    pieces = pieces.flatMap((piece) =>
      typeof piece === 'string' ? markOccurrences(piece, search, position) : piece,
    );
  }
  const builder = TreeBuilder.forDocument(null);
  for (const piece of pieces) {
    const content = typeof piece === 'string' ? piece : (replacements[piece] ?? '');
    // An attribute holds text that is wanted, as in xsltproc, though EXSLT lets it be dropped.
    if (content instanceof XdmNode && content.kind !== ATTRIBUTE && content.kind !== NAMESPACE) {
      replay(content, builder);
    } else if (firstString10(content) !== '') {
      builder.text(firstString10(content));
    }
  }
  return childrenOf(builder.root);
}

const MAKES_NODES = { impure: true };

stringFunctions.define('tokenize(xs:string, [xs:string]) as element()*', tokenize, MAKES_NODES);
stringFunctions.define('split(xs:string, [xs:string]) as element()*', split, MAKES_NODES);
stringFunctions.defineContextual(
  'replace(xs:string, item()*, item()*) as node()*',
  // xsltproc uses the text of replacement nodes, and stylesheets for it take the result as one string.
  (_context, site: StaticContext, text: string, searches: readonly Item[], replacements: readonly Item[]) =>
    replace(text, searches, site.xslt10 ? replacements.map(firstString10) : replacements),
  MAKES_NODES,
);
stringFunctions.define('padding(xs:double, [xs:string]) as xs:string', padding);
stringFunctions.define('align(xs:string, xs:string, [xs:string]) as xs:string', align);
stringFunctions.define('concat(node()*) as xs:string', (nodes: NodeSet) => nodes.map(stringValue).join(''));
stringFunctions.define('encode-uri(xs:string, sequence, [xs:string]) as xs:string', encodeUri);
stringFunctions.define('decode-uri(xs:string, [xs:string]) as xs:string', decodeUri);
