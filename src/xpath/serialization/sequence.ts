import type { SerializationParameters } from '../../serialize/parameters.js';
import type { Sequence } from '../values/items.js';
import { serializeAdaptive } from './adaptive.js';
import { serializeJson } from './json.js';
import { serializeNormalized } from './normalization.js';

/** Any value as characters, by any output method. */
export function serializeSequence(value: Sequence, parameters: SerializationParameters): string {
  if (parameters.method === 'json') return serializeJson(value, parameters);
  if (parameters.method === 'adaptive') return serializeAdaptive(value, parameters);
  return serializeNormalized(value, parameters);
}
