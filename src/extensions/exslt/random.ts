import { fail } from '../../diagnostics/error.js';
import { FunctionSet, type DynamicContext } from '../../xpath/functions/definition.js';
import { randomNumbers } from '../../xpath/functions/random.js';
import { numberToString10 } from '../../xpath/values/strings.js';
import { transformationOf } from '../transformation.js';
import { textElements } from './nodes.js';

const MAX_COUNT = 1_000_000;

/** One stream for the whole transformation, so that calls differ from each other and builds do not. */
export function sharedStream(context: DynamicContext): () => number {
  return transformationOf(context).state(sharedStream, () => randomNumbers(context.environment.randomSeed()));
}

export const randomFunctions = new FunctionSet('http://exslt.org/random');

randomFunctions.defineContextual(
  'random-sequence([xs:double], [xs:double]) as element()*',
  (context: DynamicContext, _site, count: number = 1, seed?: number) => {
    if (count > MAX_COUNT) {
      fail(
        'XPDY0130',
        `random:random-sequence() makes at most ${MAX_COUNT} numbers, not ${numberToString10(count)}.`,
      );
    }
    const next = seed === undefined ? sharedStream(context) : randomNumbers(seed);
    return textElements(
      'random',
      Array.from({ length: count }, () => numberToString10(next())),
    );
  },
  { impure: true },
);
