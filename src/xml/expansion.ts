import { raiseLimitRemedy } from '../resources/limits.js';
import type { Entity } from './dtd/declarations.js';
import type { EntityText } from './entity-text.js';

/** Growth in proportion to the input is ordinary use, however large the input. */
export const GROWTH_FACTOR = 4;
/** What a node counts as besides its text, since it takes far more memory than a character. */
export const COST_OF_A_NODE = 8;
/** So that empty entities are not free. */
const COST_OF_A_REFERENCE = 8;
/** Each level of nesting takes room on the stack. */
const MOST_NESTED_ENTITIES = 200;

/** Keeps the expansion of entities finite: no entity contains itself, and a document cannot grow without bound. */
export class Expansion {
  private remaining: number;
  private readonly open: Entity[] = [];
  private files: Set<string | null> | null = null;

  constructor(
    private readonly limit: number,
    inputLength: number,
  ) {
    this.remaining = limit + GROWTH_FACTOR * inputLength;
  }

  /** An external entity is input the first time that it is read. */
  addInput({ uri, text }: EntityText): void {
    this.files ??= new Set();
    if (!this.files.has(uri)) this.remaining += GROWTH_FACTOR * text.length;
    this.files.add(uri);
  }

  spend(
    characters: number,
    source: EntityText,
    offset: number,
    cause = 'Entities and attribute defaults',
  ): void {
    this.remaining -= characters;
    if (this.remaining >= 0) return;
    source.fail(offset, `${cause} add more than ${this.limit} characters to this document.`, {
      code: 'entity-expansion-limit',
      remedy: raiseLimitRemedy('entityExpansion'),
    });
  }

  /** Starts on an entity of `length` characters that is referred to at `offset`. */
  enter(entity: Entity, length: number, source: EntityText, offset: number): void {
    const { open } = this;
    if (open.includes(entity)) {
      const cycle = [...open.slice(open.indexOf(entity)), entity].map(({ reference }) => reference);
      source.fail(offset, `The entity ${entity.reference} contains itself: ${cycle.join(' → ')}`);
    }
    if (open.length >= MOST_NESTED_ENTITIES) {
      const message = `Entities are nested more than ${MOST_NESTED_ENTITIES} deep here.`;
      source.fail(offset, message, { code: 'entity-expansion-limit' });
    }
    this.spend(length + COST_OF_A_REFERENCE, source, offset);
    open.push(entity);
  }

  leave(): void {
    this.open.pop();
  }
}
