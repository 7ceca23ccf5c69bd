/** Emits an expression for one particular use, which often needs less than its whole value. */
import { stringValue } from '../../tree/node.js';
import type { Expr } from '../parser/ast.js';
import { firstNumber, firstNumber10, firstString, firstString10 } from '../runtime/compatibility.js';
import { isTrueNumber } from '../runtime/values.js';
import { XS } from '../types/atomic-types.js';
import { convert, type Role } from '../types/convert.js';
import type { SequenceType } from '../types/sequence-type.js';
import { effectiveBooleanValue } from '../values/atomize.js';
import { firstOf } from '../values/items.js';
import { selectsNodes } from './analysis.js';
import { Constant, call, js, type Code } from './code.js';
import {
  asSequence,
  atMostOne,
  firstItem,
  fits,
  isBareNumber,
  isSingle,
  one,
  staticTypeOf,
  typed,
  type Compiled,
} from './compiled.js';
import { emit } from './emit.js';
import { asText } from './fragments.js';
import { emitExists, emitFirst } from './paths.js';
import type { Scope } from './scope.js';

export function emitSequence(expr: Expr, scope: Scope): Code {
  return asSequence(emit(expr, scope));
}

export function isNonEmpty(value: Compiled): Code {
  if (value.shape === 'array') return js`(${value.code}.length > 0)`;
  return js`(${firstItem(value).code} !== null)`;
}

/** The effective boolean value. */
export function emitBoolean(expr: Expr, scope: Scope): Code {
  if (!scope.optimize) return call(effectiveBooleanValue, emitSequence(expr, scope));
  if (selectsNodes(expr)) return emitExists(expr, scope);
  const value = emit(expr, scope);
  if (isSingle(value, 'boolean')) return value.code;
  if (isSingle(value, 'string')) return js`(${value.code} !== '')`;
  if (isBareNumber(value)) return call(isTrueNumber, value.code);
  return value.kind === 'node' ? isNonEmpty(value) : call(effectiveBooleanValue, value.code);
}

export function stringOfFirst(given: Compiled, scope: Scope): Code {
  const value = asText(given);
  if (scope.optimize && isSingle(value, 'string')) return value.code;
  if (scope.optimize && isSingle(value, 'node')) return call(stringValue, value.code);
  if (scope.optimize && value.kind === 'int') return call(String, value.code);
  return call(scope.site.xslt10 ? firstString10 : firstString, asSequence(value));
}

/** XPath 1.0's `string()`. */
export function emitFirstString(expr: Expr, scope: Scope): Code {
  return stringOfFirst(emitFirst(expr, scope), scope);
}

export function numberOfFirst(value: Compiled, scope: Scope): Code {
  if (scope.optimize && isBareNumber(value)) return value.code;
  const toNumber = scope.site.xslt10 ? firstNumber10 : firstNumber;
  if (scope.optimize && value.code instanceof Constant) return js`${toNumber(value.code.value)}`;
  return call(toNumber, asSequence(asText(value)));
}

/** XPath 1.0's `number()`. */
function emitFirstNumber(expr: Expr, scope: Scope): Code {
  return numberOfFirst(emitFirst(expr, scope), scope);
}

/** The function conversion rules, left out where they are known to change nothing. */
export function converted(value: Compiled, type: SequenceType, role: Role, scope: Scope): Compiled {
  const unconstrained = type.item.is === 'item' && type.occurrence === '*';
  if (unconstrained || (scope.optimize && fits(value, type))) return value;
  const result = staticTypeOf(type);
  if (scope.optimize && value.kind === 'int' && result.kind === 'double') return one('double', value.code);
  const code = call(convert, asSequence(value), type, role);
  return typed(atMostOne(result) ? call(firstOf, code) : code, result);
}

/** An argument after the extra rules of XPath 1.0 compatibility mode, where they apply. */
export function emitArgument(expr: Expr, { item, occurrence }: SequenceType, scope: Scope): Compiled {
  if (!scope.site.compatible || (occurrence !== '1' && occurrence !== '?')) return emit(expr, scope);
  const expected = item.is === 'atomic' ? item.type : null;
  if (expected === XS.string) return one('string', emitFirstString(expr, scope));
  if (expected === XS.double || expected === XS.numeric) return one('double', emitFirstNumber(expr, scope));
  return emitFirst(expr, scope);
}
