import { attributeValue, baseUriOf, childElements } from '../tree/accessors.js';
import { normalizeSpace } from '../tree/characters.js';
import type { XdmNode } from '../tree/node.js';
import { percentEncode, resolveUri } from '../tree/uri.js';

const CATALOG_NS = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** The entries of OASIS XML Catalogs 1.1, each with the attribute that it matches and the one that it gives. */
const ENTRY_ATTRIBUTES = {
  public: ['publicId', 'uri'],
  delegatePublic: ['publicIdStartString', 'catalog'],
  system: ['systemId', 'uri'],
  rewriteSystem: ['systemIdStartString', 'rewritePrefix'],
  systemSuffix: ['systemIdSuffix', 'uri'],
  delegateSystem: ['systemIdStartString', 'catalog'],
  uri: ['name', 'uri'],
  rewriteURI: ['uriStartString', 'rewritePrefix'],
  uriSuffix: ['uriSuffix', 'uri'],
  delegateURI: ['uriStartString', 'catalog'],
  nextCatalog: ['catalog', 'catalog'],
} as const;

export type EntryKind = keyof typeof ENTRY_ATTRIBUTES;

export interface CatalogEntry {
  readonly match: string;
  /** Absolute. */
  readonly target: string;
  /** Whether a public entry applies even when there is a system identifier. */
  readonly prefersPublic: boolean;
}

/** Section 6.3: identifiers are compared with the characters that URIs forbid escaped. */
export function normalizeIdentifier(identifier: string): string {
  return identifier.replace(/[^!#-;=?-[\]_a-z~]+/g, percentEncode);
}

/** One catalog file. */
export class Catalog {
  private readonly entries = new Map<string, CatalogEntry[]>();

  /** With no document, the catalog is empty. */
  constructor(document?: XdmNode) {
    if (document) this.addChildren(document, true);
  }

  /** The entries of a kind that pass a test, in document order. */
  matching(kind: EntryKind, test: (entry: CatalogEntry) => boolean): CatalogEntry[] {
    return this.entries.get(kind)?.filter(test) ?? [];
  }

  private addChildren(parent: XdmNode, prefersPublic: boolean): void {
    for (const element of childElements(parent)) {
      const { uri, local } = element.name;
      if (uri !== CATALOG_NS) continue;
      const isRoot = local === 'catalog' && parent.parent === null;
      const isGroup = local === 'group' && parent.name.local === 'catalog';
      if (Object.hasOwn(ENTRY_ATTRIBUTES, local)) {
        this.add(local as EntryKind, element, prefersPublic);
      } else if (isRoot || isGroup) {
        const prefer = attributeValue(element, 'prefer');
        this.addChildren(element, prefer === undefined ? prefersPublic : prefer === 'public');
      }
    }
  }

  private add(kind: EntryKind, element: XdmNode, prefersPublic: boolean): void {
    const [written, reference] = ENTRY_ATTRIBUTES[kind].map((name) => attributeValue(element, name));
    if (written === undefined || reference === undefined) return;
    const match =
      kind === 'public' || kind === 'delegatePublic' ? normalizeSpace(written) : normalizeIdentifier(written);
    const entry = { match, target: resolveUri(reference, baseUriOf(element)), prefersPublic };
    const entries = this.entries.get(kind);
    if (entries) entries.push(entry);
    else this.entries.set(kind, [entry]);
  }
}
