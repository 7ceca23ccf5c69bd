import { parseExpandedName } from '../tree/qname.js';
import { integer, type Item } from '../xpath/values/items.js';
import type { Parameters } from '../xslt/api.js';
import type { Params } from './config/config.js';

/** A whole number is an `xs:integer`, as it would be if it were written in the stylesheet. */
function itemOf(value: string | number | boolean): Item {
  return Number.isSafeInteger(value) ? integer(value as number) : value;
}

export function parametersOf(params: Params): Parameters {
  const parameters = new Map<string, Item | Item[]>();
  for (const [name, value] of Object.entries(params)) {
    if (value === undefined) continue;
    parameters.set(
      parseExpandedName(name).expanded,
      typeof value === 'object' ? value.map(itemOf) : itemOf(value),
    );
  }
  return parameters;
}
