/** `fn:xml-to-json`, with the checks that the schema for the XML representation of JSON would make. */
import { fail } from '../../diagnostics/error.js';
import { attributesOf, attributeValue, childrenOf, locationOf } from '../../tree/accessors.js';
import { isWhitespace, trimSpace } from '../../tree/characters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { DOCUMENT, ELEMENT, stringValue, TEXT, type XdmNode } from '../../tree/node.js';
import { describeValue, quote } from '../values/describe.js';
import { parseBoolean, parseDouble } from '../values/lexical.js';
import { doubleToString } from '../values/strings.js';
import { jsonEntry, jsonList } from './layout.js';
import { DEEPEST_JSON } from './parse.js';
import { escapeJson, unescapeJson } from './strings.js';

function invalid(node: XdmNode, problem: string, code = 'FOJS0006'): never {
  const source = locationOf(node);
  return fail(code, `xml-to-json() cannot convert ${describeValue(node)}: ${problem}.`, source && { source });
}

function readBoolean(element: XdmNode, text: string): boolean {
  return parseBoolean(text) ?? invalid(element, `${quote(text)} is not true or false`);
}

function flag(element: XdmNode, name: string): boolean {
  return readBoolean(element, attributeValue(element, name) ?? 'false');
}

function checkAttributes(element: XdmNode, keyed: boolean): void {
  for (const { name } of attributesOf(element)) {
    if (name.uri !== '' && name.uri !== FN_NS) continue;
    const isKey = name.expanded === 'key' || name.expanded === 'escaped-key';
    if (name.expanded === 'escaped' || (isKey && keyed)) continue;
    invalid(element, `the attribute ${name.lexical} is not allowed here`);
  }
}

function elementContent(parent: XdmNode): XdmNode[] {
  const children = childrenOf(parent);
  const text = children.find((child) => child.kind === TEXT && !isWhitespace(child.value));
  if (text) invalid(parent, `it holds the text ${quote(text.value)}`);
  return children.filter((child) => child.kind === ELEMENT);
}

function textContent(element: XdmNode): string {
  const child = childrenOf(element).find(({ kind }) => kind === ELEMENT);
  return child ? invalid(element, `it holds ${describeValue(child)}`) : stringValue(element);
}

function writeString(element: XdmNode, text: string, escaped: boolean): string {
  if (!escaped) return `"${escapeJson(text)}"`;
  const inside = text.replace(/\\(?:["\\/bfnrt]|u[0-9A-Fa-f]{4})?|[^\\]+/g, (token) => {
    if (token === '\\') invalid(element, `${quote(text)} has an invalid escape sequence`, 'FOJS0007');
    return token.startsWith('\\') ? token : escapeJson(token);
  });
  return `"${inside}"`;
}

function writeNumber(element: XdmNode): string {
  const text = trimSpace(textContent(element));
  const value = parseDouble(text) ?? NaN;
  if (!Number.isFinite(value)) invalid(element, `${quote(text)} is not a finite number`);
  return doubleToString(value);
}

function writeEntries(map: XdmNode, indent: string | null, depth: number): string[] {
  const seen = new Set<string>();
  return elementContent(map).map((child) => {
    const key = attributeValue(child, 'key') ?? invalid(child, 'it is in a map but has no key attribute');
    const escaped = flag(child, 'escaped-key');
    const written = writeString(child, key, escaped);
    const plain = escaped ? unescapeJson(key) : key;
    if (seen.has(plain)) invalid(map, `it has the key ${quote(key)} twice`);
    seen.add(plain);
    return jsonEntry(written, write(child, true, indent, depth), indent);
  });
}

function write(element: XdmNode, keyed: boolean, indent: string | null, depth: number): string {
  if (element.name.uri !== FN_NS) invalid(element, `it is not in the namespace ${FN_NS}`);
  if (depth > DEEPEST_JSON) invalid(element, `it is more than ${DEEPEST_JSON} levels deep`);
  checkAttributes(element, keyed);
  const inner = indent === null ? null : `${indent}  `;
  switch (element.name.local) {
    case 'null':
      return isWhitespace(textContent(element)) ? 'null' : invalid(element, 'it is not empty');
    case 'boolean':
      return String(readBoolean(element, textContent(element)));
    case 'number':
      return writeNumber(element);
    case 'string':
      return writeString(element, textContent(element), flag(element, 'escaped'));
    case 'array': {
      const members = elementContent(element).map((child) => write(child, false, inner, depth + 1));
      return jsonList('[]', members, indent, inner);
    }
    case 'map':
      return jsonList('{}', writeEntries(element, inner, depth + 1), indent, inner);
    default:
      return invalid(element, 'it is not one of map, array, string, number, boolean and null');
  }
}

export function xmlToJson(node: XdmNode, indent: boolean): string {
  const elements = node.kind === DOCUMENT ? elementContent(node) : [node];
  if (elements.length !== 1 || elements[0].kind !== ELEMENT) {
    invalid(node, 'it needs one element, or a document of one element');
  }
  return write(elements[0], true, indent ? '' : null, 0);
}
