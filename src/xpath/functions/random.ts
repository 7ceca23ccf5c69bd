import { FN_NS } from '../../tree/namespace-uris.js';
import { XS } from '../types/atomic-types.js';
import { ANY_ITEM, ANY_SEQUENCE, type Signature } from '../types/sequence-type.js';
import { NativeFunction } from '../values/function.js';
import { itemsOf, type Atomic, type Item } from '../values/items.js';
import { MapBuilder, type XdmMap } from '../values/map.js';
import { atomicToString } from '../values/strings.js';
import { FunctionSet, type DynamicContext } from './definition.js';

export const randomFunctions = new FunctionSet(FN_NS);

const NEXT: Signature = {
  parameters: [],
  result: {
    item: { is: 'map', key: XS.string, value: { item: ANY_ITEM, occurrence: '1' } },
    occurrence: '1',
  },
};
const PERMUTE: Signature = { parameters: [ANY_SEQUENCE], result: ANY_SEQUENCE };

/** A bijection on 32 bits in which each bit of the input affects all of the output. */
function scramble(state: number): number {
  const first = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/** An odd step visits every state before it repeats. */
function advance(state: number): number {
  return (state + 0x9e3779b9) | 0;
}

function fractionAt(state: number): number {
  return scramble(state) / 2 ** 32;
}

function stateFor(seed: Atomic): number {
  let state = 0;
  for (const character of atomicToString(seed)) state = scramble(advance(state) ^ character.codePointAt(0)!);
  return state;
}

/** Each call of the result gives the next number from 0 up to 1. */
export function randomNumbers(seed: Atomic): () => number {
  let state = stateFor(seed);
  return () => fractionAt((state = advance(state)));
}

function shuffle(items: readonly Item[], seed: number): Item[] {
  const shuffled = [...items];
  let state = scramble(seed);
  for (let last = shuffled.length - 1; last > 0; last--) {
    state = advance(state);
    const other = Math.floor(fractionAt(state) * (last + 1));
    [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
  }
  return shuffled;
}

function generator(state: number): XdmMap {
  return new MapBuilder()
    .set('number', fractionAt(state))
    .set('next', new NativeFunction(null, NEXT, () => generator(advance(state))))
    .set('permute', new NativeFunction(null, PERMUTE, (_context, [value]) => shuffle(itemsOf(value), state)))
    .build();
}

randomFunctions.defineContextual(
  'random-number-generator([xs:anyAtomicType?]) as map(xs:string, item())',
  (context: DynamicContext, _site, seed: Atomic | null = null) =>
    generator(advance(stateFor(seed ?? context.environment.randomSeed()))),
);
