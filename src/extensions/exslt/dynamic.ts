/** EXSLT's dynamic module. Its expressions see all that the call itself does. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { TreeBuilder } from '../../tree/builder.js';
import { Namespaces } from '../../tree/namespaces.js';
import { XdmNode } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';
import { commaList, js } from '../../xpath/compiler/code.js';
import { emitFirstString, emitSequence } from '../../xpath/compiler/coercions.js';
import { asSequence, unknown } from '../../xpath/compiler/compiled.js';
import { compileExpression, type Evaluator } from '../../xpath/compiler/expression.js';
import { readVariable } from '../../xpath/compiler/scope.js';
import { firstNumber10, firstString10 } from '../../xpath/runtime/compatibility.js';
import { setOperand, union } from '../../xpath/runtime/paths.js';
import { ANY_SEQUENCE } from '../../xpath/types/sequence-type.js';
import { quote } from '../../xpath/values/describe.js';
import { isNumeric, itemsOf, type Item, type Sequence } from '../../xpath/values/items.js';
import type { Lexical } from '../../xslt/compiler/lexical.js';
import type { LexicalFunction } from '../../xslt/extension.js';
import type { Context } from '../../xslt/runtime/context.js';
import { EvaluatorCache } from '../../xslt/runtime/evaluator-cache.js';
import type { StyleElement } from '../../xslt/syntax/style-element.js';
import { COMMON_NS } from './common.js';

const DYN_NS = 'http://exslt.org/dynamic';

export type Evaluate = (item: Item | null, position: number, size: number) => Sequence;

/** Gets the expression, ready to run, and the first argument or else the focus. */
type Implementation = (evaluate: Evaluate, input: never, position: number, size: number) => Sequence;

const NESTING_LIMIT = 1000;

/** An expression that evaluates itself is not valid, so the outermost call gives an empty result. */
function withinNestingLimit({ environment }: Context, evaluate: () => Sequence): Sequence {
  const nesting = environment.state(withinNestingLimit, () => ({ count: 0, depth: -1 }));
  const { count, depth } = nesting;
  // A call through a function is ordinary recursion, which has its own limit.
  nesting.count = depth === environment.depth ? count + 1 : 1;
  nesting.depth = environment.depth;
  try {
    if (nesting.count <= NESTING_LIMIT) return evaluate();
    return fail(
      'evaluation-limit',
      `Dynamic expressions evaluate each other more than ${NESTING_LIMIT} deep.`,
    );
  } catch (error) {
    const isOutermost = depth !== nesting.depth;
    if (!isOutermost || !(error instanceof DiagnosticError) || error.code !== 'evaluation-limit') throw error;
    environment.report({ ...error.diagnostic, severity: 'warning' });
    return null;
  } finally {
    nesting.count = count;
    nesting.depth = depth;
  }
}

/** One call in the stylesheet. */
class CallSite {
  private readonly cache = new EvaluatorCache();

  constructor(
    private readonly lexical: Lexical,
    private readonly element: StyleElement,
    /** Whether an expression that is not valid gives a warning and not an error. */
    private readonly recovers: boolean,
  ) {}

  /** Null if the text is no expression, for which EXSLT gives an empty result. */
  prepare(context: Context, text: string, values: readonly Sequence[]): Evaluate | null {
    if (text === '' && this.recovers) return null;
    try {
      const evaluator = this.cache.get(text, () => this.compile(text));
      return (item, position, size) =>
        withinNestingLimit(context, () => evaluator(context, item, position, size, values));
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      const message = `The expression ${quote(text)} is not valid. ${error.diagnostic.message}`;
      if (!this.recovers) throw error.amend({ message });
      context.environment.report({ ...error.diagnostic, severity: 'warning', message });
      return null;
    }
  }

  private compile(text: string): Evaluator {
    const { lexical, element } = this;
    const { expr, site } = lexical.parse(element, element.node, text);
    return compileExpression(expr, site, lexical.locals(), lexical.package.compilation.optimize);
  }
}

