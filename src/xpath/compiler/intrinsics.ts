/** Faster code for the commonest standard functions. Each has a definition too, which is the general path. */
import { FN_NS } from '../../tree/namespace-uris.js';
import { CONTEXT_ITEM, type Expr, type ExprOf } from '../parser/ast.js';
import { rangeLength, stringArgument, substringAfter, substringBefore } from '../runtime/values.js';
import { XS } from '../types/atomic-types.js';
import { atomicSequenceType } from '../types/sequence-type.js';
import { CODEPOINT_COLLATION_URI } from '../values/collation.js';
import { countOf } from '../values/items.js';
import { call, js, type Code } from './code.js';
import { emitArgument, emitBoolean, numberOfFirst, stringOfFirst } from './coercions.js';
import { asSequence, atMostOne, isSingle, one, type Compiled, type Kind } from './compiled.js';
import { emit, emitConcat, emitRangeBounds } from './emit.js';
import { emitExists, emitFirst } from './paths.js';
import type { Scope } from './scope.js';

type Call = ExprOf<'call'>;
type Intrinsic = (call: Call, scope: Scope) => Compiled | null;

function emitCount(operand: Expr, scope: Scope): Code {
  if (operand.is === 'range') return call(rangeLength, emitRangeBounds(operand, scope));
  const value = emit(operand, scope);
  return value.shape === 'array' ? js`${value.code}.length` : call(countOf, asSequence(value));
}

/** `string()` and `number()`, which follow XPath 1.0's rules wherever there is at most one item. */
function conversion(kind: Kind, convert: (value: Compiled, scope: Scope) => Code): Intrinsic {
  return ({ args, callee }, scope) => {
    const operand = args[0] ?? CONTEXT_ITEM;
    const value = scope.site.compatible ? emitFirst(operand, scope) : emit(operand, scope);
    if (scope.site.compatible || (atMostOne(value) && value.kind !== 'item'))
      return one(kind, convert(value, scope));
    return callee.emit(args.length === 0 ? args : [{ is: 'compiled', compiled: value }], scope);
  };
}

/** A function of two strings that, under the code point collation, JavaScript has too. */
function substringMatch(kind: Kind, match: (text: Code, part: Code) => Code): Intrinsic {
  return ({ name, args }, scope) => {
    if (args.length !== 2 || scope.site.defaultCollation !== CODEPOINT_COLLATION_URI) return null;
    const type = atomicSequenceType(XS.string, '?');
    const [text, part] = args.map((arg, index) => {
      const value = emitArgument(arg, type, scope);
      if (isSingle(value, 'string')) return value.code;
      const role = { label: `argument ${index + 1} of ${name.lexical}()`, code: 'XPTY0004' };
      return js`(${call(stringArgument, asSequence(value), type, role)} ?? '')`;
    });
    return one(kind, match(text, part));
  };
}

const INTRINSICS = new Map<string, Intrinsic>([
  ['true', () => one('boolean', js`true`)],
  ['false', () => one('boolean', js`false`)],
  ['boolean', ({ args }, scope) => one('boolean', emitBoolean(args[0], scope))],
  ['not', ({ args }, scope) => one('boolean', js`(!${emitBoolean(args[0], scope)})`)],
  ['exists', ({ args }, scope) => one('boolean', emitExists(args[0], scope))],
  ['empty', ({ args }, scope) => one('boolean', js`(!${emitExists(args[0], scope)})`)],
  ['head', ({ args }, scope) => emitFirst(args[0], scope)],
  ['count', ({ args }, scope) => one('int', emitCount(args[0], scope))],
  ['string', conversion('string', (value, scope) => stringOfFirst(value, scope))],
  ['number', conversion('double', (value, scope) => numberOfFirst(value, scope))],
  ['contains', substringMatch('boolean', (text, part) => js`${text}.includes(${part})`)],
  ['starts-with', substringMatch('boolean', (text, part) => js`${text}.startsWith(${part})`)],
  ['ends-with', substringMatch('boolean', (text, part) => js`${text}.endsWith(${part})`)],
  ['substring-before', substringMatch('string', (text, part) => call(substringBefore, text, part))],
  ['substring-after', substringMatch('string', (text, part) => call(substringAfter, text, part))],
]);

export function emitIntrinsic(expr: Call, scope: Scope): Compiled | null {
  if (expr.name.uri !== FN_NS) return null;
  // Not only for speed: XSLT 1.0 mode spells numbers its own way.
  if (expr.name.local === 'concat' && (scope.optimize || scope.site.xslt10))
    return emitConcat(expr.args, scope, 'concat()');
  return scope.optimize ? (INTRINSICS.get(expr.name.local)?.(expr, scope) ?? null) : null;
}
