import type { Location } from '../../diagnostics/diagnostic.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { createSerializer, type Serializer } from '../../serialize/serializer.js';
import { TreeBuilder } from '../../tree/builder.js';
import type { Receiver } from '../../tree/receiver.js';
import { normalizeSequence } from '../../xpath/serialization/normalization.js';
import { serializeSequence } from '../../xpath/serialization/sequence.js';
import type { ResultDocument } from '../api.js';
import { Output } from './outputs/output.js';
import { SequenceOutput } from './outputs/sequence-output.js';
import type { Transformation } from './transformation.js';

/** One result document while it is being written. Where it can, it streams to its serializer. */
export class FinalResult {
  readonly output: Output;
  /** Null unless the result is a serialized tree. */
  readonly serializer: Serializer | null = null;
  private readonly builder: TreeBuilder | null = null;
  private readonly receiver: Receiver | null = null;
  private readonly serializes: boolean;

  constructor(
    transformation: Transformation,
    readonly uri: string | null,
    readonly parameters: SerializationParameters,
    private readonly origin?: Location,
  ) {
    const { delivery = 'serialized', filter } = transformation.options;
    const takesSequence = parameters.method === 'json' || parameters.method === 'adaptive';
    const buildsTree = parameters.buildTree ?? !takesSequence;
    this.serializes = delivery === 'serialized';
    if (this.serializes && !takesSequence) {
      this.serializer = createSerializer(parameters);
      this.receiver = filter?.(this.serializer, uri, parameters) ?? this.serializer;
    } else if (buildsTree && delivery !== 'raw') {
      this.receiver = this.builder = TreeBuilder.forDocument(uri);
    }
    const streams = buildsTree && parameters.itemSeparator === undefined;
    this.output =
      this.receiver && streams
        ? new Output(transformation, this, this.receiver)
        : new SequenceOutput(transformation, this, uri);
  }

  finish(): ResultDocument {
    const { uri, origin, output, receiver, serializer, builder, parameters } = this;
    const items = output instanceof SequenceOutput ? output.items : [];
    if (receiver) normalizeSequence(items, receiver, parameters.itemSeparator);
    if (serializer) {
      const { empty } = serializer;
      const text = serializer.finish();
      return { uri, origin, parameters: serializer.parameters, empty, text, value: null };
    }
    const empty = builder ? builder.root.firstChild === null : items.length === 0;
    const value = builder ? builder.root : items;
    if (!this.serializes) return { uri, origin, parameters, empty, text: '', value };
    const text = serializeSequence(value, { omitXmlDeclaration: false, ...parameters });
    return { uri, origin, parameters: { encoding: 'UTF-8', ...parameters }, empty, text, value: null };
  }
}
