import type { Expr, ExprOf } from '../parser/ast.js';
import { castValue, isCastable, treat } from '../runtime/casts.js';
import { compareNodes } from '../runtime/comparisons.js';
import { concatOperand } from '../runtime/operands.js';
import { range } from '../runtime/ranges.js';
import { concatenate, flatMapItems } from '../runtime/values.js';
import { XS } from '../types/atomic-types.js';
import { matchesSequenceType } from '../types/matching.js';
import { atomicSequenceType } from '../types/sequence-type.js';
import { typeOf } from '../values/items.js';
import { flattened, smallInteger } from './analysis.js';
import { Constant, allOf, anyOf, call, commaList, joinStrings, js, type Code } from './code.js';
import { emitBoolean, emitFirstString, emitSequence } from './coercions.js';
import {
  asArray,
  asSequence,
  boxed,
  commonKind,
  commonShape,
  isSingle,
  itemOf,
  one,
  staticTypeOf,
  typed,
  type Compiled,
} from './compiled.js';
import {
  emitArray,
  emitDynamicCall,
  emitFunctionRef,
  emitInlineFunction,
  emitLookup,
  emitMap,
} from './function-items.js';
import { emitIntrinsic } from './intrinsics.js';
import { emitArithmetic, emitGeneralComparison, emitUnary, emitValueComparison } from './operators.js';
import { emitFilter, emitFirst, emitPath, emitRoot } from './paths.js';
import { Focus, declare, readVariable, withFocus, type Scope } from './scope.js';
import { emitIntersect, emitUnion } from './sets.js';

function emitLiteral(expr: ExprOf<'literal'>, scope: Scope): Compiled {
  const { value } = expr;
  const small = scope.optimize ? smallInteger(expr) : null;
  if (small !== null) return one('int', new Constant(small));
  if (typeof value === 'string') return one('string', new Constant(value));
  return typed(new Constant(value), staticTypeOf(atomicSequenceType(typeOf(value))));
}

function emitCommaList({ items }: ExprOf<'sequence'>, scope: Scope): Compiled {
  if (items.length === 0) return { code: js`null`, kind: 'item', shape: 'optional' };
  const values = items.map((item) => boxed(emit(item, scope)));
  const constants = items.flatMap((item) => (item.is === 'literal' ? [item.value] : []));
  // Sequences never change, so one array of literals serves every evaluation.
  const isConstant = scope.optimize && constants.length === items.length;
  const array = isConstant ? js`${constants}` : js`[${commaList(values.map((value) => value.code))}]`;
  const kind = values.map((value) => value.kind).reduce(commonKind);
  return {
    kind,
    shape: 'array',
    code: values.every((value) => value.shape === 'one') ? array : call(concatenate, array),
  };
}

function emitIf(expr: ExprOf<'if'>, scope: Scope): Compiled {
  const condition = emitBoolean(expr.condition, scope);
  const branches = [emit(expr.then, scope), emit(expr.else, scope)];
  const [a, b] = branches[0].kind === branches[1].kind ? branches : branches.map(boxed);
  return {
    code: js`(${condition} ? ${a.code} : ${b.code})`,
    kind: commonKind(a.kind, b.kind),
    shape: commonShape(a, b),
  };
}

function emitLet({ variable, value, body }: ExprOf<'let'>, scope: Scope): Compiled {
  const bound = emit(value, scope);
  const name = declare(scope, variable, bound);
  const result = emit(body, scope);
  return typed(js`((${name}) => ${result.code})(${bound.code})`, result);
}

function emitIteration(
  { is, variable, value, body }: ExprOf<'for' | 'some' | 'every'>,
  scope: Scope,
): Compiled {
  const items = emit(value, scope);
  const name = declare(scope, variable, itemOf(items, items.code));
  if (is !== 'for') {
    const method = is === 'some' ? js`some` : js`every`;
    return one('boolean', js`${asArray(items)}.${method}((${name}) => ${emitBoolean(body, scope)})`);
  }
  const each = boxed(emit(body, scope));
  return { ...each, shape: 'array', code: call(flatMapItems, asArray(items), js`(${name}) => ${each.code}`) };
}

function emitSimpleMap({ left, right }: ExprOf<'simple-map'>, scope: Scope): Compiled {
  const items = boxed(emit(left, scope));
  const focus = new Focus(items);
  const each = boxed(emit(right, withFocus(scope, focus)));
  return {
    ...each,
    shape: 'array',
    code: call(flatMapItems, asArray(items), js`(${focus.parameters}) => ${each.code}`),
  };
}

