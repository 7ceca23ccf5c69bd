import { fail } from '../../diagnostics/error.js';
import { MAP_NS } from '../../tree/namespace-uris.js';
import { concatenate } from '../runtime/values.js';
import { XdmArray } from '../values/array.js';
import { describeValue } from '../values/describe.js';
import {
  appendTo,
  itemsOf,
  type Atomic,
  type FunctionItem,
  type Item,
  type Sequence,
} from '../values/items.js';
import { MapBuilder, XdmMap } from '../values/map.js';
import { FunctionSet, type DynamicContext } from './definition.js';
import { CALLS_BACK } from './higher-order.js';
import { Options } from './options.js';

export const mapFunctions = new FunctionSet(MAP_NS);

const DUPLICATE_POLICIES = ['use-first', 'use-last', 'use-any', 'combine', 'reject'] as const;
type DuplicatePolicy = (typeof DUPLICATE_POLICIES)[number];

/** Whether a later entry replaces or joins an earlier one with the same key. */
function takesDuplicate(key: Atomic, policy: DuplicatePolicy): boolean {
  if (policy === 'reject') fail('FOJS0003', `map:merge() met ${describeValue(key)} as a key twice.`);
  return policy === 'use-last' || policy === 'combine';
}

/** Adds to the first map without copying it, so that merging into a map in a loop is not quadratic. */
function extend(maps: readonly XdmMap[], policy: DuplicatePolicy): XdmMap {
  let merged = maps[0];
  for (const map of maps.slice(1)) {
    for (const [key, value] of map.entries()) {
      if (!merged.has(key) || takesDuplicate(key, policy)) merged = merged.put(key, value);
    }
  }
  return merged;
}

function combine(maps: readonly XdmMap[]): XdmMap {
  const merged = new MapBuilder();
  for (const map of maps) {
    for (const [key, value] of map.entries()) {
      if (!merged.has(key)) merged.set(key, []);
      appendTo(merged.get(key) as Item[], value);
    }
  }
  return merged.build();
}

function merge(maps: readonly XdmMap[], options?: XdmMap): XdmMap {
  const policy = new Options(options, 'map:merge').choice('duplicates', DUPLICATE_POLICIES);
  if (policy === 'combine') return combine(maps);
  const total = maps.reduce((sum, { size }) => sum + size, 0);
  if (total > 0 && maps[0].size > 0.75 * total) return extend(maps, policy);
  const merged = new MapBuilder();
  for (const map of maps) {
    for (const [key, value] of map.entries()) {
      if (!merged.has(key) || takesDuplicate(key, policy)) merged.set(key, value);
    }
  }
  return merged.build();
}

function findInto(found: Sequence[], value: Sequence, key: Atomic): Sequence[] {
  for (const item of itemsOf(value)) {
    if (item instanceof XdmArray) {
      for (const member of item.members) findInto(found, member, key);
    } else if (item instanceof XdmMap) {
      const own = item.get(key);
      if (own !== undefined) found.push(own);
      for (const [, inner] of item.entries()) findInto(found, inner, key);
    }
  }
  return found;
}

mapFunctions.define('merge(map(*)*, [map(*)]) as map(*)', merge);
mapFunctions.define('size(map(*)) as int', (map: XdmMap) => map.size);
mapFunctions.define('keys(map(*)) as xs:anyAtomicType*', (map: XdmMap) =>
  Array.from(map.entries(), ([key]) => key),
);
mapFunctions.define('contains(map(*), xs:anyAtomicType) as xs:boolean', (map: XdmMap, key: Atomic) =>
  map.has(key),
);
mapFunctions.define(
  'get(map(*), xs:anyAtomicType) as item()*',
  (map: XdmMap, key: Atomic) => map.get(key) ?? null,
);
mapFunctions.define(
  'find(sequence, xs:anyAtomicType) as array(*)',
  (value: Sequence, key: Atomic) => new XdmArray(findInto([], value, key)),
);
mapFunctions.define(
  'put(map(*), xs:anyAtomicType, sequence) as map(*)',
  (map: XdmMap, key: Atomic, value: Sequence) => map.put(key, value),
);
mapFunctions.define('entry(xs:anyAtomicType, sequence) as map(*)', (key: Atomic, value: Sequence) =>
  new MapBuilder().set(key, value).build(),
);
mapFunctions.define('remove(map(*), xs:anyAtomicType*) as map(*)', (map: XdmMap, keys: readonly Atomic[]) =>
  keys.reduce<XdmMap>((rest, key) => rest.remove(key), map),
);
mapFunctions.defineContextual(
  'for-each(map(*), function(xs:anyAtomicType, item()*) as item()*) as item()*',
  (context: DynamicContext, _site, map: XdmMap, action: FunctionItem) =>
    concatenate(Array.from(map.entries(), (entry) => action.call(context, entry))),
  CALLS_BACK,
);
