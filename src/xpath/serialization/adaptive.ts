/** The adaptive output method (Serialization 3.1, section 10). */
import { XSLT10_XML } from '../../serialize/escapes.js';
import { CharacterExpansion, keep, type Escape } from '../../serialize/expansion.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { ARRAY_NS, FN_NS, MAP_NS, MATH_NS, XS_NS } from '../../tree/namespace-uris.js';
import { ATTRIBUTE, NAMESPACE, XdmNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { XdmArray } from '../values/array.js';
import {
  isAtomic,
  itemsOf,
  type Atomic,
  type FunctionItem,
  type Item,
  type Sequence,
} from '../values/items.js';
import { XdmMap } from '../values/map.js';
import { atomicToString } from '../values/strings.js';
import { serializeNormalized } from './normalization.js';

const CONVENTIONAL_PREFIXES = new Map([
  [FN_NS, 'fn'],
  [MATH_NS, 'math'],
  [MAP_NS, 'map'],
  [ARRAY_NS, 'array'],
  [XS_NS, 'xs'],
]);

function writeDouble(value: number): string {
  if (!Number.isFinite(value)) return atomicToString(value);
  const [mantissa, exponent] = (Object.is(value, -0) ? '-0e0' : value.toExponential()).split('e');
  return `${mantissa}${mantissa.includes('.') ? '' : '.0'}e${Number(exponent)}`;
}

function writeName({ uri, local }: QName): string {
  return `Q{${uri}}${local}`;
}

function writeFunction({ name, signature }: FunctionItem): string {
  const arity = signature.parameters.length;
  if (name === null) return `(anonymous-function)#${arity}`;
  const prefix = CONVENTIONAL_PREFIXES.get(name.uri);
  return `${prefix ? `${prefix}:${name.local}` : writeName(name)}#${arity}`;
}

class AdaptiveWriter {
  private readonly expandText: Escape;
  private readonly expandAttribute: Escape;

  constructor(private readonly parameters: SerializationParameters) {
    const expansion = new CharacterExpansion(parameters);
    this.expandText = expansion.literal(keep, 'a string');
    // These escapes never fail: a control character becomes a reference.
    this.expandAttribute = expansion.referencing(XSLT10_XML.attribute);
  }

  writeItem(item: Item): string {
    if (isAtomic(item)) return this.writeAtomic(item);
    if (item instanceof XdmNode) return this.writeNode(item);
    if (item instanceof XdmArray) {
      return `[${item.members.map((member) => this.writeValue(member)).join(',')}]`;
    }
    if (!(item instanceof XdmMap)) return writeFunction(item);
    const entries = Array.from(
      item.entries(),
      ([key, value]) => `${this.writeAtomic(key)}:${this.writeValue(value)}`,
    );
    return `map{${entries.join(',')}}`;
  }

  private writeValue(value: Sequence): string {
    const items = itemsOf(value).map((item) => this.writeItem(item));
    return items.length === 1 ? items[0] : `(${items.join(',')})`;
  }

  private writeString(text: string): string {
    return `"${this.expandText(text.replaceAll('"', '""'))}"`;
  }

  private writeAtomic(value: Atomic): string {
    if (typeof value === 'string') return this.writeString(value);
    if (typeof value === 'boolean') return `${value}()`;
    if (typeof value === 'number') return writeDouble(value);
    if (typeof value.value === 'string') return this.writeString(value.value);
    const { family } = value.type;
    if (family === 'integer' || family === 'decimal') return atomicToString(value);
    if (family === 'QName') return writeName(value.value as QName);
    return `xs:${family}(${this.writeString(atomicToString(value))})`;
  }

  /** The method must not fail, so a character that the encoding lacks is a reference even in a comment. */
  private writeTree(node: XdmNode): string {
    const parameters = { omitXmlDeclaration: true, ...this.parameters, method: 'xml' as const };
    return serializeNormalized(node, { ...parameters, referencesAnywhere: true });
  }

  private writeNode(node: XdmNode): string {
    if (node.kind !== ATTRIBUTE && node.kind !== NAMESPACE) return this.writeTree(node);
    let name = node.name.lexical;
    if (node.kind === NAMESPACE) name = name === '' ? 'xmlns' : `xmlns:${name}`;
    return `${name}="${this.expandAttribute(node.value)}"`;
  }
}

export function serializeAdaptive(value: Sequence, parameters: SerializationParameters): string {
  const writer = new AdaptiveWriter(parameters);
  return itemsOf(value)
    .map((item) => writer.writeItem(item))
    .join(parameters.itemSeparator ?? '\n');
}
