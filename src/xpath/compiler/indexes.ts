/** Finds paths whose work can be kept from one evaluation to the next. */
import type { Expr, ExprOf } from '../parser/ast.js';
import { amongSiblings, evaluateJoin } from '../runtime/indexes.js';
import { Memory, recallInDocument } from '../runtime/memory.js';
import { XS } from '../types/atomic-types.js';
import { allowsMany } from '../types/sequence-type.js';
import { CODEPOINT_COLLATION_URI } from '../values/collation.js';
import {
  flattened,
  isClosed,
  isInvariant,
  isPositional,
  mayBeNumeric,
  selectsNodes,
  usesPosition,
} from './analysis.js';
import { Identifier, call, js } from './code.js';
import { emitSequence } from './coercions.js';
import { asArray, boxed, one, typed, type Compiled } from './compiled.js';
import { emit } from './emit.js';
import { emitContextNode, emitRoot, finalStep, type FinalStep } from './paths.js';
import { applyPredicate, predicateFunction } from './predicates.js';
import { Focus, withFocus, type Scope } from './scope.js';
import { nodes, selectsAtMostOne } from './steps.js';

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
    call(recallInDocument, new Memory(), emitRoot(scope).code, js`(${root}) => ${value.code}`),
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
  return isKey && isInvariant(sought) && sought.is !== 'range'
    ? { ...predicate, left: key, right: sought }
    : null;
}

/** `[a and b]` as `[a][b]`, where that means the same. */
function conjuncts(predicate: Expr, scope: Scope): Expr[] {
  if (predicate.is !== 'and' || usesPosition(predicate)) return [predicate];
  const operands = flattened(predicate);
  return operands.some((operand) => mayBeNumeric(operand, scope)) ? [predicate] : operands;
}

interface JoinPlan {
  /** Null for the context node. */
  readonly head: Expr | null;
  /** From the head to the candidates. */
  readonly steps: readonly Expr[];
  readonly condition: Comparison;
  /** The predicates after the condition. */
  readonly rest: readonly Expr[];
  /** Whether they count positions among the children of each parent. */
  readonly perParent: boolean;
}

function planFilter({ base, predicate }: ExprOf<'filter'>, scope: Scope): JoinPlan | null {
  const [first, ...rest] = conjuncts(predicate, scope);
  const condition = joinCondition(first);
  // With a fixed value, only a variable is likely to be searched again.
  if (!condition || (isClosed(condition.right) && base.is !== 'variable')) return null;
  const [head, steps] = splitClosedSteps(base);
  return { head, steps, condition, rest, perParent: false };
}

function planStep({ left, step }: FinalStep, scope: Scope): JoinPlan | null {
  const { axis } = step;
  if (step.predicates.length === 0 || !(axis === 'child' || axis.startsWith('descendant'))) return null;
  const predicates = step.predicates.flatMap((predicate) => conjuncts(predicate, scope));
  const index = predicates.findIndex((predicate) => !isClosed(predicate));
  const condition = joinCondition(predicates[index]);
  if (!condition) return null;
  const rest = predicates.slice(index + 1);
  const perParent = left !== null && rest.some((predicate) => isPositional(predicate, scope));
  if (perParent && axis !== 'child') return null;
  const [head, steps] = left ? splitClosedSteps(left) : [null, []];
  const last = { ...step, predicates: predicates.slice(0, index) };
  return { head, steps: [...steps, last], condition, rest, perParent };
}

function planJoin(expr: Expr, scope: Scope): JoinPlan | null {
  if (scope.site.defaultCollation !== CODEPOINT_COLLATION_URI) return null;
  if (expr.is === 'filter') return planFilter(expr, scope);
  const final = finalStep(expr, scope);
  return final && planStep(final, scope);
}

function emitHits({ head, steps, condition }: JoinPlan, scope: Scope): Compiled {
  const start = head ? boxed(emit(head, scope)) : emitContextNode(scope);
  const origin = { ...start, code: new Identifier(), shape: start.shape === 'one' ? 'one' : 'any' } as const;
  const selected = emit(pathFrom(origin, steps), scope);
  const keyFocus = new Focus({ kind: 'node' });
  // Emitting the sought side only once also keeps nested joins from doubling the code at each level.
  const sought = new Identifier();
  const value = boxed(emit(condition.right, scope));
  const right: Expr = { is: 'compiled', compiled: typed(sought, value) };
  const comparison: Expr = { ...condition, right };
  const isGeneral = condition.is === 'general-comparison';
  // Only the nodes of a path are known to be in document order, and so can be merged.
  const join = js`{
    select: (${origin.code}) => ${asArray(selected)},
    keysOf: (${keyFocus.itemCode}) => ${emitSequence(condition.left, withFocus(scope, keyFocus))},
    sought: () => ${value.code},
    accept: (${sought}) => ${predicateFunction(selected, comparison, scope)},
    mergeable: ${isGeneral && steps.length > 0},
    site: ${isGeneral ? scope.site : null},
  }`;
  const code = call(evaluateJoin, new WeakMap(), start.code, join);
  return steps.length > 0 ? nodes('array', code) : { ...start, shape: 'array', code };
}

/** `//x[@a = $v]` and its kin, which in a loop would cost the product of two sizes. */
export function emitJoin(expr: Expr, scope: Scope): Compiled | null {
  const plan = planJoin(expr, scope);
  if (!plan) return null;
  const hits = emitHits(plan, scope);
  const filtered = (items: Compiled): Compiled =>
    plan.rest.reduce((base, predicate) => applyPredicate(base, predicate, scope), items);
  if (!plan.perParent) return filtered(hits);
  const siblings = new Identifier();
  return nodes(
    'array',
    call(amongSiblings, hits.code, js`(${siblings}) => ${filtered(nodes('array', siblings)).code}`),
  );
}
