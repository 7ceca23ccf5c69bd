import { XML_NS, XMLNS_NS } from '../tree/namespace-uris.js';
import type { Namespaces } from '../tree/namespaces.js';
import type { ParseContext } from './context.js';
import type { AttributeDefinitions } from './dtd/declarations.js';
import type { EntityText } from './entity-text.js';
import { COST_OF_A_NODE } from './expansion.js';
import { detach, type LexicalName } from './names.js';

/** A declaration copies all the bindings in scope, so each of them counts against the limit on expansion. */
const COST_OF_A_BINDING = 4;
/** Up to this many attributes, comparing each with each is faster than a set. */
const FEW_ATTRIBUTES = 12;

class TagAttribute {
  value = '';
  /** Where its name starts. */
  offset = 0;
  /** Where its value starts. */
  line = 0;
  column = 0;
  /** Equal for attributes that are the same. */
  identity: string | number = 0;

  constructor(public name: LexicalName) {}
}

/** The start tag being read. One object serves all the tags of an entity, so reading a tag allocates nothing. */
export class StartTag {
  name = null as unknown as LexicalName;
  offset = 0;
  line = 0;
  column = 0;
  /** Entries from `length` on are stale. */
  readonly attributes: TagAttribute[] = [];
  length = 0;

  constructor(readonly source: EntityText) {}

  add(name: LexicalName, value: string, offset: number, line: number, column: number): void {
    if (this.length === this.attributes.length) this.attributes.push(new TagAttribute(name));
    const attribute = this.attributes[this.length++];
    attribute.name = name;
    attribute.value = value;
    attribute.offset = offset;
    attribute.line = line;
    attribute.column = column;
  }

  addDefaults({ defaults }: AttributeDefinitions, { entities, expansion }: ParseContext): void {
    if (defaults.length === 0) return;
    const given = new Set<string>();
    for (let index = 0; index < this.length; index++) given.add(this.attributes[index].name.text);
    for (const { name, value } of defaults) {
      if (given.has(name.text)) continue;
      const text =
        typeof value === 'string' ? value : entities.attributeValue(value.source, value.start, value.end);
      expansion.spend(COST_OF_A_NODE + text.length, this.source, this.offset);
      this.add(name, text, this.offset, this.line, this.column);
    }
  }

  /** Trims and collapses the spaces of attributes that are not of type CDATA. */
  normalizeTokens({ types }: AttributeDefinitions): void {
    for (let index = 0; index < this.length; index++) {
      const attribute = this.attributes[index];
      if (!attribute.value.includes(' ') || (types.get(attribute.name.text) ?? 'CDATA') === 'CDATA') continue;
      attribute.value = attribute.value.replace(/ +/g, ' ').replace(/^ | $/g, '');
    }
  }

  /** The namespaces in scope on this element. */
  declareNamespaces(inherited: Namespaces, { document, expansion }: ParseContext): Namespaces {
    let namespaces = inherited;
    for (let index = 0; index < this.length; index++) {
      const { name, value, offset } = this.attributes[index];
      if (name.declares === null) continue;
      const problem = namespaceProblem(name.declares, value, document.version);
      if (problem) this.source.fail(offset, problem, { length: name.text.length });
      if (namespaces.uriFor(name.declares) === value) continue;
      expansion.spend(
        COST_OF_A_BINDING * namespaces.bindings.size,
        this.source,
        offset,
        'Namespaces in scope',
      );
      namespaces = namespaces.with(name.declares, namespaceUri(value));
    }
    return namespaces;
  }

  /** Needs each attribute's `identity`. */
  checkDistinct(): void {
    const { attributes, length } = this;
    const seen = length > FEW_ATTRIBUTES ? new Set([attributes[0].identity]) : null;
    for (let index = 1; index < length; index++) {
      const { identity, name, offset } = attributes[index];
      if (seen && seen.size < seen.add(identity).size) continue;
      for (let other = 0; other < index; other++) {
        if (attributes[other].identity !== identity) continue;
        const first = attributes[other].name.text;
        const spelling = first === name.text ? '' : `, the first time as "${first}"`;
        this.source.fail(offset, `The attribute "${name.text}" is given twice${spelling}.`, {
          length: name.text.length,
        });
      }
    }
  }

  /** Reports a name that is not a QName or has a prefix that is not bound. */
  rejectName({ text, prefix, isQualified }: LexicalName, offset: number): never {
    if (!isQualified || prefix === 'xmlns') {
      const rule = isQualified
        ? 'the prefix "xmlns" is reserved'
        : 'a colon must stand between a prefix and a local name';
      this.source.fail(offset, `"${text}" is not a valid name: ${rule}.`, { length: text.length });
    }
    return this.source.fail(offset, `The prefix "${prefix}" of "${text}" is not declared.`, {
      length: prefix.length,
      remedy: `Add xmlns:${prefix}="${WELL_KNOWN_PREFIXES.get(prefix) ?? '…'}" to this element or one around it.`,
    });
  }
}

const WELL_KNOWN_PREFIXES = new Map([
  ['xsl', 'http://www.w3.org/1999/XSL/Transform'],
  ['xs', 'http://www.w3.org/2001/XMLSchema'],
  ['xi', 'http://www.w3.org/2001/XInclude'],
  ['xlink', 'http://www.w3.org/1999/xlink'],
  ['exsl', 'http://exslt.org/common'],
]);

/** Namespace URIs outlive their documents, so each is copied out of the text once and then shared. */
const namespaceUris = new Map<string, string>();

function namespaceUri(value: string): string {
  let uri = namespaceUris.get(value);
  if (uri === undefined) namespaceUris.set((uri = detach(value)), uri);
  return uri;
}

/** The constraints of Namespaces in XML, section 3. */
function namespaceProblem(prefix: string, uri: string, version: EntityText['version']): string | null {
  if (prefix === 'xmlns') return 'The prefix "xmlns" cannot be declared.';
  if (uri === XMLNS_NS) return `The namespace "${XMLNS_NS}" cannot be declared.`;
  if ((prefix === 'xml') !== (uri === XML_NS)) {
    return `The prefix "xml" and the namespace "${XML_NS}" belong to each other alone.`;
  }
  if (prefix !== '' && uri === '' && version === '1.0') {
    return `XML 1.0 cannot bind the prefix "${prefix}" to an empty URI.`;
  }
  return null;
}
