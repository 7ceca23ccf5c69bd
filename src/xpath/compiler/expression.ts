import type { DynamicContext, StaticContext } from '../context.js';
import type { Expr, Variable } from '../parser/ast.js';
import type { Item, Sequence } from '../values/items.js';
import { Identifier, js, link } from './code.js';
import { emitSequence } from './coercions.js';
import { unknown } from './compiled.js';
import { Focus, type Scope } from './scope.js';

export type Evaluator = (
  context: DynamicContext,
  item: Item | null,
  position: number,
  size: number,
  values: readonly Sequence[],
) => Sequence;

/** The scope at the top of a generated function. */
function functionScope(site: StaticContext, focus: Focus, optimize: boolean): Scope {
  return { site, context: new Identifier(), focus, outerFocus: focus, variables: new Map(), optimize };
}

/** Compiles an expression on its own. Its caller passes a value for each of `variables`. */
export function compileExpression(
  expr: Expr,
  site: StaticContext,
  variables: readonly Variable[],
  optimize: boolean,
): Evaluator {
  const scope = functionScope(site, new Focus({ kind: 'item' }, 'unknown'), optimize);
  const values = new Identifier();
  variables.forEach((variable, index) => scope.variables.set(variable, unknown(js`${values}[${index}]`)));
  return link(js`function (${scope.context}, ${scope.focus.parameters}, ${values}) {
    return ${emitSequence(expr, scope)};
  }`);
}
