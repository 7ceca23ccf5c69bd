import { isReverseAxis } from '../../tree/axes.js';
import type { Expr, ExprOf } from '../parser/ast.js';
import {
  contextNode,
  documentRoot,
  evaluatePath,
  intersect,
  pathOrigins,
  setOperand,
  union,
} from '../runtime/paths.js';
import { fixedPosition, flattened, isInvariant, isPositional, selectsNodes } from './analysis.js';
import { anyOf, call, commaList, js, type Code } from './code.js';
import { isNonEmpty } from './coercions.js';
import { asSequence, boxed, firstItem, one, type Compiled } from './compiled.js';
import { emit } from './emit.js';
import { emitJoin, emitRememberedPath } from './indexes.js';
import { applyPredicate, firstMatching } from './predicates.js';
import { Focus, withFocus, type Scope } from './scope.js';
import { emitFind, emitStep, ignoresPosition, nodes, type Step } from './steps.js';

export function emitContextNode({ focus, optimize }: Scope): Compiled {
  const { item } = focus;
  return optimize && item.kind === 'node' ? item : one('node', call(contextNode, focus.itemCode));
}

export function emitRoot(scope: Scope): Compiled {
  return one('node', call(documentRoot, emitContextNode(scope).code));
}

function emitNodes(expr: Expr, check: typeof pathOrigins, scope: Scope): Compiled {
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
    return { left: left.left, step: { ...step, axis: 'descendant' } };
  }
  return { left, step };
}

function emitOrigins({ left }: FinalStep, scope: Scope): Compiled {
  return left === null ? emitContextNode(scope) : emitNodes(left, pathOrigins, scope);
}

export function emitPath(expr: ExprOf<'path' | 'step'>, scope: Scope): Compiled {
  const final = finalStep(expr, scope);
  const indexed = scope.optimize && (emitRememberedPath(expr, scope) ?? emitJoin(expr, scope));
  if (indexed) return indexed;
  if (final) return emitStep(emitOrigins(final, scope), final.step, scope);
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
  if (expr.is === 'path')
    return selectsPeers(expr.left) && expr.right.is === 'step' && selectsPeers(expr.right);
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
  if (final && meetsInOrder(final) && ignoresPosition(final.step, scope)) {
    return emitFind(emitOrigins(final, scope), final.step, scope);
  }
  if (expr.is === 'filter' && !isPositional(expr.predicate, scope) && !isInvariant(expr.predicate)) {
    return firstMatching(emit(expr.base, scope), expr.predicate, scope);
  }
  return firstItem(emit(expr, scope));
}

/** Whether there is any item. */
export function emitExists(expr: Expr, scope: Scope): Code {
  if (!scope.optimize) return isNonEmpty(emit(expr, scope));
  if (expr.is === 'union' && flattened(expr).every(selectsNodes)) {
    return anyOf(flattened(expr).map((operand) => emitExists(operand, scope)));
  }
  const final = finalStep(expr, scope);
  if (!final || !ignoresPosition(final.step, scope)) return isNonEmpty(emitFirst(expr, scope));
  const indexed = emitRememberedPath(expr, scope) ?? emitJoin(expr, scope);
  return isNonEmpty(indexed ?? emitFind(emitOrigins(final, scope), final.step, scope));
}

export function emitFilter(expr: ExprOf<'filter'>, scope: Scope): Compiled {
  if (scope.optimize && fixedPosition(expr.predicate) === 1) return emitFirst(expr.base, scope);
  const joined = scope.optimize && emitJoin(expr, scope);
  return joined || applyPredicate(emit(expr.base, scope), expr.predicate, scope);
}

export function emitUnion(expr: ExprOf<'union'>, scope: Scope): Compiled {
  const operands = flattened(expr).map((operand) => emitNodes(operand, setOperand, scope).code);
  return nodes('array', call(union, js`[${commaList(operands)}]`));
}

export function emitIntersect({ is, left, right }: ExprOf<'intersect' | 'except'>, scope: Scope): Compiled {
  const [a, b] = [left, right].map((operand) => emitNodes(operand, setOperand, scope).code);
  return nodes('array', call(intersect, a, b, is === 'intersect'));
}
