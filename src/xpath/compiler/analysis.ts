/** Facts about an expression that its syntax tree gives, before any code is emitted. */
import { FN_NS } from '../../tree/namespace-uris.js';
import { contains, operandsOf, type Expr, type ExprOf } from '../parser/ast.js';
import { XS, derivesFrom } from '../types/atomic-types.js';
import type { ItemType } from '../types/sequence-type.js';
import { AtomicValue } from '../values/items.js';
import { itemTypeOf } from './compiled.js';
import type { Scope } from './scope.js';

/** Whether this is a call of one of these standard functions. */
export function calls(expr: Expr, ...locals: string[]): boolean {
  return expr.is === 'call' && expr.name.uri === FN_NS && locals.includes(expr.name.local);
}

/** The operands that are evaluated with the same focus as the expression. */
function sameFocusOperands(expr: Expr): readonly Expr[] {
  if (expr.is === 'path' || expr.is === 'simple-map') return [expr.left];
  if (expr.is === 'filter') return [expr.base];
  return expr.is === 'step' || expr.is === 'inline-function' ? [] : operandsOf(expr);
}

function inSameFocus(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || sameFocusOperands(expr).some((operand) => inSameFocus(operand, test));
}

export function usesFocus(expr: Expr): boolean {
  return inSameFocus(expr, (part) => {
    if ('callee' in part) return part.callee.usesFocus !== undefined;
    return part.is === 'context' || part.is === 'root' || part.is === 'step';
  });
}

export function usesPosition(expr: Expr): boolean {
  return inSameFocus(expr, (part) => 'callee' in part && part.callee.usesFocus === 'position');
}

/** Whether evaluating it once may stand for evaluating it for each item. */
export function isInvariant(expr: Expr): boolean {
  return (
    !usesFocus(expr) &&
    !contains(expr, (part) => part.is === 'dynamic-call' || (part.is === 'call' && !!part.callee.impure))
  );
}

/** Whether its value follows from the focus alone, in any transformation. */
export function isClosed(expr: Expr): boolean {
  return !contains(expr, (part) => {
    if ('callee' in part) return !part.callee.selfContained;
    return part.is === 'variable' || part.is === 'compiled' || part.is === 'dynamic-call';
  });
}

/** Whether it gives only nodes, which are then in document order. */
export function selectsNodes(expr: Expr): boolean {
  if (expr.is === 'path') return selectsNodes(expr.right);
  if (expr.is === 'filter') return selectsNodes(expr.base);
  return ['step', 'root', 'union', 'intersect', 'except'].includes(expr.is);
}

/** Whether a loop is likely to get the very same nodes from it again, as from a variable or the parent. */
export function recurs(expr: Expr): boolean {
  let head = expr;
  for (let steps = 0; head.is === 'path' && steps < 4 && isClosed(head.right); steps++) head = head.left;
  if (head.is === 'step') return head.axis === 'parent' || head.axis === 'ancestor';
  return (
    head.is === 'variable' || head.is === 'root' || calls(head, 'doc', 'document', 'key', 'current-group')
  );
}

function admitsNumbers(type: ItemType): boolean {
  if (type.is !== 'atomic') return type.is === 'item';
  return type.type === XS.anyAtomicType || derivesFrom(type.type, XS.numeric);
}

export function mayBeNumeric(expr: Expr, scope: Scope): boolean {
  if (selectsNodes(expr) || expr.is.endsWith('comparison')) return false;
  switch (expr.is) {
    case 'literal':
      return typeof expr.value !== 'string';
    case 'call':
      return admitsNumbers(expr.callee.signature.result.item);
    case 'path':
      return mayBeNumeric(expr.right, scope);
    case 'variable': {
      const known = scope.variables.get(expr.variable);
      return !known || admitsNumbers(itemTypeOf(known));
    }
    default:
      return !['and', 'or', 'some', 'every', 'instance-of', 'castable', 'concat'].includes(expr.is);
  }
}

/** Whether a predicate may depend on where an item stands among the others. */
export function isPositional(predicate: Expr, scope: Scope): boolean {
  return mayBeNumeric(predicate, scope) || usesPosition(predicate);
}

export function smallInteger(expr: Expr): number | null {
  if (expr.is !== 'literal' || !(expr.value instanceof AtomicValue)) return null;
  const { type, value } = expr.value;
  return type === XS.integer && typeof value === 'number' && value < 2 ** 31 ? value : null;
}

/** The one position that `[2]`, `[last()]` or `[position() = …]` picks. */
export function fixedPosition(predicate: Expr): number | 'last' | null {
  const isEquality =
    predicate.is.endsWith('comparison') && 'operator' in predicate && predicate.operator === 'eq';
  const picked =
    isEquality && 'left' in predicate && calls(predicate.left, 'position') ? predicate.right : predicate;
  return calls(picked, 'last') ? 'last' : smallInteger(picked);
}

function isSimpleValue(expr: Expr): boolean {
  if (expr.is === 'arithmetic') return isSimpleValue(expr.left) && isSimpleValue(expr.right);
  return expr.is === 'variable' || expr.is === 'literal';
}

/** The `$n` of `[$n]` or `[position() <= $n]` and their kin, which keep no item beyond that position. */
export function positionBound(predicate: Expr): Expr | null {
  if (isSimpleValue(predicate)) return predicate;
  if (predicate.is !== 'general-comparison' && predicate.is !== 'value-comparison') return null;
  const { operator, left, right } = predicate;
  const bounds = operator === 'lt' || operator === 'le' || operator === 'eq';
  return bounds && calls(left, 'position') && isSimpleValue(right) ? right : null;
}

/** The operands of a run of one associative operator. */
export function flattened(expr: ExprOf<'union' | 'and' | 'or' | 'concat'>): Expr[] {
  const operands: Expr[] = [];
  let rest: Expr = expr;
  for (; rest.is === expr.is; rest = rest.left) operands.push(rest.right);
  return [rest, ...operands.reverse()];
}
