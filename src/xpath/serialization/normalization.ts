/** Sequence normalization (Serialization 3.1, section 2). */
import { fail } from '../../diagnostics/error.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { createSerializer } from '../../serialize/serializer.js';
import { ATTRIBUTE, NAMESPACE, XdmNode } from '../../tree/node.js';
import type { Receiver } from '../../tree/receiver.js';
import { replay } from '../../tree/replay.js';
import { flatten } from '../values/array.js';
import { describeValue } from '../values/describe.js';
import { isAtomic, type Item, type Sequence } from '../values/items.js';
import { atomicToString } from '../values/strings.js';

function refuse(item: Item): never {
  const remedy =
    item instanceof XdmNode
      ? 'Put it inside an element, or take its value with string(…).'
      : 'Use the json or the adaptive output method.';
  return fail('SENR0001', `A document cannot hold ${describeValue(item)} at its top level.`, { remedy });
}

/** Sends a sequence as the content of one document. */
export function normalizeSequence(value: Sequence, receiver: Receiver, itemSeparator?: string): void {
  const items = flatten(value);
  items.forEach((item, index) => {
    const spaced = index > 0 && isAtomic(item) && isAtomic(items[index - 1]);
    const separator = index > 0 ? (itemSeparator ?? (spaced ? ' ' : '')) : '';
    const text = isAtomic(item) ? separator + atomicToString(item) : separator;
    if (text !== '') receiver.text(text);
    if (isAtomic(item)) return;
    if (!(item instanceof XdmNode) || item.kind === ATTRIBUTE || item.kind === NAMESPACE) refuse(item);
    replay(item, receiver);
  });
}

/** Serializes by one of the methods that take a document. */
export function serializeNormalized(value: Sequence, parameters: SerializationParameters): string {
  const serializer = createSerializer(parameters);
  normalizeSequence(value, serializer, parameters.itemSeparator);
  return serializer.finish();
}
