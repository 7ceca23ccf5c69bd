/** Turns a pattern into a test of one item. Paths are tested from right to left. */
import { ATTRIBUTE, DOCUMENT, ELEMENT, KIND_MASK, NAMESPACE } from '../../tree/node.js';
import { calls, fixedPosition, isPositional } from '../../xpath/compiler/analysis.js';
import { Identifier, allOf, anyOf, call, js, type Code } from '../../xpath/compiler/code.js';
import { emitBoolean, emitSequence } from '../../xpath/compiler/coercions.js';
import { one } from '../../xpath/compiler/compiled.js';
import { Focus, withFocus, type Scope } from '../../xpath/compiler/scope.js';
import { codeTestOf, type CodeTest, type Step } from '../../xpath/compiler/steps.js';
import { contains, type Expr } from '../../xpath/parser/ast.js';
import { matchesNodeTest } from '../../xpath/types/matching.js';
import { countOf } from '../../xpath/values/items.js';
import type { Frame } from '../compiler/frame.js';
import { LocalVariable } from '../compiler/local-variable.js';
import { traced } from '../runtime/stack.js';
import { failedMatch, includes, isInDocument, isNode, isSelected, someAncestor } from './matching.js';
import { isPredicatePattern, unfiltered, type Pattern } from './pattern.js';

/** A test of the node that a step was taken from. Null accepts any, and also the lack of one. */
type OriginTest = ((origin: Code) => Code) | null;

/** Up to here, finding the node at a position anew is faster than remembering it. */
const NEAR_POSITION = 16;

const ANY_CODE: CodeTest = { mask: 0, code: 0, exact: false };

/** Whether every node that passes the step's test can be reached on its axis. */
function axisAllowsTest({ axis, test: { kind } }: Step): boolean {
  if (axis === 'self') return true;
  if (axis === 'attribute') return kind === ATTRIBUTE;
  return (
    axis === 'child' && kind !== undefined && kind !== ATTRIBUTE && kind !== NAMESPACE && kind !== DOCUMENT
  );
}

/** What the name code of a node must be if it is to match. If it is `exact`, that is enough. */
export function codeTestOfPattern(expr: Expr): CodeTest {
  switch (expr.is) {
    case 'root':
      return { mask: KIND_MASK, code: DOCUMENT, exact: true };
    case 'path':
      return { ...codeTestOfPattern(expr.right), exact: false };
    case 'filter':
      return { ...codeTestOfPattern(expr.base), exact: false };
    case 'step': {
      const test = codeTestOf(expr.test);
      return { ...test, exact: test.exact && axisAllowsTest(expr) && expr.predicates.length === 0 };
    }
    default:
      return ANY_CODE;
  }
}

/** Whether its value from one origin is always the same within a transformation. */
export function isStable(expr: Expr): boolean {
  return !contains(
    expr,
    (part) => calls(part, 'current') || (part.is === 'variable' && part.variable instanceof LocalVariable),
  );
}

function focusedOn(node: Code, scope: Scope): Scope {
  return withFocus(scope, Focus.singleton(one('node', node)));
}

function upwards(start: Code, test: (ancestor: Code) => Code): Code {
  const ancestor = new Identifier();
  return call(someAncestor, start, js`(${ancestor}) => ${test(ancestor)}`);
}

function emitSelects(expr: Expr, origin: Code, node: Code, scope: Scope): Code {
  const selected = emitSequence(expr, focusedOn(origin, scope));
  const position =
    expr.is === 'step' && expr.predicates.length > 0 ? fixedPosition(expr.predicates[0]) : null;
  const picksEarly = typeof position === 'number' && position <= NEAR_POSITION;
  if (picksEarly || !scope.optimize || !isStable(expr)) return call(includes, selected, node);
  return call(isSelected, scope.context, expr, origin, node, js`() => ${selected}`);
}

/** The definition itself: some ancestor, or the node, selects the node. */
function emitGeneral(expr: Expr, node: Code, origin: OriginTest, scope: Scope): Code {
  const fromAncestor = upwards(node, (ancestor) =>
    allOf([emitSelects(expr, ancestor, node, scope), ...(origin ? [origin(ancestor)] : [])]),
  );
  const asRoot = origin ? null : fromNoParent(expr);
  if (!asRoot) return fromAncestor;
  const root = js`${node}.tree.root`;
  return anyOf([
    fromAncestor,
    allOf([js`!${call(isInDocument, node)}`, emitSelects(asRoot, root, node, scope)]),
  ]);
}

/** The expression with its first step on the `child-or-top` axis, for a root that is no document. */
function fromNoParent(expr: Expr): Expr | null {
  if (expr.is === 'step') {
    return expr.axis === 'child' || expr.axis === 'attribute' ? { ...expr, axis: 'self' } : null;
  }
  if (expr.is === 'filter') {
    const base = fromNoParent(expr.base);
    return base && { ...expr, base };
  }
  if (!('left' in expr)) return null;
  const left = fromNoParent(expr.left);
  if (!left) return null;
  const right = expr.is === 'path' ? null : fromNoParent(expr.right);
  return { ...expr, left, right: right ?? expr.right };
}

