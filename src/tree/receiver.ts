import type { Namespaces } from './namespaces.js';
import type { QName } from './qname.js';

/** The attributes of a start tag. Senders reuse it, so a receiver must copy what it keeps. */
export class AttributeList {
  readonly names: QName[] = [];
  readonly values: string[] = [];
  /** Entries from here on are stale. */
  length = 0;

  add(name: QName, value: string): void {
    this.names[this.length] = name;
    this.values[this.length++] = value;
  }

  indexOf(name: QName): number {
    for (let index = 0; index < this.length; index++) {
      if (this.names[index].fingerprint === name.fingerprint) return index;
    }
    return -1;
  }
}

/**
 * Takes the content of one document as events. They are well formed: attribute names are distinct and
 * every prefix in use is bound. Text is never empty, but one text node may arrive in pieces.
 */
export interface Receiver {
  /** `namespaces` are all those in scope, inherited ones included. */
  startElement(name: QName, namespaces: Namespaces, attributes: AttributeList): void;
  endElement(): void;
  text(value: string): void;
  /** Text with output escaping disabled. */
  unescapedText(value: string): void;
  comment(value: string): void;
  processingInstruction(target: string, value: string): void;
}
