/** Booleans, and the functions that turn any value into a string, a number or atomic values. */
import { FN_NS } from '../../tree/namespace-uris.js';
import { firstNumber, firstNumber10 } from '../runtime/compatibility.js';
import { atomize, effectiveBooleanValue, itemToString } from '../values/atomize.js';
import type { Atomic, Item, Sequence } from '../values/items.js';
import { numberToString10 } from '../values/strings.js';
import { FunctionSet, OF_CONTEXT, type StaticContext } from './definition.js';

export const accessorFunctions = new FunctionSet(FN_NS);

/** `fn:string`, with XPath 1.0's way of writing numbers where that applies. */
export function stringAt(site: StaticContext, item: Item | null): string {
  if (item === null) return '';
  return typeof item === 'number' && site.xslt10 ? numberToString10(item) : itemToString(item);
}

accessorFunctions.define('true() as xs:boolean', () => true);
accessorFunctions.define('false() as xs:boolean', () => false);
accessorFunctions.define('boolean(sequence) as xs:boolean', effectiveBooleanValue);
accessorFunctions.define('not(sequence) as xs:boolean', (value: Sequence) => !effectiveBooleanValue(value));
accessorFunctions.define('data([sequence]) as xs:anyAtomicType*', atomize, OF_CONTEXT);

accessorFunctions.defineContextual(
  'string([item()?]) as xs:string',
  (_context, site, item: Item | null) => stringAt(site, item),
  { ...OF_CONTEXT, selfContained: true },
);

accessorFunctions.defineContextual(
  'number([xs:anyAtomicType?]) as xs:double',
  (_context, site, value: Atomic | null) => (site.xslt10 ? firstNumber10(value) : firstNumber(value)),
  { ...OF_CONTEXT, selfContained: true },
);
