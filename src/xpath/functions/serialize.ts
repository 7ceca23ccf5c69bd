import { fail } from '../../diagnostics/error.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { XdmNode } from '../../tree/node.js';
import { parametersFromElement } from '../serialization/element-parameters.js';
import { parametersFromMap } from '../serialization/map-parameters.js';
import { serializeSequence } from '../serialization/sequence.js';
import { describeValue } from '../values/describe.js';
import type { Item, Sequence } from '../values/items.js';
import { XdmMap } from '../values/map.js';
import { FunctionSet } from './definition.js';

export const serializeFunctions = new FunctionSet(FN_NS);

const DEFAULTS: SerializationParameters = { method: 'xml', indent: false, omitXmlDeclaration: true };

function readParameters(item: Item | null): SerializationParameters {
  if (item === null) return {};
  if (item instanceof XdmMap) return parametersFromMap(item);
  if (item instanceof XdmNode) return parametersFromElement(item);
  return fail('XPTY0004', `Argument 2 of serialize() must be a map, but it is ${describeValue(item)}.`, {
    remedy: "Write the parameters as in map { 'method': 'json' }.",
  });
}

serializeFunctions.define(
  'serialize(sequence, [item()?]) as xs:string',
  (value: Sequence, parameters: Item | null = null) =>
    serializeSequence(value, { ...DEFAULTS, ...readParameters(parameters) }),
);
