/** Turns a `FunctionDefinition` into callees, deriving argument conversion from its signature. */
import { Namespaces } from '../../tree/namespaces.js';
import { FN_NS, XS_NS } from '../../tree/namespace-uris.js';
import type { FunctionDefinition } from '../functions/definition.js';
import { CONTEXT_ITEM, type Callee, type Expr } from '../parser/ast.js';
import { TypeParser } from '../parser/type-parser.js';
import { intArgument, stringArgument, stringsArgument } from '../runtime/arguments.js';
import { boxOptionalInteger } from '../runtime/values.js';
import { staticContext } from '../static-context.js';
import { XS } from '../types/atomic-types.js';
import type { Role } from '../types/convert.js';
import { ANY_SEQUENCE, atomicSequenceType, type SequenceType } from '../types/sequence-type.js';
import { call, type Code, type Embeddable } from './code.js';
import { converted, emitArgument, stringOfFirst } from './coercions.js';
import {
  asArray,
  asSequence,
  atMostOne,
  firstItem,
  one,
  staticTypeOf,
  typed,
  type Compiled,
} from './compiled.js';
import type { Scope } from './scope.js';

interface Slot {
  readonly type: SequenceType;
  /** How the implementation takes or gives the value, where that is not the rule for its type. */
  readonly form?: 'int' | 'sequence';
}

interface ParsedSignature {
  readonly parameters: readonly Slot[];
  readonly result: Slot;
  readonly required: number;
  readonly variadic: boolean;
}

class SignatureParser extends TypeParser {
  private parseSlot(): Slot {
    const { lexer } = this;
    if (lexer.accept('sequence')) return { type: ANY_SEQUENCE, form: 'sequence' };
    if (!lexer.accept('int')) return { type: this.parseSequenceType() };
    return { type: atomicSequenceType(XS.integer, lexer.accept('?') ? '?' : '1'), form: 'int' };
  }

  parseSignature(variadic: boolean): ParsedSignature {
    let required = 0;
    this.lexer.expect('(');
    const parameters = this.parseList(')', () => {
      if (this.lexer.accept('[')) return this.closed(this.parseSlot(), ']');
      required++;
      return this.parseSlot();
    });
    this.lexer.expect('as');
    return { parameters, required, variadic, result: this.parseSlot() };
  }
}

const signatures = new Map<string, ParsedSignature>();

function parseSignature(text: string): ParsedSignature {
  let signature = signatures.get(text);
  if (!signature) {
    const fixed = text.replace(/,?\s*\.\.\./, '');
    const site = staticContext({ namespaces: Namespaces.EMPTY.with('xs', XS_NS).with('fn', FN_NS) });
    signatures.set(text, (signature = new SignatureParser(fixed, 0, site).parseSignature(fixed !== text)));
  }
  return signature;
}

function isStringType({ item }: SequenceType): boolean {
  return item.is === 'atomic' && item.type === XS.string;
}

function nativeArgument(value: Compiled, { type, form }: Slot, role: Role, scope: Scope): Code {
  const single = type.occurrence === '1' || type.occurrence === '?';
  if (form === 'sequence') return asSequence(value);
  if (form === 'int') return value.kind === 'int' ? value.code : call(intArgument, value.code, type, role);
  if (isStringType(type)) {
    if (!single) return call(stringsArgument, asSequence(value), type, role);
    const ready =
      value.kind === 'string' && (value.shape === 'one' || (atMostOne(value) && type.occurrence === '?'));
    return ready ? value.code : call(stringArgument, asSequence(value), type, role);
  }
  const result = converted(value, type, role, scope);
  return single ? asSequence(firstItem(result)) : asArray(result);
}

function nativeResult(code: Code, { type, form }: Slot): Compiled {
  if (form === 'int') {
    return type.occurrence === '1'
      ? one('int', code)
      : typed(call(boxOptionalInteger, code), staticTypeOf(type));
  }
  return typed(code, isStringType(type) ? { ...staticTypeOf(type), kind: 'string' } : staticTypeOf(type));
}

function contextArgument({ lastDefaultsTo }: FunctionDefinition, scope: Scope): Expr {
  if (lastDefaultsTo === 'context-item') return CONTEXT_ITEM;
  return { is: 'compiled', compiled: one('string', stringOfFirst(scope.focus.item, scope)) };
}

export function definedCallee(definition: FunctionDefinition, arity: number): Callee | undefined {
  const { parameters, result, required, variadic } = parseSignature(definition.signature);
  const defaulted = definition.lastDefaultsTo !== undefined && arity === parameters.length - 1;
  if (!defaulted && (arity < required || (arity > parameters.length && !variadic) || arity > 10_000)) {
    return undefined;
  }
  const slotAt = (index: number): Slot => parameters[Math.min(index, parameters.length - 1)];
  return {
    signature: {
      parameters: Array.from({ length: arity }, (_, index) => slotAt(index).type),
      result: result.type,
    },
    usesFocus: defaulted ? 'item' : undefined,
    impure: definition.impure,
    selfContained:
      definition.selfContained ?? (definition.uri === FN_NS && !definition.contextual && !definition.impure),
    emit(args, scope) {
      const supplied = defaulted ? [...args, contextArgument(definition, scope)] : args;
      const values: Embeddable[] = supplied.map((arg, index) => {
        const role = { label: `argument ${index + 1} of ${definition.local}()`, code: 'XPTY0004' };
        return nativeArgument(emitArgument(arg, slotAt(index).type, scope), slotAt(index), role, scope);
      });
      if (definition.contextual) values.unshift(scope.context, scope.site);
      return nativeResult(call(definition.implementation, ...values), result);
    },
  };
}
