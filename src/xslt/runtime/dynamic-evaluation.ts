/** What `xsl:evaluate` does: XSLT 3.0, section 10.4. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import { ELEMENT, XdmNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { resolveUri } from '../../tree/uri.js';
import { compileExpression, type Evaluator } from '../../xpath/compiler/expression.js';
import type { StaticContext } from '../../xpath/context.js';
import { FunctionLibrary } from '../../xpath/function-library.js';
import type { Callee } from '../../xpath/parser/ast.js';
import { parseXPath } from '../../xpath/parser/parser.js';
import { stringArgument } from '../../xpath/runtime/arguments.js';
import { staticContext } from '../../xpath/static-context.js';
import { XS } from '../../xpath/types/atomic-types.js';
import { atomicSequenceType } from '../../xpath/types/sequence-type.js';
import { describeValue, quote } from '../../xpath/values/describe.js';
import { countOf, firstOf, typeOf, type AtomicValue, type Sequence } from '../../xpath/values/items.js';
import { XdmMap } from '../../xpath/values/map.js';
import type { Package } from '../packages/package.js';
import type { Context } from './context.js';
import { EvaluatorCache } from './evaluator-cache.js';

type Parameters = (readonly [QName, Sequence])[];

/** The values of the instruction's attributes. An absent one is undefined. */
interface EvaluationRequest {
  readonly xpath: Sequence;
  readonly item?: Sequence;
  readonly namespaceContext?: Sequence;
  readonly withParams?: Sequence;
  readonly baseUri?: string;
  readonly parameters: Parameters;
}

const XPATH_ROLE = { label: 'xpath', code: 'XPTY0004' };

function parametersIn(value: Sequence | undefined): Parameters {
  if (value === undefined) return [];
  const map = firstOf(value);
  const entries = map instanceof XdmMap && countOf(value) === 1 ? [...map.entries()] : null;
  if (!entries?.every(([key]) => typeOf(key) === XS.QName)) {
    fail('XTTE3165', `with-params must be a map from QNames to values, not ${describeValue(value)}.`);
  }
  return entries.map(([key, parameter]) => [(key as AtomicValue<QName>).value, parameter]);
}

function namespacesOf(value: Sequence): Namespaces {
  const node = firstOf(value);
  if (!(node instanceof XdmNode) || countOf(value) > 1) {
    fail('XTTE3170', `namespace-context must be one node, not ${describeValue(value)}.`);
  }
  return (node.kind === ELEMENT ? node : node.parent)?.namespaces ?? Namespaces.EMPTY;
}

export class DynamicEvaluation {
  private readonly cache = new EvaluatorCache();

  constructor(
    private readonly owner: Package,
    private readonly site: StaticContext,
  ) {}

  evaluate(context: Context, request: EvaluationRequest): Sequence {
    const { item = null, namespaceContext, baseUri } = request;
    const text = stringArgument(request.xpath, atomicSequenceType(XS.string), XPATH_ROLE)!;
    if (countOf(item) > 1) {
      fail('XTTE3210', `context-item must be one item at most, not ${describeValue(item)}.`);
    }
    const parameters = [...parametersIn(request.withParams), ...request.parameters];
    const namespaces = namespaceContext === undefined ? null : namespacesOf(namespaceContext);
    const names = parameters.map(([name]) => name);
    const key = JSON.stringify([
      text,
      baseUri,
      names.map(({ expanded }) => expanded),
      [...(namespaces?.bindings ?? [])],
    ]);
    const evaluator = this.cache.get(key, () => this.compile(text, names, namespaces, baseUri));
    const values = parameters.map(([, value]) => value);
    return evaluator(context.forFunction(), firstOf(item), 1, 1, values);
  }

  /** XSLT's own functions and the stylesheet's private ones are not in scope. */
  private findFunction(name: QName, arity: number): Callee | undefined {
    const { owner } = this;
    if (name.uri === FN_NS && !FunctionLibrary.standard().has(name) && name.local !== 'transform') {
      return undefined;
    }
    return owner.member('function', name, arity)?.visibility === 'private'
      ? undefined
      : owner.library.find(name, arity);
  }

  private compile(
    text: string,
    names: readonly QName[],
    namespaces: Namespaces | null,
    baseUri?: string,
  ): Evaluator {
    const { optimize, options } = this.owner.compilation;
    const site = staticContext({
      ...this.site,
      ...(namespaces && { namespaces, defaultElementNamespace: namespaces.defaultUri }),
      baseUri: baseUri === undefined ? this.site.baseUri : resolveUri(baseUri, this.site.baseUri),
    });
    const variables = names.map((name) => ({ name }));
    try {
      const expr = parseXPath(text, {
        site,
        nestingLimit: options.expressionDepth,
        findVariable: ({ fingerprint }) => variables.find(({ name }) => name.fingerprint === fingerprint),
        findFunction: (name, arity) => this.findFunction(name, arity),
        variableNames: () => names.map(({ lexical }) => lexical),
        functionNames: (uri) => FunctionLibrary.standard().localNames(uri),
      });
      return compileExpression(expr, site, variables, optimize);
    } catch (error) {
      if (!(error instanceof DiagnosticError) || !/^X[PQ]ST/.test(error.code)) throw error;
      const message = `The expression ${quote(text)} is not valid. ${error.diagnostic.message}`;
      throw error.amend({ code: 'XTDE3160', message });
    }
  }
}