function emitNodeTest({ axis, test }: Step, node: Code): Code[] {
  const { mask, code, exact } = codeTestOf(test);
  const conditions = mask === 0 ? [] : [js`(${node}.nameCode & ${mask}) === ${code}`];
  if (!exact) conditions.push(call(matchesNodeTest, node, test));
  if (axis === 'attribute' || axis === 'namespace') {
    const kind = axis === 'attribute' ? ATTRIBUTE : NAMESPACE;
    if (test.kind !== kind) conditions.push(js`${node}.kind === ${kind}`);
  } else if ((axis === 'child' || axis === 'descendant') && test.kind !== ELEMENT) {
    conditions.push(js`${node}.kind !== ${ATTRIBUTE} && ${node}.kind !== ${NAMESPACE}`);
    conditions.push(js`${node}.kind !== ${DOCUMENT}`);
  }
  return conditions;
}

function emitStep(step: Step, node: Code, origin: OriginTest, scope: Scope): Code {
  const { axis, predicates } = step;
  const conditions = emitNodeTest(step, node);
  const parent = js`${node}.parent`;
  const isDirect = axis === 'child' || axis === 'attribute' || axis === 'namespace';
  const positional = predicates.some((predicate) => isPositional(predicate, scope));
  if (positional && !isDirect) return allOf([...conditions, emitGeneral(step, node, origin, scope)]);
  if (origin && isDirect) conditions.push(js`${parent} !== null`, origin(parent));
  if (origin && axis === 'self') conditions.push(origin(node));
  if (origin && axis === 'descendant') conditions.push(upwards(parent, origin));
  if (origin && axis === 'descendant-or-self') {
    const isDescendant = js`${node}.kind !== ${ATTRIBUTE} && ${node}.kind !== ${NAMESPACE}`;
    const ancestor = new Identifier();
    const accepted = js`(${ancestor}) => (${ancestor} === ${node} || (${isDescendant})) && ${origin(ancestor)}`;
    conditions.push(call(someAncestor, node, accepted));
  }
  if (!positional) {
    return allOf([
      ...conditions,
      ...predicates.map((predicate) => emitBoolean(predicate, focusedOn(node, scope))),
    ]);
  }
  const alone = call(includes, emitSequence({ ...step, axis: 'self' }, focusedOn(node, scope)), node);
  return allOf([
    ...conditions,
    js`(${parent} === null ? ${alone} : ${emitSelects(step, parent, node, scope)})`,
  ]);
}

function isSingleStep(expr: Expr): boolean {
  if (expr.is === 'union') return isSingleStep(expr.left) && isSingleStep(expr.right);
  return expr.is === 'step' && (expr.axis === 'child' || expr.axis === 'attribute');
}

function emitMatch(expr: Expr, node: Code, origin: OriginTest, scope: Scope): Code {
  switch (expr.is) {
    case 'root':
      return js`${node}.kind === ${DOCUMENT}`;
    case 'step':
      return emitStep(expr, node, origin, scope);
    case 'path':
      return emitMatch(expr.right, node, (from) => emitMatch(expr.left, from, origin, scope), scope);
    case 'union':
      return anyOf([emitMatch(expr.left, node, origin, scope), emitMatch(expr.right, node, origin, scope)]);
    case 'intersect':
    case 'except': {
      if (!isSingleStep(expr.left) || !isSingleStep(expr.right)) break;
      const right = emitMatch(expr.right, node, null, scope);
      return allOf([emitMatch(expr.left, node, origin, scope), expr.is === 'except' ? js`!${right}` : right]);
    }
    case 'filter':
      if (isPositional(expr.predicate, scope)) break;
      return allOf([
        emitMatch(expr.base, node, origin, scope),
        emitBoolean(expr.predicate, focusedOn(node, scope)),
      ]);
  }
  const base = unfiltered(expr);
  if (base.is !== 'variable' && base.is !== 'call') return emitGeneral(expr, node, origin, scope);
  const selects = emitSelects(expr, js`${node}.tree.root`, node, scope);
  return calls(base, 'key', 'id', 'element-with-id') ? allOf([call(isInDocument, node), selects]) : selects;
}

/** Statements that return whether an item matches. */
export function emitMatchTest(
  { expr, place }: Pattern,
  item: Code,
  outer: Scope,
  isNodeKnown: boolean,
): Code {
  const context = new Identifier();
  const forItems = isPredicatePattern(expr);
  const focus = Focus.singleton(one(forItems && !isNodeKnown ? 'item' : 'node', item));
  const scope = { ...outer, context, focus, outerFocus: focus };
  const test = forItems
    ? js`${call(countOf, emitSequence(expr, scope))} > 0`
    : allOf([...(isNodeKnown ? [] : [call(isNode, item)]), emitMatch(expr, item, null, scope)]);
  return js`const ${context} = ${outer.context}.forFunction();
    try {
      return ${test};
    } catch (error) {
      return ${call(failedMatch, context, call(traced, js`error`, 'pattern', place, item))};
    }`;
}

/** A function expression, for a pattern in an instruction. */
export function emitMatcher(pattern: Pattern, frame: Frame, isNodeKnown: boolean): Code {
  const item = new Identifier();
  return js`(${item}) => { ${emitMatchTest(pattern, item, frame.scope(pattern.site), isNodeKnown)} }`;
}
