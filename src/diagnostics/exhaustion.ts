import { DiagnosticError } from './error.js';

/** For threads that transform: room for very deep recursion. Only the part that is used costs memory. */
export const STACK_MEGABYTES = 256;

/** Words JavaScript's own limits as diagnostics. Any other error comes back as it is. */
export function explainExhaustion(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  if (error.message.includes('call stack')) {
    return new DiagnosticError('stack-overflow', 'The recursion is too deep for the stack.', {
      remedy: 'Check that the recursion has a case that ends it.',
    });
  }
  if (/Invalid (string|array) length|BigInt too big|Maximum BigInt|maximum size/i.test(error.message)) {
    return new DiagnosticError(
      'XPDY0130',
      'A string, number or sequence grew past what the machine can hold.',
    );
  }
  return error;
}
