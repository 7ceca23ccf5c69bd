import { AXES } from '../../tree/axes.js';
import type { Expr } from '../parser/ast.js';
import { countNamed, countOnAxis, countPrecedingSiblings } from '../runtime/counts.js';
import { rangeLength } from '../runtime/ranges.js';
import { countOf } from '../values/items.js';
import { isClosed } from './analysis.js';
import { call, js, type Code } from './code.js';
import { asSequence } from './compiled.js';
import { emit, emitRangeBounds } from './emit.js';
import { emitContextNode, finalStep } from './paths.js';
import type { Scope } from './scope.js';
import { codeTestOf, ignoresPosition, scanArguments } from './steps.js';

/** Counts a step from the context node without listing its nodes, where that is faster. */
function emitStepCount(operand: Expr, scope: Scope): Code | null {
  const final = finalStep(operand, scope);
  if (!final || final.left !== null || !ignoresPosition(final.step, scope)) return null;
  const { step } = final;
  const origin = emitContextNode(scope).code;
  const { mask, code, exact } = codeTestOf(step.test);
  if (step.axis === 'preceding-sibling' && isClosed(step)) {
    return call(
      countPrecedingSiblings,
      new WeakMap(),
      origin,
      scanArguments(step.test, step.predicates, scope),
    );
  }
  if (!exact || step.predicates.length > 0) return null;
  const isIndexed = step.axis === 'descendant' || step.axis === 'preceding';
  return isIndexed
    ? call(countNamed, step.axis, origin, mask, code)
    : call(countOnAxis, AXES[step.axis], origin, mask, code);
}

export function emitCount(operand: Expr, scope: Scope): Code {
  if (operand.is === 'range') return call(rangeLength, emitRangeBounds(operand, scope));
  const counted = emitStepCount(operand, scope);
  if (counted) return counted;
  const value = emit(operand, scope);
  return value.shape === 'array' ? js`${value.code}.length` : call(countOf, asSequence(value));
}
