import { isReverseAxis } from '../../tree/axes.js';
import type { Expr, ExprOf } from '../parser/ast.js';
import { contextNode, documentRoot, evaluatePath, pathOrigins } from '../runtime/paths.js';
import { findEarliestFrom } from '../runtime/steps.js';
import {
  fixedPosition,
  flattened,
  isClosed,
  isInvariant,
  isPositional,
  recurs,
  selectsNodes,
} from './analysis.js';
import { anyOf, call, js, type Code } from './code.js';
import { isNonEmpty } from './coercions.js';
import { asSequence, boxed, firstItem, one, type Compiled } from './compiled.js';
import { emit } from './emit.js';
import { emitJoin, emitRememberedPath, isRemembered } from './indexes.js';
import { applyPredicate, firstMatching, lastItem } from './predicates.js';
import { Focus, withFocus, type Scope } from './scope.js';
import { emitUnionEnd, unionOperands } from './sets.js';
import { codeTestOf, emitFind, emitStep, ignoresPosition, nodes, type CodeTest, type Step } from './steps.js';

export function emitContextNode({ focus, optimize }: Scope): Compiled {
  const { item } = focus;
  return optimize && item.kind === 'node' ? item : one('node', call(contextNode, focus.itemCode));
}

export function emitRoot(scope: Scope): Compiled {
  return one('node', call(documentRoot, emitContextNode(scope).code));
}

export function emitNodes(expr: Expr, check: typeof pathOrigins, scope: Scope): Compiled {
  const value = emit(expr, scope);
  if (scope.optimize && value.kind === 'node') return value;
  return nodes(value.shape, call(check, asSequence(value)));
}

/** A step or a path that ends in one. With no `left`, it starts at the context node. */
export interface FinalStep {
  readonly left: Expr | null;
  readonly step: Step;
}

function isAnyDescendantOrSelf(expr: Expr): boolean {
  if (expr.is !== 'step' || expr.axis !== 'descendant-or-self') return false;
  return expr.test.kind === undefined && expr.predicates.length === 0;
}

/** `./x` is `x`, except for its error when the context item is no node. */
function from(left: Expr, step: Step, { focus }: Scope): FinalStep {
  return { left: left.is === 'context' && focus.item.kind === 'node' ? null : left, step };
}

export function finalStep(expr: Expr, scope: Scope): FinalStep | null {
  if (expr.is === 'step') return { left: null, step: expr };
  if (!scope.optimize || expr.is !== 'path' || expr.right.is !== 'step') return null;
  const { left, right: step } = expr;
  // `//x` is `descendant::x` unless a predicate counts siblings, and that axis has an index.
  if (
    left.is === 'path' &&
    isAnyDescendantOrSelf(left.right) &&
    step.axis === 'child' &&
    ignoresPosition(step, scope)
  ) {
    return from(left.left, { ...step, axis: 'descendant' }, scope);
  }
  return from(left, step, scope);
}

/** The axes that stay inside a node, so that those of siblings follow each other. */
function staysInside({ axis }: Step): boolean {
  return axis === 'child' || axis === 'attribute' || axis === 'self' || axis.startsWith('descendant');
}

/** A walk is nested once for each step. */
const LONGEST_WALK = 32;

/** Takes the plain child steps before the last step into its walk, so that `a/b/c` makes one list at most. */
function asOneWalk(final: FinalStep, scope: Scope): FinalStep {
  if (!staysInside(final.step) || !ignoresPosition(final.step, scope)) return final;
  const through: CodeTest[] = [];
  let { left } = final;
  while (left !== null && through.length < LONGEST_WALK && !isRemembered(left)) {
    const before = finalStep(left, scope);
    if (before?.step.axis !== 'child' || before.step.predicates.length > 0) break;
    const test = codeTestOf(before.step.test);
    if (!test.exact) break;
    through.unshift(test);
    left = before.left;
  }
  const remembered = left !== null && recurs(left) && isClosed(final.step);
  return { left, step: { ...final.step, through: through.length > 0 ? through : undefined, remembered } };
}

function emitOrigins({ left }: FinalStep, scope: Scope): Compiled {
  return left === null ? emitContextNode(scope) : emitNodes(left, pathOrigins, scope);
}

function emitFirstMet(final: FinalStep, scope: Scope, find?: typeof findEarliestFrom): Compiled {
  const walk = asOneWalk(final, scope);
  return emitFind(emitOrigins(walk, scope), walk.step, scope, find);
}

