import { DiagnosticError, fail } from './error.js';

/** For threads that transform: room for very deep recursion. Only the part that is used costs memory. */
export const STACK_MEGABYTES = 256;

/** V8 ends the whole process when an array grows to about twice this. */
const LONGEST_SEQUENCE = 50_000_000;

export function checkSequenceLength(length: number): void {
  if (length > LONGEST_SEQUENCE) fail('XPDY0130', `A sequence may hold at most ${LONGEST_SEQUENCE} items.`);
}

const TOO_LARGE =
  /Invalid (string|array) length|count value: Infinity|BigInt too big|Maximum BigInt|maximum size/i;

/** Words JavaScript's own limits as diagnostics. Any other error comes back as it is. */
export function explainExhaustion(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  if (error.message.includes('call stack')) {
    return new DiagnosticError('stack-overflow', 'The recursion is too deep for the stack.', {
      remedy: 'Check that the recursion has a case that ends it.',
    });
  }
  if (TOO_LARGE.test(error.message)) {
    return new DiagnosticError(
      'XPDY0130',
      'A string, number or sequence grew past what the machine can hold.',
    );
  }
  return error;
}

export function explainingExhaustion<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainExhaustion(error);
  }
}
