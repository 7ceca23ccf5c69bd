import { ERR_NS, FN_NS } from '../../tree/namespace-uris.js';
import { qname, type QName } from '../../tree/qname.js';
import { serializeAdaptive } from '../serialization/adaptive.js';
import { UserError } from '../user-error.js';
import { countOf, type AtomicValue, type Sequence } from '../values/items.js';
import { FunctionSet, type DynamicContext } from './definition.js';

export const diagnosticFunctions = new FunctionSet(FN_NS);

diagnosticFunctions.define(
  'error([xs:QName?], [xs:string], [sequence]) as item()*',
  (name?: AtomicValue<QName> | null, description = 'error() was called.', value?: Sequence) => {
    throw new UserError(name?.value ?? qname('FOER0000', ERR_NS, 'err'), description, value);
  },
  { impure: true },
);

diagnosticFunctions.defineContextual(
  'trace(sequence, [xs:string]) as item()*',
  (context: DynamicContext, _site, value: Sequence, label?: string) => {
    const shown = countOf(value) === 0 ? '()' : serializeAdaptive(value, { itemSeparator: ', ' });
    context.environment.message(label ? `${label.replace(/:? *$/, '')}: ${shown}` : shown);
    return value;
  },
  { impure: true },
);
