import { DiagnosticError, fail } from '../diagnostics/error.js';
import { unescapeUri } from '../resources/uris.js';
import { isNCName, isSpaceCode, splitQName, trimSpace } from '../tree/characters.js';
import { Namespaces } from '../tree/namespaces.js';
import { ELEMENT, XdmNode } from '../tree/node.js';
import { evaluateXPath } from '../xpath/evaluate.js';
import { itemsOf } from '../xpath/values/items.js';

interface PointerPart {
  readonly scheme: string;
  readonly data: string;
}

const FORMS =
  'Write an ID, element(/1/2), element(ID/2), or xpointer(PATH) after any xmlns(PREFIX=URI) that it needs.';

function reject(pointer: string, reason: string, remedy?: string): never {
  return fail('bad-fragment', `The pointer "${pointer}" is not valid: ${reason}`, { remedy });
}

/** The grammar of the XPointer Framework, section 3.1. */
function parseParts(pointer: string): PointerPart[] {
  const parts: PointerPart[] = [];
  let offset = 0;
  do {
    const open = pointer.indexOf('(', offset);
    const scheme = pointer.slice(offset, Math.max(open, offset));
    if (!splitQName(scheme)) reject(pointer, 'it is neither an ID nor a list of schemes.', FORMS);
    let data = '';
    offset = open + 1;
    for (let depth = 1; ;) {
      let character = pointer[offset++];
      if (character === undefined) reject(pointer, `"${scheme}(" is never closed.`);
      if (character === '(') depth++;
      else if (character === ')' && --depth === 0) break;
      else if (character === '^') {
        character = pointer[offset++];
        if (!/^[()^]$/.test(character)) reject(pointer, '"^" can escape only "(", ")" and "^".');
      }
      data += character;
    }
    parts.push({ scheme, data });
    while (isSpaceCode(pointer.charCodeAt(offset))) offset++;
  } while (offset < pointer.length);
  return parts;
}

function childElementAt(parent: XdmNode, position: number): XdmNode | null {
  let count = 0;
  for (let child = parent.firstChild; child !== null; child = child.nextSibling) {
    if (child.kind === ELEMENT && ++count === position) return child;
  }
  return null;
}

function selectElement(document: XdmNode, data: string, pointer: string): XdmNode[] {
  const [id, ...steps] = data.split('/');
  const hasStart = id === '' ? steps.length > 0 : isNCName(id);
  if (!hasStart || !steps.every((step) => /^[1-9]\d*$/.test(step))) {
    reject(pointer, 'element() takes an ID, positions such as /1/2, or both.');
  }
  let node = id === '' ? document : document.tree.elementWithId(id);
  for (const step of steps) node &&= childElementAt(node, Number(step));
  return node ? [node] : [];
}

function selectByPath(document: XdmNode, path: string, namespaces: Namespaces, pointer: string): XdmNode[] {
  let items;
  try {
    items = itemsOf(evaluateXPath(path, { item: document, namespaces, compatible: true, xslt10: true }));
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    reject(pointer, error.message, error.diagnostic.remedy);
  }
  const nodes = items.filter((item) => item instanceof XdmNode);
  if (nodes.length < items.length) reject(pointer, `"${path}" gives a value instead of nodes.`);
  return nodes;
}

function bindPrefix(namespaces: Namespaces, data: string, pointer: string): Namespaces {
  const equals = data.indexOf('=');
  const prefix = trimSpace(data.slice(0, Math.max(equals, 0)));
  if (!isNCName(prefix)) reject(pointer, 'xmlns() takes a prefix, "=" and a URI.');
  return namespaces.with(prefix, trimSpace(data.slice(equals + 1)));
}

/**
 * The nodes that the first successful part of an XPointer identifies, or none. Unknown schemes are passed
 * over. A pointer that is malformed throws `bad-fragment`.
 */
export function selectPointer(document: XdmNode, pointer: string): XdmNode[] {
  if (isNCName(pointer)) return selectElement(document, pointer, pointer);
  let namespaces = Namespaces.EMPTY;
  for (const { scheme, data } of parseParts(pointer)) {
    let nodes: XdmNode[] = [];
    if (scheme === 'xmlns') namespaces = bindPrefix(namespaces, data, pointer);
    else if (scheme === 'element') nodes = selectElement(document, data, pointer);
    else if (scheme === 'xpointer' || scheme === 'xpath1') {
      nodes = selectByPath(document, data, namespaces, pointer);
    }
    if (nodes.length > 0) return nodes;
  }
  return [];
}

/** The same for the fragment of a URI, without its `#`. An empty fragment means the whole document. */
export function selectFragment(document: XdmNode, fragment: string): XdmNode[] {
  return fragment === '' ? [document] : selectPointer(document, unescapeUri(fragment));
}
