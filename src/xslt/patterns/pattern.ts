/** Patterns are parsed as expressions, and then held to the grammar of XSLT 3.0, section 5.5.2. */
import { DOCUMENT } from '../../tree/node.js';
import { calls, flattened } from '../../xpath/compiler/analysis.js';
import { contains, type Expr } from '../../xpath/parser/ast.js';
import { ExpressionError } from '../../xpath/parser/lexer.js';
import { parseXPath, type ParseContext } from '../../xpath/parser/parser.js';
import type { NodeTest } from '../../xpath/types/sequence-type.js';
import type { Expression } from '../compiler/expressions.js';

export type Pattern = Expression;

const AXES = ['child', 'descendant', 'attribute', 'self', 'descendant-or-self', 'namespace'];
const ROOTING_FUNCTIONS = ['doc', 'id', 'element-with-id', 'key', 'root'];

const FORBIDDEN_FUNCTIONS: Record<string, string> = {
  'current-group': 'XTSE1060',
  'current-grouping-key': 'XTSE1070',
  'current-merge-group': 'XTSE3470',
  'current-merge-key': 'XTSE3500',
};

/** What predicates are applied to. */
export function unfiltered(expr: Expr): Expr {
  return expr.is === 'filter' && !expr.parenthesized ? unfiltered(expr.base) : expr;
}

/** `.`, with any predicates. It is the only kind that matches items other than nodes. */
export function isPredicatePattern(expr: Expr): boolean {
  const base = unfiltered(expr);
  return base.is === 'context' && !base.parenthesized;
}

/** Why an expression is no pattern, or null if it is one. */
function objectionTo(expr: Expr, startsPath: boolean): string | null {
  const mayRoot = startsPath || expr.parenthesized === true;
  switch (expr.is) {
    case 'union':
    case 'intersect':
    case 'except':
      return objectionTo(expr.left, true) ?? objectionTo(expr.right, true);
    case 'path':
      return objectionTo(expr.left, mayRoot) ?? objectionTo(expr.right, false);
    case 'filter':
      return objectionTo(expr.base, mayRoot);
    case 'step':
      return AXES.includes(expr.axis) ? null : `the ${expr.axis} axis can be used only inside a predicate`;
    case 'root':
      return null;
    case 'variable':
      return mayRoot ? null : 'a variable can stand only at its start';
    case 'call':
      if (!mayRoot || !calls(expr, ...ROOTING_FUNCTIONS)) {
        return `${expr.name.lexical}() can be used only inside a predicate`;
      }
      return expr.args.every((arg) => (arg.is === 'literal' || arg.is === 'variable') && !arg.parenthesized)
        ? null
        : `the arguments of ${expr.name.lexical}() must be literals or variables`;
    default:
      return 'it must be made of paths, with any other expressions inside predicates';
  }
}

/** At the start of a path, `document-node()` without an axis tests the node itself: XSLT 3.0, section 5.5.3. */
function withDocumentOnSelfAxis(expr: Expr): Expr {
  switch (expr.is) {
    case 'step':
      return expr.impliesAxis ? { ...expr, axis: 'self' } : expr;
    case 'filter':
      return { ...expr, base: withDocumentOnSelfAxis(expr.base) };
    case 'path':
      return { ...expr, left: withDocumentOnSelfAxis(expr.left) };
    case 'union':
    case 'intersect':
    case 'except':
      return { ...expr, left: withDocumentOnSelfAxis(expr.left), right: withDocumentOnSelfAxis(expr.right) };
    default:
      return expr;
  }
}

function refuseForbiddenCalls(expr: Expr, text: string): void {
  for (const [local, code] of Object.entries(FORBIDDEN_FUNCTIONS)) {
    if (contains(expr, (part) => calls(part, local))) {
      throw new ExpressionError(code, `${local}() cannot be used in a pattern.`, 0, text.length);
    }
  }
}

export function parsePattern(text: string, context: ParseContext): Expr {
  let expr: Expr;
  try {
    expr = parseXPath(text, context);
  } catch (error) {
    throw error instanceof ExpressionError && error.code === 'XPST0003'
      ? error.amend({ code: 'XTSE0340' })
      : error;
  }
  const objection = isPredicatePattern(expr) ? null : objectionTo(expr, true);
  if (objection) {
    throw new ExpressionError('XTSE0340', `This is not a pattern: ${objection}.`, 0, text.length);
  }
  // The text is searched first, which spares nearly all patterns a walk.
  if (text.includes('current-')) refuseForbiddenCalls(expr, text);
  return text.includes('document-node') ? withDocumentOnSelfAxis(expr) : expr;
}

/** The operands of a union, each of which is a rule of its own. */
export function alternativesOf(expr: Expr): Expr[] {
  return expr.is === 'union' ? flattened(expr).flatMap(alternativesOf) : [expr];
}

function priorityOfTest({ uri, local, annotation, documentElement, kind }: NodeTest): number {
  if (documentElement) return priorityOfTest(documentElement);
  const named = local !== undefined && uri !== undefined;
  if (annotation !== undefined) return named ? 0.25 : 0;
  if (named && kind !== DOCUMENT) return 0;
  return local !== undefined || uri !== undefined ? -0.25 : -0.5;
}

/** XSLT 3.0, section 6.5. */
export function defaultPriority(expr: Expr): number {
  if (isPredicatePattern(expr)) return expr.is === 'context' ? -1 : 1;
  if (expr.is === 'intersect' || expr.is === 'except') return defaultPriority(expr.left);
  if (expr.is === 'root') return -0.5;
  return expr.is === 'step' && expr.predicates.length === 0 ? priorityOfTest(expr.test) : 0.5;
}
