import { CONTEXT_ITEM, operandsOf, type ArithmeticOperator, type Expr, type ExprOf } from '../parser/ast.js';
import {
  compareGeneral,
  compareValues,
  compareWithNumber10,
  compareWithRange,
} from '../runtime/comparisons.js';
import { compatibleOperand } from '../runtime/compatibility.js';
import { applySign, calculate, type Operation } from '../runtime/operands.js';
import {
  compareText,
  compareTextValues,
  compareWithString,
  nodeEquals,
} from '../runtime/text-comparisons.js';
import { ANY_NODE, type SequenceType } from '../types/sequence-type.js';
import * as arithmetic from '../values/arithmetic.js';
import { CODEPOINT_COLLATION_URI } from '../values/collation.js';
import type { ComparisonOperator } from '../values/compare.js';
import { calls, smallInteger } from './analysis.js';
import { call, js, type Code } from './code.js';
import { converted, emitArgument, numberOfFirst } from './coercions.js';
import { asSequence, atMostOne, isBareNumber, isSingle, one, type Compiled } from './compiled.js';
import { emit, emitRangeBounds } from './emit.js';
import { asText } from './fragments.js';
import { emitExists, emitFirst } from './paths.js';
import type { Scope } from './scope.js';
import { ignoresPosition, selectsAtMostOne } from './steps.js';

const OPERATIONS: Record<ArithmeticOperator, [general: Operation, onDoubles: Code | null]> = {
  '+': [arithmetic.add, js`+`],
  '-': [arithmetic.subtract, js`-`],
  '*': [arithmetic.multiply, js`*`],
  div: [arithmetic.divide, js`/`],
  mod: [arithmetic.modulo, js`%`],
  idiv: [arithmetic.integerDivide, null],
};

const COMPARISONS: Record<ComparisonOperator, [onPrimitives: Code, swapped: ComparisonOperator]> = {
  eq: [js`===`, 'eq'],
  ne: [js`!==`, 'ne'],
  lt: [js`<`, 'gt'],
  le: [js`<=`, 'ge'],
  gt: [js`>`, 'lt'],
  ge: [js`>=`, 'le'],
};

function emitOperand(expr: Expr, scope: Scope): Compiled {
  if (!scope.site.compatible) return emit(expr, scope);
  const value = emitFirst(expr, scope);
  const mayBeDate = value.kind === 'atomic' || value.kind === 'item';
  if (scope.site.xslt10 || !mayBeDate) return one('double', numberOfFirst(value, scope));
  return one('atomic', call(compatibleOperand, value.code));
}

function optionalAtomic(code: Code): Compiled {
  return { code, kind: 'atomic', shape: 'optional' };
}

export function emitArithmetic({ operator, left, right }: ExprOf<'arithmetic'>, scope: Scope): Compiled {
  const a = emitOperand(left, scope);
  const b = emitOperand(right, scope);
  const [general, symbol] = OPERATIONS[operator];
  if (scope.optimize && symbol && isBareNumber(a) && isBareNumber(b)) {
    const code = js`(${a.code} ${symbol} ${b.code})`;
    if (a.kind === 'double' || b.kind === 'double') return one('double', code);
    // Bare integers are counts and small literals, so their sums stay exact.
    if (operator === '+' || operator === '-') return one('int', code);
    if (operator === 'mod' && smallInteger(right)) return one('int', js`(${code} + 0)`);
  }
  return optionalAtomic(call(calculate, general, operator, asSequence(a), asSequence(b), scope.context));
}

export function emitUnary({ operator, operand }: ExprOf<'unary'>, scope: Scope): Compiled {
  const value = emitOperand(operand, scope);
  if (scope.optimize && isBareNumber(value)) {
    if (operator === '+') return value;
    return one(value.kind, value.kind === 'int' ? js`(0 - ${value.code})` : js`(-${value.code})`);
  }
  const operation = operator === '-' ? arithmetic.negate : arithmetic.unaryPlus;
  return optionalAtomic(call(applySign, operation, operator, asSequence(value)));
}

function comparesText(operator: ComparisonOperator, scope: Scope): boolean {
  return (operator === 'eq' || operator === 'ne') && scope.site.defaultCollation === CODEPOINT_COLLATION_URI;
}

/** JavaScript's own operator, where it means the same. */
function comparePrimitives(
  operator: ComparisonOperator,
  a: Compiled,
  b: Compiled,
  scope: Scope,
): Code | null {
  const alike =
    (isBareNumber(a) && isBareNumber(b)) ||
    (isSingle(a, 'boolean') && isSingle(b, 'boolean')) ||
    (isSingle(a, 'string') && isSingle(b, 'string') && comparesText(operator, scope));
  return alike ? js`(${a.code} ${COMPARISONS[operator][0]} ${b.code})` : null;
}

