/** The arithmetic operators, for operands of any type. */
import { fail } from '../../diagnostics/error.js';
import { XS } from '../types/atomic-types.js';
import { untypedToDouble } from './cast.js';
import { Decimal } from './decimal.js';
import { describeAtomic } from './describe.js';
import { AtomicValue, integer, isNumeric, typeOf, type Atomic, type IntegerValue } from './items.js';
import { commonFamily, decimal, float, numericToDecimal, numericToDouble, type Numeric } from './numeric.js';
import { addTemporal, divideTemporal, multiplyTemporal, subtractTemporal } from './temporal-arithmetic.js';

/** What an operator does once its operands have one type. */
interface Operator {
  readonly symbol: string;
  readonly divides?: boolean;
  integers(a: bigint, b: bigint): Atomic;
  decimals(a: Decimal, b: Decimal): Atomic;
  /** `round` brings a result to the precision of the operands. */
  doubles(a: number, b: number, round: (result: number) => Numeric): Atomic;
  temporal?(a: Atomic, b: Atomic, implicitTimezone: number): Atomic | null;
}

const ADD: Operator = {
  symbol: '+',
  integers: (a, b) => integer(a + b),
  decimals: (a, b) => decimal(a.add(b)),
  doubles: (a, b, round) => round(a + b),
  temporal: addTemporal,
};

const SUBTRACT: Operator = {
  symbol: '-',
  integers: (a, b) => integer(a - b),
  decimals: (a, b) => decimal(a.subtract(b)),
  doubles: (a, b, round) => round(a - b),
  temporal: subtractTemporal,
};

const MULTIPLY: Operator = {
  symbol: '*',
  integers: (a, b) => integer(a * b),
  decimals: (a, b) => decimal(a.multiply(b)),
  doubles: (a, b, round) => round(a * b),
  temporal: multiplyTemporal,
};

const DIVIDE: Operator = {
  symbol: 'div',
  divides: true,
  integers: (a, b) => decimal(Decimal.of(a).divide(Decimal.of(b))),
  decimals: (a, b) => decimal(a.divide(b)),
  doubles: (a, b, round) => round(a / b),
  temporal: divideTemporal,
};

const INTEGER_DIVIDE: Operator = {
  symbol: 'idiv',
  divides: true,
  integers: (a, b) => integer(a / b),
  decimals: (a, b) => integer(a.divideTo(b, 0, 'down').unscaled),
  doubles(a, b, round) {
    if (b === 0) divisionByZero(a, 'idiv');
    const quotient = numericToDouble(round(a / b));
    if (!Number.isFinite(quotient)) {
      fail('FOAR0002', `The result of ${describeAtomic(a)} idiv ${describeAtomic(b)} is not an integer`);
    }
    return integer(Math.trunc(quotient));
  },
};

const MODULO: Operator = {
  symbol: 'mod',
  divides: true,
  integers: (a, b) => integer(a % b),
  decimals: (a, b) => decimal(a.remainder(b)),
  doubles: (a, b, round) => round(a % b),
};

function divisionByZero(dividend: Atomic, symbol: string): never {
  return fail('FOAR0001', `Division by zero in ${describeAtomic(dividend)} ${symbol} 0`);
}

function operandRemedy(...operands: Atomic[]): string | undefined {
  const types = operands.map(typeOf);
  if (types.includes(XS.duration)) return 'Cast the duration to xs:dayTimeDuration or xs:yearMonthDuration.';
  if (types.some(({ family }) => family === 'string')) {
    return 'Convert the string with number(), xs:integer() or xs:date(). To join strings, use concat().';
  }
  return undefined;
}

function applyToNumbers(operator: Operator, a: Numeric, b: Numeric): Atomic {
  const family = commonFamily(a, b);
  if (family === 'double') return operator.doubles(numericToDouble(a), numericToDouble(b), Number);
  if (family === 'float') {
    return operator.doubles(Math.fround(numericToDouble(a)), Math.fround(numericToDouble(b)), float);
  }
  const left = numericToDecimal(a);
  const right = numericToDecimal(b);
  if (operator.divides && right.sign === 0) divisionByZero(a, operator.symbol);
  return family === 'integer'
    ? operator.integers(left.unscaled, right.unscaled)
    : operator.decimals(left, right);
}

function apply(operator: Operator, a: Atomic, b: Atomic, implicitTimezone: number): Atomic {
  const left = untypedToDouble(a);
  const right = untypedToDouble(b);
  if (isNumeric(left) && isNumeric(right)) return applyToNumbers(operator, left, right);
  return (
    operator.temporal?.(left, right, implicitTimezone) ??
    fail('XPTY0004', `Cannot apply "${operator.symbol}" to ${describeAtomic(a)} and ${describeAtomic(b)}`, {
      remedy: operandRemedy(a, b),
    })
  );
}

/** An integer that is held as a number. NaN for any other value, which then fails the test of the result. */
function smallInteger(value: Atomic): number {
  if (typeof value !== 'object' || value.type.family !== 'integer') return NaN;
  return typeof value.value === 'number' ? value.value : NaN;
}

/** A result computed from small integers, if it is exact. */
function exactly(result: number): IntegerValue | null {
  return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? new AtomicValue(XS.integer, result + 0) : null;
}

export function add(a: Atomic, b: Atomic, implicitTimezone: number): Atomic {
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  return exactly(smallInteger(a) + smallInteger(b)) ?? apply(ADD, a, b, implicitTimezone);
}

export function subtract(a: Atomic, b: Atomic, implicitTimezone: number): Atomic {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return exactly(smallInteger(a) - smallInteger(b)) ?? apply(SUBTRACT, a, b, implicitTimezone);
}

export function multiply(a: Atomic, b: Atomic, implicitTimezone: number): Atomic {
  if (typeof a === 'number' && typeof b === 'number') return a * b;
  return exactly(smallInteger(a) * smallInteger(b)) ?? apply(MULTIPLY, a, b, implicitTimezone);
}

export function divide(a: Atomic, b: Atomic, implicitTimezone: number): Atomic {
  if (typeof a === 'number' && typeof b === 'number') return a / b;
  return apply(DIVIDE, a, b, implicitTimezone);
}

export function integerDivide(a: Atomic, b: Atomic, implicitTimezone: number): Atomic {
  const dividend = smallInteger(a);
  const divisor = smallInteger(b);
  return (
    exactly((dividend - (dividend % divisor)) / divisor) ?? apply(INTEGER_DIVIDE, a, b, implicitTimezone)
  );
}

export function modulo(a: Atomic, b: Atomic, implicitTimezone: number): Atomic {
  if (typeof a === 'number' && typeof b === 'number') return a % b;
  return exactly(smallInteger(a) % smallInteger(b)) ?? apply(MODULO, a, b, implicitTimezone);
}

function signedOperand(value: Atomic, symbol: string): Numeric {
  const operand = untypedToDouble(value);
  if (isNumeric(operand)) return operand;
  return fail('XPTY0004', `Unary "${symbol}" needs a number, but got ${describeAtomic(value)}`, {
    remedy: typeof value === 'string' ? 'Convert the string with number().' : undefined,
  });
}

export function negate(value: Atomic): Atomic {
  const operand = signedOperand(value, '-');
  if (typeof operand === 'number') return -operand;
  const content = operand.value as Decimal | number | bigint;
  if (content instanceof Decimal) return decimal(content.negate());
  return operand.type === XS.float ? float(-Number(content)) : integer(-content);
}

export function unaryPlus(value: Atomic): Atomic {
  return signedOperand(value, '+');
}
