import type { Expr } from '../parser/ast.js';
import {
  filterByConstant,
  filterByPosition,
  filterItems,
  findItem,
  itemAt,
  lastOf,
  predicateTruth,
} from '../runtime/paths.js';
import { calls, fixedPosition, isInvariant, mayBeNumeric } from './analysis.js';
import { Identifier, call, js, type Code } from './code.js';
import { emitBoolean, emitSequence } from './coercions.js';
import { asArray, atMostOne, boxed, firstItem, unknown, type Compiled } from './compiled.js';
import { Hoisting } from './hoisting.js';
import { Focus, withFocus, type Scope } from './scope.js';

/** The truth of a predicate for the focus of `scope`. */
function emitPredicate(predicate: Expr, scope: Scope): Code {
  if (scope.optimize && !mayBeNumeric(predicate, scope)) return emitBoolean(predicate, scope);
  return call(predicateTruth, emitSequence(predicate, scope), scope.focus.positionCode);
}

/** A predicate as a function of the item, its position and the size. */
export function predicateFunction(items: Compiled, predicate: Expr, scope: Scope): Code {
  const focus = new Focus(boxed(items));
  const hoisting = new Hoisting(scope);
  const truth = emitPredicate(hoisting.rewrite(predicate), withFocus(scope, focus));
  return hoisting.enclose(js`(${focus.parameters}) => ${truth}`);
}

export function lastItem(items: Compiled): Compiled {
  return atMostOne(items) ? items : { ...items, shape: 'optional', code: call(lastOf, asArray(items)) };
}

/** `[position() < $n]` and its kin, which cut a sequence rather than test each item. */
function applyPositionComparison(items: Compiled, predicate: Expr, scope: Scope): Compiled | null {
  if (predicate.is !== 'general-comparison' && predicate.is !== 'value-comparison') return null;
  const { operator, left, right } = predicate;
  if (!calls(left, 'position') || right.is === 'range' || !isInvariant(right)) return null;
  const bound = new Identifier();
  const general = predicateFunction(
    items,
    { ...predicate, right: { is: 'compiled', compiled: unknown(bound) } },
    scope,
  );
  const value = js`() => ${emitSequence(right, scope)}`;
  return {
    ...items,
    shape: 'array',
    code: call(filterByPosition, asArray(items), operator, value, js`(${bound}) => ${general}`),
  };
}

export function applyPredicate(base: Compiled, predicate: Expr, scope: Scope): Compiled {
  const items = boxed(base);
  const position = scope.optimize ? fixedPosition(predicate) : null;
  if (position === 1) return firstItem(items);
  if (position === 'last') return lastItem(items);
  if (position !== null) return { ...items, shape: 'optional', code: call(itemAt, asArray(items), position) };
  if (scope.optimize && isInvariant(predicate)) {
    const value = js`() => ${emitSequence(predicate, scope)}`;
    return { ...items, shape: 'any', code: call(filterByConstant, asArray(items), value) };
  }
  const cut = scope.optimize && applyPositionComparison(items, predicate, scope);
  if (cut) return cut;
  const accept = predicateFunction(items, predicate, scope);
  return { ...items, shape: 'array', code: call(filterItems, asArray(items), accept) };
}

/** `base[predicate][1]`, which can stop at the first match. */
export function firstMatching(base: Compiled, predicate: Expr, scope: Scope): Compiled {
  const code = call(findItem, asArray(base), predicateFunction(base, predicate, scope));
  return { ...boxed(base), shape: 'optional', code };
}
