/** The JSON output method (Serialization 3.1, section 9). */
import { fail } from '../../diagnostics/error.js';
import { CharacterExpansion, type Escape } from '../../serialize/expansion.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { XdmNode } from '../../tree/node.js';
import { jsonEntry, jsonList } from '../json/layout.js';
import { escapeJson, escapeSequence } from '../json/strings.js';
import { XdmArray } from '../values/array.js';
import { describeValue, quote } from '../values/describe.js';
import { countOf, firstOf, isAtomic, isNumeric, type Atomic, type Sequence } from '../values/items.js';
import { XdmMap } from '../values/map.js';
import { atomicToString } from '../values/strings.js';
import { serializeNormalized } from './normalization.js';

class JsonWriter {
  private readonly escape: Escape;

  constructor(private readonly parameters: SerializationParameters) {
    const expansion = new CharacterExpansion(parameters);
    const escapeUnits: Escape = (character) => character.split('').map(escapeSequence).join('');
    this.escape = expansion.literal((text) => expansion.toReferences(escapeJson(text), escapeUnits), 'JSON');
  }

  /** `indent` is what the current line starts with, or null if there is only one line. */
  write(value: Sequence, indent: string | null): string {
    if (countOf(value) > 1) {
      fail('SERE0023', `JSON has no form for a sequence of ${describeValue(value)}.`, {
        remedy: 'Make it an array with array { … }.',
      });
    }
    const item = firstOf(value);
    if (item === null) return 'null';
    if (isAtomic(item)) return this.writeAtomic(item);
    if (item instanceof XdmNode) {
      const method = this.parameters.jsonNodeOutputMethod ?? 'xml';
      return this.writeString(serializeNormalized(item, { method, indent: false, omitXmlDeclaration: true }));
    }
    const inner = indent === null ? null : indent + ' '.repeat(this.parameters.indentSpaces ?? 2);
    if (item instanceof XdmMap) return jsonList('{}', this.writeEntries(item, inner), indent, inner);
    if (!(item instanceof XdmArray)) fail('SERE0021', `JSON has no form for ${describeValue(item)}.`);
    const members = item.members.map((member) => this.write(member, inner));
    return jsonList('[]', members, indent, inner);
  }

  private writeString(text: string): string {
    return `"${this.escape(text)}"`;
  }

  private writeAtomic(value: Atomic): string {
    const text = atomicToString(value);
    if (!isNumeric(value)) return typeof value === 'boolean' ? text : this.writeString(text);
    if (/NaN|INF/.test(text)) {
      fail('SERE0020', `JSON has no form for the number ${text}.`, {
        remedy: 'Give () in its place, which becomes null, or convert it with string(…).',
      });
    }
    return text;
  }

  private writeEntries(map: XdmMap, indent: string | null): string[] {
    const seen = new Set<string>();
    return Array.from(map.entries(), ([key, value]) => {
      const name = atomicToString(key);
      const written = this.writeString(name);
      if (seen.has(written) && !this.parameters.allowDuplicateNames) {
        fail('SERE0022', `Two keys of a map would both be ${quote(name)} in JSON.`, {
          remedy: 'Give all keys one type, or set allow-duplicate-names.',
        });
      }
      seen.add(written);
      return jsonEntry(written, this.write(value, indent), indent);
    });
  }
}

export function serializeJson(value: Sequence, parameters: SerializationParameters): string {
  return new JsonWriter(parameters).write(value, parameters.indent ? '' : null);
}
