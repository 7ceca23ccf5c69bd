import {
  AXES,
  WHOLE_NAME,
  childBackwards,
  isReverseAxis,
  throughChildren,
  type Scan,
} from '../../tree/axes.js';
import { KIND_MASK, nameCodeOf } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';
import type { Expr, ExprOf } from '../parser/ast.js';
import { Memory, recallStep } from '../runtime/memory.js';
import { evaluatePath, reversed } from '../runtime/paths.js';
import {
  boundOrAll,
  coveringOrigins,
  findFrom,
  nthOnAxis,
  positionOrAll,
  selectFrom,
  selectOnAxis,
  stepFromOptional,
  takeOnAxis,
} from '../runtime/steps.js';
import { matchesNodeTest } from '../types/matching.js';
import type { NodeTest } from '../types/sequence-type.js';
import { fixedPosition, isPositional, positionBound } from './analysis.js';
import { allOf, call, js, type Code } from './code.js';
import { emitBoolean, emitSequence } from './coercions.js';
import { atMostOne, type Compiled, type Shape } from './compiled.js';
import { Hoisting } from './hoisting.js';
import { applyPredicate } from './predicates.js';
import { Focus, withFocus, type Scope } from './scope.js';

export type Step = ExprOf<'step'> & {
  /** Child steps without predicates that are taken before it, in the same walk. It must ignore position. */
  readonly through?: readonly CodeTest[];
  /** Its result is worth keeping for the next evaluation from the same nodes. */
  readonly remembered?: boolean;
};

/** A node test as `(node.nameCode & mask) === code`. If that is not `exact`, it only narrows the search. */
export interface CodeTest {
  readonly mask: number;
  readonly code: number;
  readonly exact: boolean;
}

export function codeTestOf({ kind, uri, local, annotation, documentElement }: NodeTest): CodeTest {
  const plain = annotation === undefined && documentElement === undefined;
  if (kind !== undefined && uri !== undefined && local !== undefined) {
    return { mask: WHOLE_NAME, code: nameCodeOf(kind, qname(local, uri)), exact: plain };
  }
  const exact = plain && uri === undefined && local === undefined;
  return kind === undefined ? { mask: 0, code: 0, exact } : { mask: KIND_MASK, code: kind, exact };
}

export function nodes(shape: Shape, code: Code): Compiled {
  return { code, kind: 'node', shape };
}

/** The `mask, code, accept` arguments of a scan. Predicates that ignore position are tested as it goes. */
export function scanArguments(test: NodeTest, predicates: readonly Expr[], scope: Scope): Code {
  const { mask, code, exact } = codeTestOf(test);
  if (exact && predicates.length === 0) return js`${mask}, ${code}, null`;
  const focus = new Focus({ kind: 'node' });
  const hoisting = new Hoisting(scope);
  const conditions = predicates.map((predicate) =>
    emitBoolean(hoisting.rewrite(predicate), withFocus(scope, focus)),
  );
  if (!exact) conditions.unshift(call(matchesNodeTest, focus.itemCode, test));
  return js`${mask}, ${code}, ${hoisting.enclose(js`(${focus.itemCode}) => ${allOf(conditions)}`)}`;
}

function scanOf({ axis, through = [] }: Step): Scan {
  return through.reduceRight((rest, { mask, code }) => throughChildren(mask, code, rest), AXES[axis]);
}

export function selectsAtMostOne({ axis, test, through }: Step): boolean {
  if (through) return false;
  return (
    axis === 'self' || axis === 'parent' || (axis === 'attribute' && codeTestOf(test).mask === WHOLE_NAME)
  );
}

export function ignoresPosition(step: Step, scope: Scope): boolean {
  return scope.optimize && !step.predicates.some((predicate) => isPositional(predicate, scope));
}

/** The first node that a step meets. The step must ignore position. */
export function emitFind(origins: Compiled, step: Step, scope: Scope, find = findFrom): Compiled {
  const scan = scanOf(step);
  const test = scanArguments(step.test, step.predicates, scope);
  if (step.remembered && !(atMostOne(origins) && selectsAtMostOne(step))) {
    return nodes('optional', call(recallStep, new Memory(), find, scan, origins.code, test, false));
  }
  if (origins.shape === 'one') return nodes('optional', call(scan, origins.code, test, null));
  return nodes('optional', call(find, scan, origins.code, test));
}

function emitPositionalStep(origin: Code, step: Step, scope: Scope): Compiled {
  const scan = AXES[step.axis];
  const split = scope.optimize ? step.predicates.findIndex((predicate) => isPositional(predicate, scope)) : 0;
  const test = scanArguments(step.test, step.predicates.slice(0, split), scope);
  const remaining = step.predicates.slice(split);
  const position = scope.optimize ? fixedPosition(remaining[0]) : null;
  let result = nodes('array', call(selectOnAxis, scan, origin, test));
  if (typeof position === 'number') {
    remaining.shift();
    result = nodes(
      'optional',
      position === 1 ? call(scan, origin, test, null) : call(nthOnAxis, scan, origin, test, position),
    );
  } else if (position === 'last' && step.axis === 'child') {
    remaining.shift();
    result = nodes('optional', call(childBackwards, origin, test, null));
  } else if (scope.optimize) {
    const bound = positionBound(remaining[0]);
    if (bound) {
      const limit = js`() => ${call(bound === remaining[0] ? positionOrAll : boundOrAll, emitSequence(bound, scope))}`;
      result = nodes('array', call(takeOnAxis, scan, origin, test, limit));
    }
  }
  for (const predicate of remaining) result = applyPredicate(result, predicate, scope);
  if (!isReverseAxis(step.axis) || atMostOne(result)) return result;
  return nodes('array', call(reversed, result.code));
}

/** A step from each of `origins`, with the result in document order. */
export function emitStep(origins: Compiled, step: Step, scope: Scope): Compiled {
  if (ignoresPosition(step, scope)) {
    if (atMostOne(origins) && selectsAtMostOne(step)) return emitFind(origins, step, scope);
    const test = scanArguments(step.test, step.predicates, scope);
    const overlaps = !atMostOne(origins) && /^(following|preceding)/.test(step.axis);
    const starts = overlaps ? call(coveringOrigins, step.axis, origins.code) : origins.code;
    const args = [scanOf(step), starts, test, isReverseAxis(step.axis)];
    return nodes(
      'array',
      step.remembered ? call(recallStep, new Memory(), selectFrom, ...args) : call(selectFrom, ...args),
    );
  }
  if (origins.shape === 'one') return emitPositionalStep(origins.code, step, scope);
  const { itemCode } = new Focus({ kind: 'node' });
  const fromOne = emitPositionalStep(itemCode, step, scope);
  const each = js`(${itemCode}) => ${fromOne.code}`;
  if (atMostOne(origins) && atMostOne(fromOne)) {
    return nodes('optional', call(stepFromOptional, origins.code, each));
  }
  return nodes('array', call(evaluatePath, origins.code, each));
}