export function emitConcat(operands: readonly Expr[], scope: Scope, operator = '||'): Compiled {
  const parts = operands.map((operand): Code => {
    if (scope.site.compatible) return emitFirstString(operand, scope);
    const value = emit(operand, scope);
    return scope.optimize && isSingle(value, 'string')
      ? value.code
      : call(concatOperand, asSequence(value), operator);
  });
  return one('string', joinStrings(parts));
}

export function emitRangeBounds({ left, right }: ExprOf<'range'>, scope: Scope): Code {
  const emitBound = scope.site.compatible ? emitFirst : emit;
  return commaList([left, right].map((bound) => asSequence(emitBound(bound, scope))));
}

function emitCast({ operand, type, optional }: ExprOf<'cast'>, scope: Scope): Compiled {
  const value = emit(operand, scope);
  const code = call(castValue, asSequence(value), type, optional, scope.site);
  const single = !optional || (value.shape === 'one' && value.kind !== 'item');
  const result = staticTypeOf(atomicSequenceType(type.item, type.list ? '*' : single ? '1' : '?'));
  return typed(code, type.item === XS.string ? { ...result, kind: 'string' } : result);
}

/** Turns an expression into a JavaScript expression. */
export function emit(expr: Expr, scope: Scope): Compiled {
  switch (expr.is) {
    case 'compiled':
      return expr.compiled;
    case 'literal':
      return emitLiteral(expr, scope);
    case 'sequence':
      return emitCommaList(expr, scope);
    case 'context':
      return scope.focus.item;
    case 'root':
      return emitRoot(scope);
    case 'variable':
      return readVariable(expr.variable, scope);
    case 'step':
    case 'path':
      return emitPath(expr, scope);
    case 'filter':
      return emitFilter(expr, scope);
    case 'simple-map':
      return emitSimpleMap(expr, scope);
    case 'union':
      return emitUnion(expr, scope);
    case 'intersect':
    case 'except':
      return emitIntersect(expr, scope);
    case 'call':
      return emitIntrinsic(expr, scope) ?? expr.callee.emit(expr.args, scope);
    case 'function-ref':
      return emitFunctionRef(expr, scope);
    case 'dynamic-call':
      return emitDynamicCall(expr, scope);
    case 'inline-function':
      return emitInlineFunction(expr, scope);
    case 'let':
      return emitLet(expr, scope);
    case 'for':
    case 'some':
    case 'every':
      return emitIteration(expr, scope);
    case 'if':
      return emitIf(expr, scope);
    case 'and':
      return one('boolean', allOf(flattened(expr).map((operand) => emitBoolean(operand, scope))));
    case 'or':
      return one('boolean', anyOf(flattened(expr).map((operand) => emitBoolean(operand, scope))));
    case 'general-comparison':
      return emitGeneralComparison(expr, scope);
    case 'value-comparison':
      return emitValueComparison(expr, scope);
    case 'node-comparison': {
      const code = call(
        compareNodes,
        expr.operator,
        emitSequence(expr.left, scope),
        emitSequence(expr.right, scope),
      );
      return { code, kind: 'boolean', shape: 'optional' };
    }
    case 'arithmetic':
      return emitArithmetic(expr, scope);
    case 'unary':
      return emitUnary(expr, scope);
    case 'range':
      return {
        ...staticTypeOf(atomicSequenceType(XS.integer)),
        shape: 'array',
        code: call(range, emitRangeBounds(expr, scope)),
      };
    case 'concat':
      return emitConcat(flattened(expr), scope);
    case 'instance-of':
      return one('boolean', call(matchesSequenceType, emitSequence(expr.operand, scope), expr.type));
    case 'treat':
      return {
        ...staticTypeOf(expr.type),
        shape: 'any',
        code: call(treat, emitSequence(expr.operand, scope), expr.type),
      };
    case 'cast':
      return emitCast(expr, scope);
    case 'castable':
      return one(
        'boolean',
        call(isCastable, emitSequence(expr.operand, scope), expr.type, expr.optional, scope.site),
      );
    case 'map':
      return emitMap(expr, scope);
    case 'square-array':
    case 'curly-array':
      return emitArray(expr, scope);
    case 'lookup':
      return emitLookup(expr, scope);
  }
}
