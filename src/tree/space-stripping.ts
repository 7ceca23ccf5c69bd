import { attributeValue } from './accessors.js';
import { trimSpace } from './characters.js';
import { XML_NS } from './namespace-uris.js';
import type { XdmNode } from './node.js';
import type { QName } from './qname.js';

const KEPT = 0;
const STRIPPED = 1;
/** By `xml:space="preserve"`, which descendants inherit. */
const PRESERVED = 2;

/** Follows a walk through elements, and says whether whitespace-only text is stripped where it stands. */
export class SpaceStripping {
  private state = KEPT;
  private readonly outer: number[] = [];

  constructor(private readonly strips: (element: QName) => boolean) {}

  get active(): boolean {
    return this.state === STRIPPED;
  }

  /** The element must have its attributes already. */
  enter(element: XdmNode): void {
    this.outer.push(this.state);
    const written = attributeValue(element, 'space', XML_NS);
    const space = written && trimSpace(written);
    if (space === 'preserve' || (this.state === PRESERVED && space !== 'default')) this.state = PRESERVED;
    else this.state = this.strips(element.name) ? STRIPPED : KEPT;
  }

  leave(): void {
    this.state = this.outer.pop()!;
  }
}
