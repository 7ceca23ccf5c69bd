/** Finds paths whose work can be kept from one evaluation to the next. */
import type { Expr, ExprOf } from '../parser/ast.js';
import { evaluateJoin, rememberPath } from '../runtime/indexes.js';
import { XS } from '../types/atomic-types.js';
import { allowsMany } from '../types/matching.js';
import { CODEPOINT_COLLATION_URI } from '../values/collation.js';
import { isClosed, isInvariant, selectsNodes, usesPosition } from './analysis.js';
import { Identifier, call, js } from './code.js';
import { emitSequence } from './coercions.js';
import { asArray, boxed, one, typed, type Compiled } from './compiled.js';
import { emit } from './emit.js';
import { emitContextNode, emitRoot, finalStep } from './paths.js';
import { predicateFunction } from './predicates.js';
import { Focus, withFocus, type Scope } from './scope.js';
import { ignoresPosition, nodes, selectsAtMostOne } from './steps.js';

/** Each step of a path asks about those before it, which must not take quadratic time. */
const MOST_STEPS = 32;

/** A path as where it starts, and the steps after that which depend on nothing else. */
function splitClosedSteps(expr: Expr): [head: Expr, steps: Expr[]] {
  const steps: Expr[] = [];
  let head = expr;
  for (; head.is === 'path' && head.right.is === 'step' && isClosed(head.right); head = head.left) {
    if (steps.length === MOST_STEPS) break;
    steps.unshift(head.right);
  }
  return [head, steps];
}

function pathFrom(origin: Compiled, steps: readonly Expr[]): Expr {
  return steps.reduce((left, right) => ({ is: 'path', left, right }), { is: 'compiled', compiled: origin });
}

/** An absolute path that searches has one value for each document, however often a loop asks for it. */
export function isRemembered(expr: Expr): boolean {
  const [head, steps] = splitClosedSteps(expr);
  return head.is === 'root' && steps.length >= 2;
}

export function emitRememberedPath(expr: Expr, scope: Scope): Compiled | null {
  if (!isRemembered(expr)) return null;
  const [, steps] = splitClosedSteps(expr);
  const root = new Identifier();
  const value = emit(pathFrom(one('node', root), steps), scope);
  return typed(
    call(rememberPath, new WeakMap(), emitRoot(scope).code, js`(${root}) => ${value.code}`),
    value,
  );
}

type Comparison = ExprOf<'general-comparison' | 'value-comparison'>;

/** Whether an expression gives only text, and for `eq` at most one. */
function isTextKey(key: Expr, single: boolean): boolean {
  if (key.is === 'context') return true;
  if (key.is !== 'call') return single ? key.is === 'step' && selectsAtMostOne(key) : selectsNodes(key);
  const { item, occurrence } = key.callee.signature.result;
  return item.is === 'atomic' && item.type === XS.string && !(single && allowsMany(occurrence));
}

/** A predicate as `[key = sought]`, if only the left side depends on the candidate, and on nothing else. */
function joinCondition(predicate: Expr | undefined): Comparison | null {
  if (predicate?.is !== 'general-comparison' && predicate?.is !== 'value-comparison') return null;
  if (predicate.operator !== 'eq') return null;
  const { left, right } = predicate;
  const [key, sought] = isInvariant(right) ? [left, right] : [right, left];
  const isKey = isTextKey(key, predicate.is === 'value-comparison') && isClosed(key) && !usesPosition(key);
  // A range may be too long to list.
  const isSought = isInvariant(sought) && !isClosed(sought) && sought.is !== 'range';
  return isKey && isSought ? { ...predicate, left: key, right: sought } : null;
}

interface Candidates {
  /** Null for the context node. */
  readonly head: Expr | null;
  readonly steps: readonly Expr[];
  readonly predicate: Expr | undefined;
}

function candidatesOf(expr: Expr, scope: Scope): Candidates | null {
  if (expr.is === 'filter') {
    const [head, steps] = splitClosedSteps(expr.base);
    return { head, steps, predicate: expr.predicate };
  }
  const final = finalStep(expr, scope);
  if (!final || final.step.predicates.length === 0 || !ignoresPosition(final.step, scope)) return null;
  const { axis, predicates } = final.step;
  const last = { ...final.step, predicates: predicates.slice(0, -1) };
  if (!(axis === 'child' || axis.startsWith('descendant')) || !isClosed(last)) return null;
  const [head, steps] = final.left ? splitClosedSteps(final.left) : [null, []];
  return { head, steps: [...steps, last], predicate: predicates.at(-1) };
}

/** `//x[@a = $v]` and its kin, which in a loop would cost the product of two sizes. */
export function emitJoin(expr: Expr, scope: Scope): Compiled | null {
  const candidates = scope.site.defaultCollation === CODEPOINT_COLLATION_URI && candidatesOf(expr, scope);
  const condition = candidates && joinCondition(candidates.predicate);
  if (!candidates || !condition) return null;
  const { head, steps } = candidates;
  const start = head ? boxed(emit(head, scope)) : emitContextNode(scope);
  const origin = { ...start, code: new Identifier(), shape: start.shape === 'one' ? 'one' : 'any' } as const;
  const selected = emit(pathFrom(origin, steps), scope);
  const keyFocus = new Focus({ kind: 'node' });
  // Emitting the sought side only once also keeps nested joins from doubling the code at each level.
  const sought = new Identifier();
  const value = boxed(emit(condition.right, scope));
  const right: Expr = { is: 'compiled', compiled: typed(sought, value) };
  const comparison: Expr = { ...condition, right };
  const join = js`{
    select: (${origin.code}) => ${asArray(selected)},
    keysOf: (${keyFocus.itemCode}) => ${emitSequence(condition.left, withFocus(scope, keyFocus))},
    sought: () => ${value.code},
    accept: (${sought}) => ${predicateFunction(selected, comparison, scope)},
  }`;
  // Only the nodes of a path are known to be in document order.
  const mergeable = steps.length > 0 && condition.is === 'general-comparison';
  const code = call(evaluateJoin, new WeakMap(), start.code, mergeable, join);
  return steps.length > 0 ? nodes('array', code) : { ...start, shape: 'array', code };
}
