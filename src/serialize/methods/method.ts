import type { Receiver } from '../../tree/receiver.js';
import type { SerializationParameters } from '../parameters.js';

/** Turns the events of one document into characters, all of which its encoding can represent. */
export interface Serializer extends Receiver {
  /** With `method` and `encoding` settled, at the latest by `finish`. */
  readonly parameters: SerializationParameters;
  /** Nothing at all has been written. */
  readonly empty: boolean;
  /** Writes a whole document type declaration, as `saxon:doctype` makes it. */
  doctype(declaration: string): void;
  /** The characters of the document, without a byte-order mark. */
  finish(): string;
}

/** V8 gives a spread object with added keys a new shape each time, which slows down all that reads it. */
export function amended(
  parameters: SerializationParameters,
  changes: SerializationParameters,
): SerializationParameters {
  return Object.assign({}, parameters, changes);
}

export function withEncoding(parameters: SerializationParameters): SerializationParameters {
  return parameters.encoding ? parameters : amended(parameters, { encoding: 'UTF-8' });
}
