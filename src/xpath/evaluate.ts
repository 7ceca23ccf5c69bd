/** XPath on its own, outside a stylesheet. */
import { fail, withCode } from '../diagnostics/error.js';
import { explainingExhaustion } from '../diagnostics/exhaustion.js';
import type { XdmNode } from '../tree/node.js';
import { parseExpandedName } from '../tree/qname.js';
import { parseXml } from '../xml/parse.js';
import { compileExpression } from './compiler/expression.js';
import type { DynamicContext, Environment, StaticContext } from './context.js';
import { FunctionLibrary, definedFamily } from './function-library.js';
import type { FunctionDefinition } from './functions/definition.js';
import { NodeIds } from './node-ids.js';
import { parseXPath } from './parser/parser.js';
import { staticContext } from './static-context.js';
import type { Item, Sequence } from './values/items.js';

export interface XPathOptions extends Partial<StaticContext> {
  /** By expanded name. */
  readonly variables?: ReadonlyMap<string, Sequence>;
  /** Added to the standard ones. */
  readonly functions?: readonly FunctionDefinition[];
  readonly optimize?: boolean;
  readonly environment?: Partial<Environment>;
}

function parseText(text: string, uri: string | null, fragment: boolean): XdmNode {
  return withCode('FODC0006', () => parseXml(text, { uri, fragment }));
}

/** An environment that can read nothing. */
function closedEnvironment(): Environment {
  const ids = new NodeIds();
  const unavailable = (code: string) => (uri: string | null) =>
    fail(code, `"${uri ?? ''}" cannot be read from here.`);
  let now: number | undefined;
  return {
    now: () => (now ??= Date.now()),
    implicitTimezone: 0,
    randomSeed: () => 0,
    environmentVariables: () => new Map(),
    document: unavailable('FODC0002'),
    unparsedText: unavailable('FOUT1170'),
    collection: unavailable('FODC0002'),
    uriCollection: unavailable('FODC0002'),
    parseXml: parseText,
    generateId: (node) => ids.idOf(node),
    report: () => undefined,
    message: () => undefined,
  };
}

export function compileXPath(
  expression: string,
  options: XPathOptions = {},
): (item?: Item | null) => Sequence {
  const site = staticContext(options);
  const library = options.functions
    ? new FunctionLibrary(options.functions.map(definedFamily))
    : FunctionLibrary.standard();
  const variables = [...(options.variables?.keys() ?? [])].map((name) => ({ name: parseExpandedName(name) }));
  const values = [...(options.variables?.values() ?? [])];
  const evaluate = explainingExhaustion(() => {
    const expr = parseXPath(expression, {
      site,
      findVariable: (name) => variables.find((variable) => variable.name.fingerprint === name.fingerprint),
      findFunction: (name, arity) => library.find(name, arity),
      variableNames: () => variables.map((variable) => variable.name.lexical),
      functionNames: (uri) => library.localNames(uri),
    });
    return compileExpression(expr, site, variables, options.optimize ?? true);
  });
  return (item = null) => {
    const environment = { ...closedEnvironment(), ...options.environment };
    const context: DynamicContext = { environment, forFunction: () => context };
    return explainingExhaustion(() => evaluate(context, item, 1, 1, values));
  };
}

export function evaluateXPath(
  expression: string,
  options: XPathOptions & { readonly item?: Item | null } = {},
): Sequence {
  return compileXPath(expression, options)(options.item);
}
