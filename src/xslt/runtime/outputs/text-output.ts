/** Constructing simple content: XSLT 3.0, section 5.7.2. */
import { TEXT, XdmNode, stringValue } from '../../../tree/node.js';
import { atomize } from '../../../xpath/values/atomize.js';
import { isAtomic, isItemArray, type Item, type Sequence } from '../../../xpath/values/items.js';
import { atomicToString } from '../../../xpath/values/strings.js';
import type { Transformation } from '../transformation.js';
import type { Home } from './output.js';
import { SequenceOutput } from './sequence-output.js';

class Joiner {
  value = '';
  private last: 'nothing' | 'text' | 'other' = 'nothing';

  constructor(private readonly separator: string) {}

  /** Adjacent text nodes are merged, and empty ones dropped. */
  addText(text: string): void {
    if (text === '') return;
    this.value += this.last === 'other' ? this.separator + text : text;
    this.last = 'text';
  }

  addString(text: string): void {
    this.value += this.last === 'nothing' ? text : this.separator + text;
    this.last = 'other';
  }

  add(item: Item): void {
    if (!(item instanceof XdmNode)) {
      for (const value of atomize(item)) this.addString(atomicToString(value));
    } else if (item.kind === TEXT) {
      this.addText(item.value);
    } else {
      this.addString(stringValue(item));
    }
  }
}

export function simpleContent(value: Sequence, separator: string): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  if (value instanceof XdmNode) return stringValue(value);
  const joiner = new Joiner(separator);
  for (const item of isItemArray(value) ? value : [value]) joiner.add(item);
  return joiner.value;
}

/** The content of an attribute, comment or the like. */
export class TextOutput extends SequenceOutput {
  private readonly joiner: Joiner;

  constructor(transformation: Transformation, home: Home, separator: string) {
    super(transformation, home, null);
    this.joiner = new Joiner(separator);
  }

  get value(): string {
    return this.joiner.value;
  }

  protected override add(item: Item): void {
    if (isAtomic(item)) this.joiner.addString(this.spell(item));
    else this.joiner.add(item);
  }

  override text(value: string): void {
    if (this.open > 0) super.text(value);
    else this.joiner.addText(value);
  }

  override unescapedText(value: string): void {
    this.text(value);
  }
}
