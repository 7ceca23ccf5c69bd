import { warning } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { ResourceError } from '../../resources/error.js';
import { isRemoteUri } from '../../resources/uris.js';
import type { ParseContext } from '../context.js';
import type { EntityText, FailureDetails } from '../entity-text.js';
import { noResources } from '../external-entities.js';
import { nameEnd, startsName, tokenEnd } from '../names.js';
import { readCharacterReference, readEntityName } from '../references.js';
import type { Declarations, Entity, ExternalId, Literal } from './declarations.js';

interface Suspended {
  readonly source: EntityText;
  readonly offset: number;
  readonly external: boolean;
}

/** A part of a DTD that cannot be read is skipped with a warning, unless the policy refused it. */
export function skipUnread(
  error: ResourceError,
  id: ExternalId,
  source: EntityText,
  offset: number,
  context: ParseContext,
): void {
  const location = source.locationAt(offset);
  if (error.category === 'policy') throw error.locate(location);
  const remote = isRemoteUri(error.uri);
  const message = remote
    ? `The DTD "${error.uri}" is skipped: DTDs are not fetched from the network, and no catalog maps it.`
    : `The DTD "${id.systemId}" is skipped. ${error.message}`;
  const remedy = remote
    ? `To use its entities and attribute defaults, put <system systemId="${error.uri}" uri="a local copy"/> in an XML catalog, and name the catalog in "catalogs" in the config or in XML_CATALOG_FILES.`
    : 'Its entities and attribute defaults are missing until the system identifier is corrected or a catalog maps it.';
  context.report(warning('dtd-skipped', message, { location, remedy }));
}

/** Reads the tokens of a DTD, stepping into parameter entities where they are referred to and out at their end. */
export class DtdScanner {
  text: string;
  /** How many entities deep the current declaration started. It must not run out of that one. */
  floor = 0;
  private readonly suspended: Suspended[] = [];

  constructor(
    public source: EntityText,
    public offset: number,
    /** Whether the text is outside the document, where references may occur inside declarations. */
    public external: boolean,
    readonly declarations: Declarations,
    /** The internal subset, whose declarations bind first, while the external one is read. */
    private readonly overriding: Declarations | null,
    readonly context: ParseContext,
  ) {
    this.text = source.text;
  }

  get depth(): number {
    return this.suspended.length;
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  fail(message: string, details?: FailureDetails): never {
    return this.source.fail(this.offset, message, details);
  }

  expected(what: string): never {
    return this.source.expected(this.offset, what);
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.offset);
  }

  seesQuote(): boolean {
    return this.sees('"') || this.sees("'");
  }

  accept(token: string): boolean {
    if (!this.text.startsWith(token, this.offset)) return false;
    this.offset += token.length;
    return true;
  }

  /** Takes what a sticky pattern matches. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.expected(`"${token}"`);
  }

  /** Skips spaces, and the starts and ends of parameter entities, which count as spaces. */
  skipSpace(betweenDeclarations = false): boolean {
    for (let skipped = false; ; skipped = true) {
      const { text } = this;
      const start = this.offset;
      let offset = start;
      // Of the characters that XML allows, only whitespace lies below "!".
      while (offset < text.length && text.charCodeAt(offset) <= 0x20) offset++;
      this.offset = offset;
      if (offset >= text.length && this.suspended.length > this.floor) this.leave();
      else if (text[offset] === '%' && startsName(text, offset + 1)) this.enter(betweenDeclarations);
      else return skipped || offset > start;
    }
  }

  requireSpace(): void {
    if (!this.skipSpace()) this.expected('a space');
  }

  name(what: string): string {
    return this.take(nameEnd(this.text, this.offset), what);
  }

  /** A name of an entity, a notation or a processing instruction, where namespaces rule out colons. */
  colonlessName(what: string): string {
    const { source, offset } = this;
    const name = this.name(what);
    if (name.includes(':')) source.fail(offset, `"${name}" cannot be ${what}, because it has a colon.`);
    return name;
  }

  nameToken(): string {
    return this.take(tokenEnd(this.text, this.offset), 'a name token');
  }

