import { didYouMean } from '../diagnostics/suggest.js';
import type { Dtd, Entity } from './dtd/declarations.js';
import type { EntityText } from './entity-text.js';
import type { Expansion } from './expansion.js';
import { namedCharacter } from './named-characters.js';
import { predefinedEntity, readCharacterReference, readEntityName } from './references.js';

/** Resolves the references in one document's content and attribute values. */
export class GeneralEntities {
  dtd: Dtd | null = null;
  /** The named characters met so far that stand in for a DTD that was not read. */
  private assumed: Map<string, string> | undefined;

  constructor(
    private readonly document: EntityText,
    private readonly expansion: Expansion,
  ) {}

  /** The characters or the entity that the reference at `offset` stands for. It ends at the next semicolon. */
  resolve(source: EntityText, offset: number): string | Entity {
    if (source.text.charCodeAt(offset + 1) === 0x23) {
      return readCharacterReference(source, offset, this.document.version);
    }
    const name = readEntityName(source, offset);
    const found = predefinedEntity(name) ?? this.dtd?.entity(name) ?? this.undeclared(name, source, offset);
    if (typeof found === 'string') return found;
    const length = found.reference.length;
    if (found.unparsed) {
      source.fail(offset, `${found.reference} is an unparsed entity, which only an attribute can name.`, {
        length,
      });
    }
    if (found.declaredExternally && this.document.standalone && source.uri === this.document.uri) {
      source.fail(offset, `${found.reference} is declared outside a document that says it is standalone.`, {
        length,
        remedy: 'Remove standalone="yes" from the XML declaration.',
      });
    }
    return found;
  }

  /** An attribute value with its references expanded and its whitespace made spaces (XML 1.0, 3.3.3). */
  attributeValue(source: EntityText, start: number, end: number): string {
    const { text } = source;
    let value = '';
    let from = start;
    for (let offset = start; offset < end; offset++) {
      const code = text.charCodeAt(offset);
      if (code === 0x26) {
        value += text.slice(from, offset) + this.inAttribute(source, offset);
        offset = text.indexOf(';', offset);
        from = offset + 1;
      } else if (code < 0x20 && (code === 0x0a || code === 0x09 || code === 0x0d)) {
        value += `${text.slice(from, offset)} `;
        from = offset + 1;
      } else if (code === 0x3c) {
        source.fail(offset, '"<" is not allowed in an attribute value.', {
          remedy: 'Write it as &lt;. If the value was meant to end before this, add its closing quote.',
        });
      }
    }
    return value + text.slice(from, end);
  }

  private inAttribute(source: EntityText, offset: number): string {
    const entity = this.resolve(source, offset);
    if (typeof entity === 'string') return entity;
    const { value, reference } = entity;
    if (value === null) {
      const message = `${reference} is an external entity, which cannot be used in an attribute value.`;
      source.fail(offset, message, { length: reference.length });
    }
    this.expansion.enter(entity, value.length, source, offset);
    const expanded = this.attributeValue(source.include(value, offset, reference), 0, value.length);
    this.expansion.leave();
    return expanded;
  }

  private undeclared(name: string, source: EntityText, offset: number): string {
    const known = this.assumed?.get(name);
    if (known !== undefined) return known;
    const subsets = this.dtd?.subsets ?? [];
    const [skipped] = subsets.flatMap((subset) => subset.skipped);
    const character = namedCharacter(name);
    if (character !== undefined && skipped !== undefined) {
      (this.assumed ??= new Map()).set(name, character);
      return character;
    }
    let remedy: string | undefined;
    if (character !== undefined) {
      const numeric = Array.from(character, (part) => `&#${part.codePointAt(0)};`).join('');
      remedy = `XML itself knows only &amp; &lt; &gt; &quot; and &apos;. Write ${numeric} instead, or declare <!ENTITY ${name} "${numeric}"> in the DOCTYPE.`;
    }
    remedy ??= didYouMean(
      name,
      subsets.flatMap((subset) => [...subset.entities.keys()]),
    );
    return source.fail(offset, `The entity &${name}; is not declared.`, {
      code: 'undeclared-entity',
      length: name.length + 2,
      ...(skipped && { notes: [{ message: `It may be declared in "${skipped}", which was not read.` }] }),
      remedy:
        remedy ??
        `Declare it in the DOCTYPE, as <!ENTITY ${name} "…">, or write &amp; for the character "&" itself.`,
    });
  }
}
