/** Operators whose operands are single values. */
import { fail } from '../../diagnostics/error.js';
import { XdmNode } from '../../tree/node.js';
import type { DynamicContext } from '../context.js';
import { atomize, atomizeNode } from '../values/atomize.js';
import { describeValue } from '../values/describe.js';
import { AtomicValue, type Atomic, type Sequence } from '../values/items.js';
import { atomicToString } from '../values/strings.js';

export type Operation = (a: Atomic, b: Atomic, implicitTimezone: number) => Atomic;

const GENERAL_COMPARISONS: Readonly<Record<string, string>> = {
  eq: '=',
  ne: '!=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
};

/** `operator` is a symbol, a keyword or `concat()`. */
function tooManyValues(value: Sequence, operator: string): never {
  const subject = operator === 'concat()' ? 'An argument of concat()' : `An operand of "${operator}"`;
  let other = '';
  if (operator in GENERAL_COMPARISONS) other = `, or test them all with "${GENERAL_COMPARISONS[operator]}"`;
  else if (operator === '||' || operator === 'concat()') other = ', or join them with string-join(…)';
  else if (operator === '+') other = ', or add them up with sum(…)';
  return fail('XPTY0004', `${subject} must be a single value, but it is ${describeValue(value)}.`, {
    remedy: `Select one with (…)[1]${other}.`,
  });
}

/** Atomizes an operand that may have at most one value. */
export function atomizeOperand(value: Sequence, operator: string): Atomic | null {
  if (typeof value !== 'object' || value === null || value instanceof AtomicValue) return value;
  if (value instanceof XdmNode) return atomizeNode(value);
  const atomics = atomize(value);
  if (atomics.length > 1) tooManyValues(value, operator);
  return atomics.length > 0 ? atomics[0] : null;
}

export function concatOperand(value: Sequence, operator: string): string {
  const atomic = atomizeOperand(value, operator);
  return atomic === null ? '' : atomicToString(atomic);
}

export function calculate(
  operation: Operation,
  symbol: string,
  left: Sequence,
  right: Sequence,
  context: DynamicContext,
): Atomic | null {
  const a = atomizeOperand(left, symbol);
  const b = atomizeOperand(right, symbol);
  return a === null || b === null ? null : operation(a, b, context.environment.implicitTimezone);
}

export function applySign(
  operation: (a: Atomic) => Atomic,
  symbol: string,
  operand: Sequence,
): Atomic | null {
  const atomic = atomizeOperand(operand, symbol);
  return atomic === null ? null : operation(atomic);
}
