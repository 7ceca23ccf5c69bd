/** `union`, `intersect` and `except`. */
import { WHOLE_NAME, type Axis } from '../../tree/axes.js';
import { qname } from '../../tree/qname.js';
import type { Callee, Expr, ExprOf } from '../parser/ast.js';
import { earlier, intersect, later, setOperand, union } from '../runtime/paths.js';
import { XS } from '../types/atomic-types.js';
import { atomicSequenceType } from '../types/sequence-type.js';
import { flattened, selectsNodes } from './analysis.js';
import { anyOf, call, commaList, js } from './code.js';
import { one, type Compiled } from './compiled.js';
import { emitFirst, emitLast, emitNodes } from './paths.js';
import type { Scope } from './scope.js';
import { codeTestOf, nodes, type CodeTest } from './steps.js';

/** On the other axes, each name is looked up in an index, which beats one walk for all. */
const WALKED_AXES: readonly Axis[] = [
  'child',
  'attribute',
  'self',
  'parent',
  'ancestor',
  'ancestor-or-self',
  'following-sibling',
  'preceding-sibling',
];

/** Calls are nested once for each operand, and JavaScript's parser is recursive. */
const LONGEST_CHAIN = 64;

/** A predicate that holds for a node that passes one of the tests. */
function passesAny(tests: readonly CodeTest[]): Expr {
  const callee: Callee = {
    signature: { parameters: [], result: atomicSequenceType(XS.boolean) },
    usesFocus: 'item',
    selfContained: true,
    emit(_, { focus }) {
      const conditions = tests.map(({ mask, code }) =>
        mask === WHOLE_NAME
          ? js`${focus.itemCode}.nameCode === ${code}`
          : js`(${focus.itemCode}.nameCode & ${mask}) === ${code}`,
      );
      return one('boolean', anyOf(conditions));
    },
  };
  return { is: 'call', name: qname('node-test'), callee, args: [] };
}

/** The operands of a union, with the plain steps on one axis made one: `a|b` is `*[self::a or self::b]`. */
export function unionOperands(expr: ExprOf<'union'>, scope: Scope): Expr[] {
  const operands = flattened(expr);
  if (!scope.optimize) return operands;
  const merged: Expr[] = [];
  const byAxis = new Map<Axis, ExprOf<'step'>[]>();
  for (const operand of operands) {
    const isPlain =
      operand.is === 'step' && operand.predicates.length === 0 && codeTestOf(operand.test).exact;
    if (!isPlain || !WALKED_AXES.includes(operand.axis)) merged.push(operand);
    else if (!byAxis.get(operand.axis)?.push(operand)) byAxis.set(operand.axis, [operand]);
  }
  for (const [axis, steps] of byAxis) {
    const { kind } = steps[0].test;
    const test = {
      is: 'node',
      kind: steps.every((step) => step.test.kind === kind) ? kind : undefined,
    } as const;
    const predicates = [passesAny(steps.map((step) => codeTestOf(step.test)))];
    merged.push(steps.length === 1 ? steps[0] : { is: 'step', axis, test, predicates });
  }
  return merged;
}

export function emitUnion(expr: ExprOf<'union'>, scope: Scope): Compiled {
  const operands = unionOperands(expr, scope).map((operand) => emitNodes(operand, setOperand, scope));
  if (operands.length === 1) return operands[0];
  return nodes('array', call(union, js`[${commaList(operands.map((operand) => operand.code))}]`));
}

/** The first or last node of a union is that of one of its operands. Null if they may be out of order. */
export function emitUnionEnd(expr: ExprOf<'union'>, end: 'first' | 'last', scope: Scope): Compiled | null {
  const operands = unionOperands(expr, scope);
  if (operands.length > LONGEST_CHAIN || !operands.every(selectsNodes)) return null;
  const [emitEnd, pick] = end === 'first' ? [emitFirst, earlier] : [emitLast, later];
  const ends = operands.map((operand) => emitEnd(operand, scope).code);
  return nodes(
    'optional',
    ends.reduce((a, b) => call(pick, a, b)),
  );
}

export function emitIntersect({ is, left, right }: ExprOf<'intersect' | 'except'>, scope: Scope): Compiled {
  const [a, b] = [left, right].map((operand) => emitNodes(operand, setOperand, scope).code);
  return nodes('array', call(intersect, a, b, is === 'intersect'));
}
