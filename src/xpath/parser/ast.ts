import type { Axis } from '../../tree/axes.js';
import type { QName } from '../../tree/qname.js';
import type { Compiled } from '../compiler/compiled.js';
import type { Scope } from '../compiler/scope.js';
import type { AtomicType } from '../types/atomic-types.js';
import type { NodeTest, SequenceType, Signature } from '../types/sequence-type.js';
import type { ComparisonOperator } from '../values/compare.js';
import type { Atomic } from '../values/items.js';

/** A binding. References point at it, so names are resolved once, by the parser. */
export interface Variable {
  readonly name: QName;
  /** How to read a variable that is not a local of the generated function. */
  readonly emit?: (scope: Scope) => Compiled;
}

/** A function of one arity: built in, a constructor, an extension or the stylesheet's own. */
export interface Callee {
  readonly signature: Signature;
  /** It reads the context item, or the position and size too, beyond what its arguments say. */
  readonly usesFocus?: 'item' | 'position';
  /** It has effects or makes new nodes. */
  readonly impure?: boolean;
  /** Its result follows from its arguments and the focus alone. */
  readonly selfContained?: boolean;
  /** What a name that is computed at run time finds, where that is something else or nothing. */
  readonly dynamically?: () => Callee | undefined;
  emit(args: readonly Expr[], scope: Scope): Compiled;
}

export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

interface Binary {
  readonly left: Expr;
  readonly right: Expr;
}

interface Binding {
  readonly variable: Variable;
  readonly value: Expr;
  readonly body: Expr;
}

interface Shapes {
  literal: { readonly value: Atomic };
  sequence: { readonly items: readonly Expr[] };
  context: object;
  root: object;
  variable: { readonly variable: Variable };
  /** `impliesAxis` is set only on a `document-node()` without an axis, which patterns treat apart. */
  step: {
    readonly axis: Axis;
    readonly test: NodeTest;
    readonly predicates: readonly Expr[];
    impliesAxis?: true;
  };
  path: Binary;
  filter: { readonly base: Expr; readonly predicate: Expr };
  'simple-map': Binary;
  call: { readonly name: QName; readonly callee: Callee; readonly args: readonly Expr[] };
  'function-ref': { readonly name: QName; readonly callee: Callee };
  /** A null argument is the placeholder of a partial application. */
  'dynamic-call': { readonly base: Expr; readonly args: readonly (Expr | null)[] };
  'inline-function': {
    readonly parameters: readonly Variable[];
    readonly signature: Signature;
    readonly body: Expr;
  };
  for: Binding;
  let: Binding;
  some: Binding;
  every: Binding;
  if: { readonly condition: Expr; readonly then: Expr; readonly else: Expr };
  and: Binary;
  or: Binary;
  'general-comparison': Binary & { readonly operator: ComparisonOperator };
  'value-comparison': Binary & { readonly operator: ComparisonOperator };
  'node-comparison': Binary & { readonly operator: 'is' | '<<' | '>>' };
  arithmetic: Binary & { readonly operator: ArithmeticOperator };
  unary: { readonly operator: '+' | '-'; readonly operand: Expr };
  range: Binary;
  concat: Binary;
  union: Binary;
  intersect: Binary;
  except: Binary;
  'instance-of': { readonly operand: Expr; readonly type: SequenceType };
  treat: { readonly operand: Expr; readonly type: SequenceType };
  cast: { readonly operand: Expr; readonly type: CastTarget; readonly optional: boolean };
  castable: { readonly operand: Expr; readonly type: CastTarget; readonly optional: boolean };
  map: { readonly entries: readonly (readonly [key: Expr, value: Expr])[] };
  'square-array': { readonly members: readonly Expr[] };
  'curly-array': { readonly content: Expr };
  /** A null key is the wildcard. */
  lookup: { readonly base: Expr; readonly key: Expr | null };
  /** Code that was emitted already, where an expression is wanted. The parser never makes it. */
  compiled: { readonly compiled: Compiled };
}

/** An atomic type, or a list type with that item type. */
export interface CastTarget {
  readonly item: AtomicType;
  readonly list: boolean;
}

export type ExprOf<K extends keyof Shapes> = K extends unknown
  ? { readonly is: K; parenthesized?: boolean } & Shapes[K]
  : never;

export type Expr = ExprOf<keyof Shapes>;

export const CONTEXT_ITEM: Expr = { is: 'context' };

export function operandsOf(expr: Expr): readonly Expr[] {
  if ('left' in expr) return [expr.left, expr.right];
  if ('operand' in expr) return [expr.operand];
  switch (expr.is) {
    case 'sequence':
      return expr.items;
    case 'step':
      return expr.predicates;
    case 'filter':
      return [expr.base, expr.predicate];
    case 'call':
      return expr.args;
    case 'dynamic-call':
      return [expr.base, ...expr.args.filter((arg) => arg !== null)];
    case 'inline-function':
      return [expr.body];
    case 'for':
    case 'let':
    case 'some':
    case 'every':
      return [expr.value, expr.body];
    case 'if':
      return [expr.condition, expr.then, expr.else];
    case 'map':
      return expr.entries.flat();
    case 'square-array':
      return expr.members;
    case 'curly-array':
      return [expr.content];
    case 'lookup':
      return expr.key ? [expr.base, expr.key] : [expr.base];
    default:
      return [];
  }
}

/** Whether `test` holds for the expression or any part of it. */
export function contains(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || operandsOf(expr).some((operand) => contains(operand, test));
}
