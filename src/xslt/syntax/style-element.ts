import type { Location } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/error.js';
import { attributeNode, locationOf } from '../../tree/accessors.js';
import { splitTokens, trimSpace } from '../../tree/characters.js';
import { resolveEQName } from '../../tree/eqname.js';
import { XSLT_NS } from '../../tree/namespace-uris.js';
import { ATTRIBUTE, ELEMENT, type XdmNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { isReservedNamespace, readBoolean } from './names.js';
import type { Settings } from './settings.js';

/** Text of the stylesheet that survived whitespace stripping. */
export class StyleText {
  constructor(
    readonly value: string,
    readonly parent: StyleElement,
  ) {}
}

export type StyleNode = StyleElement | StyleText;

/** The place of an element's name or an attribute's value. */
export function spanOf(node: XdmNode): Location | undefined {
  const location = locationOf(node);
  if (!location || (node.kind !== ELEMENT && node.kind !== ATTRIBUTE)) return location;
  return { ...location, length: node.kind === ELEMENT ? node.name.lexical.length + 1 : node.value.length };
}

/** An element of a stylesheet, after `use-when` and shadow attributes have had their effect. */
export class StyleElement {
  /** The local name of an XSLT element, and the empty string for any other. */
  readonly kind: string;
  children: StyleNode[] = [];
  /** The values that shadow attributes gave. */
  shadowed: Map<string, string> | null = null;

  constructor(
    readonly node: XdmNode,
    readonly parent: StyleElement | null,
    public settings: Settings,
  ) {
    this.kind = node.name.uri === XSLT_NS ? node.name.local : '';
  }

  get name(): QName {
    return this.node.name;
  }

  get location(): Location | undefined {
    return spanOf(this.node);
  }

  /** Whether XSLT 1.0 behavior is in force here. */
  get compatible(): boolean {
    return this.settings.version < 2;
  }

  /** A version between 1.1 and 2.0 can only be addressed to an XSLT 1.0 processor, as a future one. */
  get forwardsCompatible(): boolean {
    const { version } = this.settings;
    return version > 3 || (version > 1.1 && version < 2);
  }

  attribute(local: string): string | undefined {
    return this.shadowed?.get(local) ?? attributeNode(this.node, local)?.value;
  }

  /** An attribute that has no prefix on XSLT elements, and the `xsl:` prefix on all others. */
  standardAttribute(local: string): string | undefined {
    return this.kind ? this.attribute(local) : attributeNode(this.node, local, XSLT_NS)?.value;
  }

  has(local: string): boolean {
    return this.attribute(local) !== undefined;
  }

  token(local: string): string | undefined {
    const value = this.attribute(local);
    return value === undefined ? undefined : trimSpace(value);
  }

  tokens(local: string): string[] {
    return splitTokens(this.attribute(local) ?? '');
  }

  boolean(local: string): boolean | undefined {
    const value = this.attribute(local);
    return value === undefined ? undefined : readBoolean(value);
  }

  /** Resolves a name that is written in one of this element's attributes. */
  resolveName(text: string, attribute: string, code = 'XTSE0020'): QName {
    const name = resolveEQName(text, this.node.namespaces);
    if (name === 'malformed') return this.fail(code, `"${text}" is not a valid name.`, attribute);
    if (name !== 'undeclared') return name;
    const prefix = trimSpace(text).split(':')[0];
    const remedy = `Add xmlns:${prefix}="…" to the stylesheet.`;
    return this.fail('XTSE0280', `The prefix "${prefix}" is not declared.`, attribute, remedy);
  }

  /** The name that the `name` attribute declares or refers to. */
  declaredName(): QName {
    const name = this.resolveName(this.attribute('name') ?? '', 'name');
    const isSpecial = name.uri === XSLT_NS && this.allowsSpecialName(name.local);
    if (isReservedNamespace(name.uri) && !isSpecial) {
      this.fail('XTSE0080', `The name ${name.lexical} is in a reserved namespace.`, 'name');
    }
    return name;
  }

  private allowsSpecialName(local: string): boolean {
    if (local === 'original') return this.kind === 'call-template';
    return local === 'initial-template' && (this.kind === 'template' || this.kind === 'call-template');
  }

  /** The XSLT children of one kind. */
  childrenNamed(kind: string): StyleElement[] {
    return this.children.filter((child) => isKind(child, kind));
  }

  /** The children of one kind at the start of the content, and all that comes after them. */
  splitLeading(kind: string, nodes: readonly StyleNode[] = this.children): [StyleElement[], StyleNode[]] {
    let count = 0;
    while (count < nodes.length && isKind(nodes[count], kind)) count++;
    return [nodes.slice(0, count) as StyleElement[], nodes.slice(count)];
  }

  /** The nearest ancestor of one kind. */
  enclosing(kind: string): StyleElement | null {
    let ancestor = this.parent;
    while (ancestor && ancestor.kind !== kind) ancestor = ancestor.parent;
    return ancestor;
  }

  /** The node to point at for an attribute: itself if it is written here, else the element. */
  placeOf(attribute?: string): XdmNode {
    if (attribute === undefined) return this.node;
    return attributeNode(this.node, attribute) ?? attributeNode(this.node, attribute, XSLT_NS) ?? this.node;
  }

  fail(code: string, message: string, attribute?: string, remedy?: string): never {
    return fail(code, message, { location: spanOf(this.placeOf(attribute)), remedy });
  }

  /** Fails, and points at the element that this one is in conflict with. */
  conflict(code: string, message: string, other: StyleElement): never {
    const notes = [{ message: 'The other one is here.', location: other.location }];
    return fail(code, message, { location: this.location, notes });
  }
}

export function isKind(node: StyleNode | undefined, kind: string): node is StyleElement {
  return node instanceof StyleElement && node.kind === kind;
}
