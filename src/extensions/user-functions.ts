import { messageOf } from '../diagnostics/collect.js';
import { DiagnosticError, fail } from '../diagnostics/error.js';
import { XdmNode } from '../tree/node.js';
import type { FunctionDefinition } from '../xpath/functions/definition.js';
import { XdmArray } from '../xpath/values/array.js';
import { itemToString } from '../xpath/values/atomize.js';
import { integer, isNumeric, itemsOf, type Item, type Sequence } from '../xpath/values/items.js';
import { MapBuilder, XdmMap } from '../xpath/values/map.js';
import { numericToDouble } from '../xpath/values/numeric.js';
import type { Extension } from '../xslt/extension.js';

/** JavaScript functions for XPath, by namespace URI and then local name. */
export type UserFunctions = Readonly<Record<string, Readonly<Record<string, (...args: never[]) => unknown>>>>;

/** Nodes arrive as their text, so that the shape of our trees is not part of the interface. */
function fromItem(item: Item): unknown {
  if (typeof item !== 'object') return item;
  if (item instanceof XdmArray) return item.members.map(fromSequence);
  if (item instanceof XdmMap) {
    return Object.fromEntries(
      [...item.entries()].map(([key, value]) => [itemToString(key), fromSequence(value)]),
    );
  }
  return !(item instanceof XdmNode) && isNumeric(item) ? numericToDouble(item) : itemToString(item);
}

function fromSequence(value: Sequence): unknown {
  const items = itemsOf(value);
  if (items.length === 0) return undefined;
  return items.length === 1 ? fromItem(items[0]) : items.map(fromItem);
}

/** An array is a sequence, and an array inside it an XPath array, since sequences do not nest. */
function toSequence(value: unknown): Sequence {
  if (value === null || value === undefined) return null;
  if (!Array.isArray(value)) return toItem(value);
  return value.filter((member) => member !== null && member !== undefined).map(toItem);
}

function toItem(value: unknown): Item {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  // As a double, a million would print as 1.0E6 and could not be a position or a count.
  if (typeof value === 'number') return Number.isSafeInteger(value) ? integer(value) : value;
  if (typeof value === 'bigint') return integer(value);
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return new XdmArray(value.map(toSequence));
  if (value instanceof Promise) {
    // Its rejection would otherwise end the process.
    value.catch(() => {});
    throw new Error('it returned a promise, but functions for XPath must be synchronous');
  }
  const prototype: unknown = typeof value === 'object' ? Object.getPrototypeOf(value) : undefined;
  if (prototype !== Object.prototype && prototype !== null) {
    throw new Error('it returned something other than text, numbers, booleans, arrays and plain objects');
  }
  const map = new MapBuilder();
  for (const [key, member] of Object.entries(value as object)) map.set(key, toSequence(member));
  return map.build();
}

function definitionOf(
  uri: string,
  local: string,
  callback: (...args: never[]) => unknown,
): FunctionDefinition {
  const implementation = (...args: (Sequence | undefined)[]): Sequence => {
    try {
      const given = args.filter((argument) => argument !== undefined);
      return toSequence(callback(...(given.map(fromSequence) as never[])));
    } catch (error) {
      if (error instanceof DiagnosticError) throw error;
      return fail('function-failed', `The function ${local}() failed: ${messageOf(error)}`);
    }
  };
  return { uri, local, signature: '([sequence], ...) as item()*', implementation, impure: true };
}

export function userExtension(functions: UserFunctions): Extension {
  return {
    functions: Object.entries(functions).flatMap(([uri, byName]) =>
      Object.entries(byName).map(([local, callback]) => definitionOf(uri, local, callback)),
    ),
  };
}