function run(
  implementation: Implementation,
  evaluate: Evaluate | null,
  input: never,
  position: number,
  size: number,
): Sequence {
  return evaluate && implementation(evaluate, input, position, size);
}

/** A function whose last argument is the text of an expression. */
export function dynamic(
  uri: string,
  local: string,
  arity: 1 | 2,
  implementation: Implementation,
): LexicalFunction {
  const calleeAt: LexicalFunction['calleeAt'] = (lexical, element) => {
    const site = new CallSite(lexical, element, uri === DYN_NS);
    const locals = lexical.locals();
    for (const variable of locals) variable.refer(lexical.region, true);
    return {
      signature: { parameters: new Array(arity).fill(ANY_SEQUENCE), result: ANY_SEQUENCE },
      usesFocus: arity === 1 ? 'position' : undefined,
      impure: true,
      emit(args, scope) {
        const values = commaList(locals.map((variable) => asSequence(readVariable(variable, scope))));
        const text = emitFirstString(args[arity - 1], scope);
        const evaluate = js`${site}.prepare(${scope.context}, ${text}, [${values}])`;
        const input = arity === 1 ? scope.focus.parameters : js`${itemsOf}(${emitSequence(args[0], scope)})`;
        return unknown(js`${run}(${implementation}, ${evaluate}, ${input})`);
      },
    };
  };
  return { uri, local, arity, calleeAt };
}

export function evaluateHere(
  evaluate: Evaluate,
  item: Item | null,
  position: number,
  size: number,
): Sequence {
  return evaluate(item, position, size);
}

function forEach(evaluate: Evaluate, items: readonly Item[]): Sequence[] {
  return items.map((item, index) => evaluate(item, index + 1, items.length));
}

/** The name and the text of the element that stands for an item in the result of `dyn:map`. */
function spellingOf(item: Item): [local: string, text: string] {
  if (typeof item === 'boolean') return ['boolean', item ? 'true' : ''];
  if (item === Infinity) return spellingOf(Number.MAX_VALUE);
  if (item === -Infinity) return spellingOf(-Number.MAX_VALUE);
  return [isNumeric(item) ? 'number' : 'string', firstString10(item)];
}

function map(evaluate: Evaluate, items: readonly Item[]): Sequence {
  const builder = TreeBuilder.forDocument(null);
  const namespaces = Namespaces.EMPTY.with('exsl', COMMON_NS);
  const asNode = (item: Item): XdmNode => {
    if (item instanceof XdmNode) return item;
    const [local, text] = spellingOf(item);
    const element = builder.openElement(qname(local, COMMON_NS, 'exsl'), namespaces);
    if (text !== '') builder.text(text);
    builder.endElement();
    return element;
  };
  return union([forEach(evaluate, items).flatMap(itemsOf).map(asNode)]);
}

function closure(evaluate: Evaluate, items: readonly Item[]): Sequence {
  const found = new Set<XdmNode>();
  for (let frontier = items; frontier.length > 0;) {
    const reached = union(forEach(evaluate, frontier).map(setOperand)).filter((node) => !found.has(node));
    for (const node of reached) found.add(node);
    frontier = reached;
  }
  return union([[...found]]);
}

function aggregate(combine: (a: number, b: number) => number, ifEmpty: number): Implementation {
  return (evaluate, items: readonly Item[]) => {
    const numbers = forEach(evaluate, items).map(firstNumber10);
    return numbers.length === 0 ? ifEmpty : numbers.reduce((a, b) => combine(a, b));
  };
}

export const dynamicFunctions: readonly LexicalFunction[] = [
  dynamic(DYN_NS, 'evaluate', 1, evaluateHere),
  dynamic(DYN_NS, 'map', 2, map),
  dynamic(DYN_NS, 'closure', 2, closure),
  dynamic(DYN_NS, 'min', 2, aggregate(Math.min, NaN)),
  dynamic(DYN_NS, 'max', 2, aggregate(Math.max, NaN)),
  dynamic(
    DYN_NS,
    'sum',
    2,
    aggregate((a, b) => a + b, 0),
  ),
];
