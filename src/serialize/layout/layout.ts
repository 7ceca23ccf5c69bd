import { XML_NS } from '../../tree/namespace-uris.js';
import type { AttributeList } from '../../tree/receiver.js';
import type { Markup } from '../markup.js';

/** Adds whitespace for `indent="yes"`. The serializer calls it just before it writes each thing. */
export interface Layout {
  /** `traits` are the element's in HTML. */
  startTag(element: Markup, traits: number, attributes: AttributeList): void;
  /** Also called for an element without content, and must then write nothing. */
  endTag(): void;
  text(value: string): void;
  /** A comment or a processing instruction. */
  otherMarkup(): void;
}

export function preservesSpace(attributes: AttributeList): boolean {
  for (let index = 0; index < attributes.length; index++) {
    const { local, uri } = attributes.names[index];
    if (local === 'space' && uri === XML_NS) return attributes.values[index].trim() === 'preserve';
  }
  return false;
}

/** Indentation stops growing here, or its size would be quadratic in the depth of a document. */
const MAX_LEVELS = 30;

export function lineBreak(depth: number, spaces: number): string {
  return `\n${' '.repeat(Math.min(depth, MAX_LEVELS) * spaces)}`;
}
