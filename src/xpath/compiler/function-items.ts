import type { QName } from '../../tree/qname.js';
import type { Expr, ExprOf, Variable } from '../parser/ast.js';
import { applyPartially, callDynamically, constructMap, lookUp } from '../runtime/function-items.js';
import type { Signature } from '../types/sequence-type.js';
import { XdmArray } from '../values/array.js';
import { NativeFunction } from '../values/function.js';
import { Identifier, call, commaList, js, statements, type Code } from './code.js';
import { converted, emitSequence } from './coercions.js';
import { asArray, asSequence, one, unknown, type Compiled } from './compiled.js';
import { emit } from './emit.js';
import { Focus, declare, type Scope } from './scope.js';

/** The body runs in the context where the function item was made, whoever calls it. */
function emitFunctionItem(
  name: QName | null,
  signature: Signature,
  scope: Scope,
  emitBody: (args: readonly Compiled[], inner: Scope) => Code,
): Compiled {
  const context = new Identifier();
  const args = new Identifier();
  const values = signature.parameters.map((_, index) => unknown(js`${args}[${index}]`));
  const body = emitBody(values, { ...scope, context });
  const detach = js`const ${context} = ${scope.context}.forFunction();`;
  return one('item', js`new ${NativeFunction}(${name}, ${signature}, (_, ${args}) => { ${detach} ${body} })`);
}

export function emitFunctionRef({ name, callee }: ExprOf<'function-ref'>, scope: Scope): Compiled {
  return emitFunctionItem(name, callee.signature, scope, (args, inner) => {
    const operands = args.map((compiled): Expr => ({ is: 'compiled', compiled }));
    return js`return ${asSequence(callee.emit(operands, inner))};`;
  });
}

export function emitInlineFunction(
  { parameters, signature, body }: ExprOf<'inline-function'>,
  scope: Scope,
): Compiled {
  return emitFunctionItem(null, signature, { ...scope, focus: Focus.ABSENT }, (args, inner) => {
    const bind = (parameter: Variable, index: number): Code => {
      const role = { label: `the parameter $${parameter.name.lexical}`, code: 'XPTY0004' };
      const value = converted(args[index], signature.parameters[index], role, inner);
      return js`const ${declare(inner, parameter, value)} = ${value.code};`;
    };
    const bindings = statements(parameters.map(bind));
    const role = { label: 'the result of an inline function', code: 'XPTY0004' };
    return js`${bindings} return ${asSequence(converted(emit(body, inner), signature.result, role, inner))};`;
  });
}

export function emitDynamicCall({ base, args }: ExprOf<'dynamic-call'>, scope: Scope): Compiled {
  const target = emitSequence(base, scope);
  const values = js`[${commaList(args.map((arg) => (arg ? emitSequence(arg, scope) : undefined)))}]`;
  if (args.includes(null)) return one('item', call(applyPartially, target, values));
  return unknown(call(callDynamically, scope.context, target, values));
}

export function emitMap({ entries }: ExprOf<'map'>, scope: Scope): Compiled {
  const pairs = entries.map(
    ([key, value]) => js`[${emitSequence(key, scope)}, ${emitSequence(value, scope)}]`,
  );
  return one('item', call(constructMap, js`[${commaList(pairs)}]`));
}

export function emitArray(expr: ExprOf<'square-array' | 'curly-array'>, scope: Scope): Compiled {
  const members =
    expr.is === 'curly-array'
      ? asArray(emit(expr.content, scope))
      : js`[${commaList(expr.members.map((member) => emitSequence(member, scope)))}]`;
  return one('item', js`new ${XdmArray}(${members})`);
}

export function emitLookup({ base, key }: ExprOf<'lookup'>, scope: Scope): Compiled {
  const keys = key && js`() => ${emitSequence(key, scope)}`;
  return { kind: 'item', shape: 'array', code: call(lookUp, scope.context, emitSequence(base, scope), keys) };
}
