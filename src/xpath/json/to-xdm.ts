import { fail } from '../../diagnostics/error.js';
import { TreeBuilder } from '../../tree/builder.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import type { XdmNode } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';
import { XdmArray } from '../values/array.js';
import { quote } from '../values/describe.js';
import type { Item } from '../values/items.js';
import { MapBuilder } from '../values/map.js';
import type { JsonValue } from './parse.js';

export interface JsonMapping {
  readonly duplicates: 'reject' | 'use-first' | 'use-last' | 'retain';
  /** Whether `convertString` writes escape sequences. */
  readonly escape: boolean;
  /** Makes a string or a key fit for XML. */
  convertString(text: string): string;
}

/** Whether an entry is kept although its key came before. */
function keepsDuplicate(key: string, { duplicates }: JsonMapping): boolean {
  if (duplicates === 'reject') fail('FOJS0003', `A JSON object has the key ${quote(key)} twice.`);
  return duplicates !== 'use-first';
}

/** JSON as maps and arrays. */
export function jsonToItem(json: JsonValue, mapping: JsonMapping): Item | null {
  switch (json.type) {
    case 'null':
      return null;
    case 'boolean':
      return json.text === 'true';
    case 'number':
      return Number(json.text);
    case 'string':
      return mapping.convertString(json.text);
    case 'array':
      return new XdmArray(json.members.map((member) => jsonToItem(member, mapping)));
    case 'map': {
      const map = new MapBuilder();
      for (const [text, value] of json.entries) {
        const key = mapping.convertString(text);
        if (!map.has(key) || keepsDuplicate(key, mapping)) map.set(key, jsonToItem(value, mapping));
      }
      return map.build();
    }
  }
}

/** JSON in the XML representation of F&O 3.1, section 17.4.2. */
export function jsonToXml(root: JsonValue, mapping: JsonMapping, baseUri: string | null): XdmNode {
  const builder = TreeBuilder.forDocument(baseUri);
  const namespaces = Namespaces.EMPTY.with('', FN_NS);
  const markEscapes = (attribute: string, text: string): void => {
    if (mapping.escape && text.includes('\\')) builder.addAttribute(qname(attribute), 'true');
  };
  const add = (json: JsonValue, key?: string): void => {
    builder.openElement(qname(json.type, FN_NS), namespaces);
    if (key !== undefined) {
      builder.addAttribute(qname('key'), key);
      markEscapes('escaped-key', key);
    }
    if (json.type === 'array') {
      for (const member of json.members) add(member);
    } else if (json.type === 'map') {
      const seen = new Set<string>();
      for (const [text, value] of json.entries) {
        const entryKey = mapping.convertString(text);
        if (!seen.has(entryKey) || keepsDuplicate(entryKey, mapping)) add(value, entryKey);
        seen.add(entryKey);
      }
    } else if (json.type !== 'null') {
      const text = mapping.convertString(json.text);
      markEscapes('escaped', text);
      if (text !== '') builder.text(text);
    }
    builder.endElement();
  };
  add(root);
  return builder.root;
}
