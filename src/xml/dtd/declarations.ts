import type { EntityText } from '../entity-text.js';
import type { LexicalName } from '../names.js';

export interface ExternalId {
  readonly publicId: string | null;
  /** As written. */
  readonly systemId: string;
  readonly baseUri: string | null;
}

export interface Entity {
  /** `&name;` or `%name;`. */
  readonly reference: string;
  /** The replacement text of an internal entity. */
  readonly value: string | null;
  readonly external: ExternalId | null;
  readonly unparsed: boolean;
  readonly declaredExternally: boolean;
}

/** What matters of an attribute's type without validation. `IDREF` includes `IDREFS`. */
export type AttributeType = 'CDATA' | 'ID' | 'IDREF' | 'tokens';

/** The inside of a quoted literal. */
export interface Literal {
  readonly source: EntityText;
  readonly start: number;
  readonly end: number;
}

export interface AttributeDefault {
  readonly name: LexicalName;
  /**
   * A default in the external subset stays a literal if it has references: the subset is shared between
   * documents, and each may declare those entities differently.
   */
  readonly value: string | Literal;
}

/** The declared attributes of one element type. */
export class AttributeDefinitions {
  readonly types = new Map<string, AttributeType>();
  readonly defaults: AttributeDefault[] = [];

  /** The first definition of an attribute binds. */
  define(name: string, type: AttributeType, fallback: AttributeDefault | null): void {
    if (this.types.has(name)) return;
    this.types.set(name, type);
    if (fallback) this.defaults.push(fallback);
  }
}

/** What one subset of a DTD declares. */
export class Declarations {
  readonly entities = new Map<string, Entity>();
  readonly parameterEntities = new Map<string, Entity>();
  readonly unparsedEntities = new Map<string, ExternalId>();
  readonly attributes = new Map<string, AttributeDefinitions>();
  /** For each declared element type, whether its content is elements alone. */
  readonly elementContent = new Map<string, boolean>();
  /** Defaults that are still literals, to be checked for each document. */
  readonly unexpandedDefaults: Literal[] = [];
  /** The identifiers of the parts that could not be read. */
  readonly skipped: string[] = [];
}

/** A document's DTD: its internal subset laid over an external subset that other documents may share. */
export class Dtd {
  readonly internal = new Declarations();
  external: Declarations | null = null;
  private readonly merged = new Map<string, AttributeDefinitions>();

  get subsets(): Declarations[] {
    return this.external ? [this.internal, this.external] : [this.internal];
  }

  entity(name: string): Entity | undefined {
    return this.internal.entities.get(name) ?? this.external?.entities.get(name);
  }

  hasElementContent(element: string): boolean {
    return this.internal.elementContent.get(element) ?? this.external?.elementContent.get(element) ?? false;
  }

  attributesOf(element: string): AttributeDefinitions | undefined {
    const internal = this.internal.attributes.get(element);
    const external = this.external?.attributes.get(element);
    if (!internal || !external) return internal ?? external;
    let both = this.merged.get(element);
    if (!both) {
      this.merged.set(element, (both = new AttributeDefinitions()));
      for (const { types, defaults } of [internal, external]) {
        const byName = new Map(defaults.map((fallback) => [fallback.name.text, fallback]));
        for (const [name, type] of types) both.define(name, type, byName.get(name) ?? null);
      }
    }
    return both;
  }
}