  literal(what: string): Literal {
    if (!this.seesQuote()) this.expected(`${what} in quotes`);
    const start = this.offset + 1;
    const end = this.text.indexOf(this.text[this.offset], start);
    if (end < 0) this.fail('This quote is never closed.');
    this.offset = end + 1;
    return { source: this.source, start, end };
  }

  /** An entity's replacement text: its literal with character and parameter references expanded. */
  replacementText({ source, start, end }: Literal): string {
    const written = source.text.slice(start, end);
    const signs = /[&%]/g;
    let value = '';
    let from = 0;
    while (signs.test(written)) {
      const index = signs.lastIndex - 1;
      value += written.slice(from, index) + this.inLiteral(source, start + index);
      from = signs.lastIndex = written.indexOf(';', index) + 1;
    }
    return value + written.slice(from);
  }

  private inLiteral(source: EntityText, offset: number): string {
    if (source.text.startsWith('&#', offset)) {
      return readCharacterReference(source, offset, this.context.document.version);
    }
    const name = readEntityName(source, offset);
    if (source.text[offset] === '&') return `&${name};`;
    this.checkInsideDeclaration(source, offset);
    const included = this.open(this.parameterEntity(name, source, offset), source, offset);
    if (!included) return '';
    const value = this.replacementText({
      source: included,
      start: included.start,
      end: included.text.length,
    });
    this.context.expansion.leave();
    return value;
  }

  private take(end: number, what: string): string {
    if (end === this.offset) this.expected(what);
    return this.text.slice(this.offset, (this.offset = end));
  }

  private checkInsideDeclaration(source: EntityText, offset: number): void {
    if (this.external) return;
    source.fail(offset, 'Inside the DOCTYPE, a parameter entity can be used only between declarations.', {
      remedy: 'Move this declaration to an external DTD, or write &#37; for the character "%" itself.',
    });
  }

  private enter(betweenDeclarations: boolean): void {
    const { source, offset, external } = this;
    const name = readEntityName(source, offset);
    if (!betweenDeclarations) this.checkInsideDeclaration(source, offset);
    this.offset += name.length + 2;
    const entity = this.parameterEntity(name, source, offset);
    const included = this.open(entity, source, offset);
    if (!entity || !included) return;
    this.suspended.push({ source, offset: this.offset, external });
    this.resume({
      source: included,
      offset: included.start,
      external: external || entity.value === null || entity.declaredExternally,
    });
  }

  private leave(): void {
    this.context.expansion.leave();
    this.resume(this.suspended.pop()!);
  }

  private resume({ source, offset, external }: Suspended): void {
    this.source = source;
    this.text = source.text;
    this.offset = offset;
    this.external = external;
  }

  /** An undeclared parameter entity breaks only validity, unless the document is standalone. */
  private parameterEntity(name: string, source: EntityText, offset: number): Entity | undefined {
    const { parameterEntities, skipped } = this.declarations;
    const entity = this.overriding?.parameterEntities.get(name) ?? parameterEntities.get(name);
    if (entity || skipped.length > 0) return entity;
    const message = `The parameter entity %${name}; is not declared.`;
    const remedy = didYouMean(name, parameterEntities.keys()) ?? 'Declare it before its first use.';
    if (this.context.document.standalone && !this.external) source.fail(offset, message, { remedy });
    this.context.report(
      warning('undeclared-entity', message, { location: source.locationAt(offset), remedy }),
    );
    skipped.push(`%${name};`);
    return undefined;
  }

  /** The text of a parameter entity, which is then open; or null if there is none to read. */
  private open(entity: Entity | undefined, source: EntityText, offset: number): EntityText | null {
    if (!entity) return null;
    const { context } = this;
    const { expansion, externals, document, report } = context;
    const id = entity.external;
    const included = id
      ? (externals?.read(id, { version: document.version, inDtd: true, report }) ?? noResources(id))
      : source.include(entity.value!, offset, entity.reference);
    if (included instanceof ResourceError) {
      const { skipped } = this.declarations;
      expansion.spend(entity.reference.length * 1000, source, offset);
      if (skipped.includes(id!.systemId)) return null;
      skipUnread(included, id!, source, offset, context);
      skipped.push(id!.systemId);
      return null;
    }
    if (id) expansion.addInput(included);
    expansion.enter(entity, included.text.length, source, offset);
    return included;
  }
}