/** `/a/b[$x]` as `(/a/b)[$x]`, whose path is walked only once for each document. */
function asFilterOfRemembered({ left, step }: FinalStep, scope: Scope): Expr | null {
  if (left === null || isClosed(step) || !ignoresPosition(step, scope)) return null;
  const path: Expr = { is: 'path', left, right: { ...step, predicates: [] } };
  if (!isRemembered(path)) return null;
  return step.predicates.reduce((base, predicate) => ({ is: 'filter', base, predicate }), path);
}

export function emitPath(expr: ExprOf<'path' | 'step'>, scope: Scope): Compiled {
  const final = finalStep(expr, scope);
  const indexed = scope.optimize && (emitRememberedPath(expr, scope) ?? emitJoin(expr, scope));
  if (indexed) return indexed;
  const filtered = final && asFilterOfRemembered(final, scope);
  if (filtered) return emit(filtered, scope);
  if (final) {
    const walk = asOneWalk(final, scope);
    return emitStep(emitOrigins(walk, scope), walk.step, scope);
  }
  const { left, right } = expr as ExprOf<'path'>;
  const focus = new Focus({ kind: 'node' });
  const each = boxed(emit(right, withFocus(scope, focus)));
  const origins = emitNodes(left, pathOrigins, scope);
  return {
    ...each,
    shape: 'array',
    code: call(evaluatePath, origins.code, js`(${focus.parameters}) => ${each.code}`),
  };
}

/** Whether an expression is known to give nodes in document order, none of them inside another. */
function selectsPeers(expr: Expr): boolean {
  if (expr.is === 'path') {
    return selectsPeers(expr.left) && expr.right.is === 'step' && selectsPeers(expr.right);
  }
  if (expr.is === 'step') return ['child', 'attribute', 'self'].includes(expr.axis);
  return expr.is === 'root' || expr.is === 'context';
}

/** Whether the first node that the last step meets is the first in document order. */
function meetsInOrder({ left, step }: FinalStep): boolean {
  if (isReverseAxis(step.axis)) return false;
  if (left === null || left.is === 'root' || left.is === 'context') return true;
  return selectsPeers(left) && !step.axis.startsWith('following');
}

/** The first item alone. */
export function emitFirst(expr: Expr, scope: Scope): Compiled {
  if (!scope.optimize) return firstItem(emit(expr, scope));
  const joined = emitJoin(expr, scope);
  if (joined) return firstItem(joined);
  const final = finalStep(expr, scope);
  if (final && ignoresPosition(final.step, scope)) {
    if (meetsInOrder(final)) return emitFirstMet(final, scope);
    if (staysInside(final.step) && !isRemembered(expr)) return emitFirstMet(final, scope, findEarliestFrom);
  }
  const ofUnion = expr.is === 'union' && emitUnionEnd(expr, 'first', scope);
  if (ofUnion) return ofUnion;
  if (expr.is === 'filter' && !isPositional(expr.predicate, scope) && !isInvariant(expr.predicate)) {
    return firstMatching(emit(expr.base, scope), expr.predicate, scope);
  }
  return firstItem(emit(expr, scope));
}

/** The last item alone. On a reverse axis, that is the first that is met. */
export function emitLast(expr: Expr, scope: Scope): Compiled {
  if (expr.is === 'step' && isReverseAxis(expr.axis) && ignoresPosition(expr, scope)) {
    return emitFind(emitContextNode(scope), expr, scope);
  }
  return (expr.is === 'union' && emitUnionEnd(expr, 'last', scope)) || lastItem(emit(expr, scope));
}

/** Whether there is any item. */
export function emitExists(expr: Expr, scope: Scope): Code {
  if (!scope.optimize) return isNonEmpty(emit(expr, scope));
  if (expr.is === 'union' && flattened(expr).every(selectsNodes)) {
    return anyOf(unionOperands(expr, scope).map((operand) => emitExists(operand, scope)));
  }
  const final = finalStep(expr, scope);
  if (!final || !ignoresPosition(final.step, scope)) return isNonEmpty(emitFirst(expr, scope));
  const indexed = emitRememberedPath(expr, scope) ?? emitJoin(expr, scope);
  return isNonEmpty(indexed ?? emitFirstMet(final, scope));
}

export function emitFilter(expr: ExprOf<'filter'>, scope: Scope): Compiled {
  const position = scope.optimize ? fixedPosition(expr.predicate) : null;
  if (position === 1) return emitFirst(expr.base, scope);
  if (position === 'last') return emitLast(expr.base, scope);
  const joined = scope.optimize && emitJoin(expr, scope);
  return joined || applyPredicate(emit(expr.base, scope), expr.predicate, scope);
}