function compareByType(operator: ComparisonOperator, a: Compiled, b: Compiled, scope: Scope): Code | null {
  const { context, site } = scope;
  if (isBareNumber(b)) {
    return site.xslt10 ? call(compareWithNumber10, operator, a.code, b.code, context, site) : null;
  }
  if (!comparesText(operator, scope)) return null;
  if (operator === 'eq' && a.kind === 'node' && atMostOne(a) && isSingle(b, 'string')) {
    return call(nodeEquals, a.code, b.code);
  }
  return call(
    isSingle(b, 'string') ? compareWithString : compareText,
    operator === 'eq',
    a.code,
    b.code,
    context,
    site,
  );
}

/** `generate-id(a) = generate-id(b)` is how XSLT 1.0 asks whether two nodes are one. It needs no ids. */
function emitIdentity(
  { operator, left, right }: ExprOf<'general-comparison'>,
  scope: Scope,
): Compiled | null {
  if (!scope.optimize || !comparesText(operator, scope)) return null;
  if (!calls(left, 'generate-id') || !calls(right, 'generate-id')) return null;
  const type: SequenceType = { item: ANY_NODE, occurrence: '?' };
  const role = { label: 'argument 1 of generate-id()', code: 'XPTY0004' };
  const [a, b] = [left, right].map((id) => {
    const value = emitArgument(operandsOf(id)[0] ?? CONTEXT_ITEM, type, scope);
    return converted(value, type, role, scope).code;
  });
  return one('boolean', js`(${a} ${COMPARISONS[operator][0]} ${b})`);
}

/** Against these, a fragment compares as its text would. */
function comparand(value: Compiled, other: Compiled, scope: Scope): Compiled {
  const byText = isSingle(asText(other), 'string') || (scope.site.compatible && isBareNumber(other));
  return byText ? asText(value) : value;
}

/** `a/b = 'x'` as `exists(a/b[. = 'x'])`, which needs no list and stops at the first. */
function asSearch(expr: ExprOf<'general-comparison'>, scope: Scope): Expr | null {
  const { left, right } = expr;
  const step = left.is === 'path' ? left.right : left;
  if (right.is !== 'literal' || step.is !== 'step' || !ignoresPosition(step, scope)) return null;
  if (step === left && selectsAtMostOne(step)) return null;
  const search = { ...step, predicates: [...step.predicates, { ...expr, left: CONTEXT_ITEM }] };
  return left.is === 'path' ? { ...left, right: search } : search;
}

export function emitGeneralComparison(expr: ExprOf<'general-comparison'>, scope: Scope): Compiled {
  const { operator } = expr;
  const identity = emitIdentity(expr, scope);
  if (identity) return identity;
  const search = asSearch(expr, scope);
  if (search) return one('boolean', emitExists(search, scope));
  const left = emit(expr.left, scope);
  // Not only for speed: the range may be too long to list.
  if (expr.right.is === 'range' && !scope.site.compatible) {
    const bounds = emitRangeBounds(expr.right, scope);
    return one(
      'boolean',
      call(compareWithRange, operator, asSequence(left), bounds, scope.context, scope.site),
    );
  }
  const right = emit(expr.right, scope);
  const [a, b] = [comparand(left, right, scope), comparand(right, left, scope)];
  let code: Code | null = null;
  if (scope.optimize) {
    // The helpers expect the simpler operand on the right.
    const swap = isBareNumber(a) || (isSingle(a, 'string') && !isBareNumber(b));
    code =
      comparePrimitives(operator, a, b, scope) ??
      (swap ? compareByType(COMPARISONS[operator][1], b, a, scope) : compareByType(operator, a, b, scope));
  }
  return one(
    'boolean',
    code ?? call(compareGeneral, operator, asSequence(a), asSequence(b), scope.context, scope.site),
  );
}

export function emitValueComparison(
  { operator, left, right }: ExprOf<'value-comparison'>,
  scope: Scope,
): Compiled {
  const a = emit(left, scope);
  const b = emit(right, scope);
  const direct = scope.optimize && comparePrimitives(operator, a, b, scope);
  if (direct) return one('boolean', direct);
  const mayBeText = scope.optimize && comparesText(operator, scope) && !isBareNumber(a) && !isBareNumber(b);
  const compare = mayBeText ? compareTextValues : compareValues;
  const code = call(compare, operator, asSequence(a), asSequence(b), scope.context, scope.site);
  return { code, kind: 'boolean', shape: 'optional' };
}
