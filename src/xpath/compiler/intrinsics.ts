/** Faster code for the commonest standard functions. Each has a definition too, which is the general path. */
import { FN_NS } from '../../tree/namespace-uris.js';
import { CONTEXT_ITEM, type ExprOf } from '../parser/ast.js';
import { stringArgument } from '../runtime/arguments.js';
import { sumOfNodes10 } from '../runtime/compatibility.js';
import { Memory, recallIfLong } from '../runtime/memory.js';
import { substringAfter, substringBefore } from '../runtime/values.js';
import { XS } from '../types/atomic-types.js';
import { atomicSequenceType } from '../types/sequence-type.js';
import { CODEPOINT_COLLATION_URI } from '../values/collation.js';
import { calls, recurs, selectsNodes } from './analysis.js';
import { Identifier, call, js, type Code } from './code.js';
import { emitArgument, emitBoolean, numberOfFirst, stringOfFirst } from './coercions.js';
import {
  asArray,
  asSequence,
  atMostOne,
  isBareNumber,
  isSingle,
  one,
  typed,
  type Compiled,
  type Kind,
} from './compiled.js';
import { emitCount } from './counts.js';
import { emit, emitConcat } from './emit.js';
import { emitExists, emitFirst } from './paths.js';
import type { Scope } from './scope.js';
import { nodes } from './steps.js';

type Call = ExprOf<'call'>;
type Intrinsic = (call: Call, scope: Scope) => Compiled | null;

/** `string()` and `number()`, which follow XPath 1.0's rules wherever there is at most one item. */
function conversion(kind: Kind, convert: (value: Compiled, scope: Scope) => Code): Intrinsic {
  return ({ args, callee }, scope) => {
    const operand = args[0] ?? CONTEXT_ITEM;
    const value = scope.site.compatible ? emitFirst(operand, scope) : emit(operand, scope);
    if (scope.site.compatible || (atMostOne(value) && value.kind !== 'item')) {
      return one(kind, convert(value, scope));
    }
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

function rounding(onDouble: (value: number) => number): Intrinsic {
  return ({ args, callee }, scope) => {
    if (args.length !== 1) return null;
    const value = emitArgument(args[0], callee.signature.parameters[0], scope);
    if (isBareNumber(value)) return value.kind === 'int' ? value : one('double', call(onDouble, value.code));
    return callee.emit([{ is: 'compiled', compiled: value }], scope);
  };
}

/** A total that a loop asks for again and again is worked out once. Nodes hold no dates, so no time zone matters. */
const aggregate: Intrinsic = (expr, scope) => {
  const { args, callee } = expr;
  if (args.length !== 1 || !selectsNodes(args[0])) return null;
  const items = asArray(emit(args[0], scope));
  // In XSLT 1.0 mode a sum of nodes needs no atomic values.
  const over = (code: Code): Compiled =>
    scope.site.xslt10 && calls(expr, 'sum')
      ? one('atomic', call(sumOfNodes10, code))
      : callee.emit([{ is: 'compiled', compiled: nodes('array', code) }], scope);
  if (!recurs(args[0])) return over(items);
  const parameter = new Identifier();
  const result = over(parameter);
  return typed(call(recallIfLong, new Memory(), items, js`(${parameter}) => ${result.code}`), result);
};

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
  ['floor', rounding(Math.floor)],
  ['ceiling', rounding(Math.ceil)],
  ['round', rounding(Math.round)],
  ...['sum', 'avg', 'min', 'max', 'distinct-values'].map((name) => [name, aggregate] as const),
  ['contains', substringMatch('boolean', (text, part) => js`${text}.includes(${part})`)],
  ['starts-with', substringMatch('boolean', (text, part) => js`${text}.startsWith(${part})`)],
  ['ends-with', substringMatch('boolean', (text, part) => js`${text}.endsWith(${part})`)],
  ['substring-before', substringMatch('string', (text, part) => call(substringBefore, text, part))],
  ['substring-after', substringMatch('string', (text, part) => call(substringAfter, text, part))],
]);

export function emitIntrinsic(expr: Call, scope: Scope): Compiled | null {
  if (expr.name.uri !== FN_NS) return null;
  // Not only for speed: XSLT 1.0 mode spells numbers its own way.
  if (expr.name.local === 'concat' && (scope.optimize || scope.site.xslt10)) {
    return emitConcat(expr.args, scope, 'concat()');
  }
  return scope.optimize ? (INTRINSICS.get(expr.name.local)?.(expr, scope) ?? null) : null;
}
