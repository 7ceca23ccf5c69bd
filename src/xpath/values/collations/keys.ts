/** Binary collation keys, for `fn:collation-key`. */
import type { Collation } from './definition.js';
import { SortedTexts } from './sorted-texts.js';

/** Bytes that sort after `before` and ahead of `after`. They never end in zero, so there is always room. */
function keyBetween(before: Uint8Array | undefined, after: Uint8Array | undefined): Uint8Array {
  const bytes: number[] = [];
  for (let index = 0; ; index++) {
    const low = before?.[index] ?? 0;
    const high = after?.[index] ?? 256;
    if (high - low > 1) return Uint8Array.from([...bytes, (low + high) >> 1]);
    bytes.push(low);
    if (high > low) after = undefined;
  }
}

/**
 * `Intl` compares strings but gives no sort keys. Keys need only agree within one transformation, so each
 * new string gets one between those of its neighbours among the strings seen so far.
 */
export class CollationKeys {
  private readonly issued = new Map<Collation, SortedTexts<Uint8Array>>();

  keyFor(text: string, collation: Collation): Uint8Array {
    // UTF-8 sorts in code point order.
    if (collation.key) return Buffer.from(collation.key(text));
    let texts = this.issued.get(collation);
    if (!texts) this.issued.set(collation, (texts = new SortedTexts(collation)));
    return texts.ensure(text, keyBetween).value;
  }
}
