/** `fn:transform`: F&O 3.1, section 14.7.1. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { XdmNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { resolveUri } from '../../tree/uri.js';
import {
  FunctionSet,
  type DynamicContext,
  type FunctionDefinition,
  type StaticContext,
} from '../../xpath/functions/definition.js';
import { Options } from '../../xpath/functions/options.js';
import { parseSequenceType } from '../../xpath/parser/type-parser.js';
import { callDynamically } from '../../xpath/runtime/function-items.js';
import { parametersFromMap } from '../../xpath/serialization/map-parameters.js';
import { staticContext } from '../../xpath/static-context.js';
import { Namespaces } from '../../tree/namespaces.js';
import { XS_NS } from '../../tree/namespace-uris.js';
import type { XdmArray } from '../../xpath/values/array.js';
import { itemToString } from '../../xpath/values/atomize.js';
import { firstOf, type AtomicValue, type Item, type Sequence } from '../../xpath/values/items.js';
import { MapBuilder, type XdmMap } from '../../xpath/values/map.js';
import type { CompileOptions, Parameters, ResultDocument, TransformOptions } from '../api.js';
import { compileStylesheet } from '../compile.js';
import { Transformation } from '../runtime/transformation.js';

class TransformArguments {
  private readonly options: Options;
  private readonly typeSite = staticContext({ namespaces: Namespaces.EMPTY.with('xs', XS_NS) });

  constructor(private readonly map: XdmMap) {
    this.options = new Options(map, 'transform');
  }

  value(name: string, type: string): Sequence | undefined {
    return this.options.get(name, parseSequenceType(type, this.typeSite));
  }

  item<T extends Item>(name: string, type: string): T | undefined {
    return (firstOf(this.value(name, type) ?? null) as T | null) ?? undefined;
  }

  string(name: string): string | undefined {
    const item = this.item(name, 'xs:string');
    return item === undefined ? undefined : itemToString(item);
  }

  name(name: string): string | undefined {
    return this.item<AtomicValue<QName>>(name, 'xs:QName')?.value.expanded;
  }

  parameters(name: string): Parameters {
    const entries = this.item<XdmMap>(name, 'map(xs:QName, item()*)')?.entries() ?? [];
    return new Map([...entries].map(([key, value]) => [(key as AtomicValue<QName>).value.expanded, value]));
  }

  refuseTogether(...names: string[]): void {
    const given = names.filter((name) => this.map.has(name));
    if (given.length > 1)
      fail('FOXT0002', `The options ${given.join(' and ')} of transform() exclude each other.`);
  }
}

function stylesheetOf(
  args: TransformArguments,
  site: StaticContext,
  { loader }: CompileOptions,
): string | XdmNode {
  args.refuseTogether('stylesheet-location', 'stylesheet-node', 'stylesheet-text', 'package-location');
  const location = args.string('stylesheet-location') ?? args.string('package-location');
  if (location !== undefined) return loader.resolve(location, site.baseUri);
  const text = args.string('stylesheet-text');
  const base = resolveUri(args.string('stylesheet-base-uri') ?? '', site.baseUri);
  if (text !== undefined) return loader.parse(text, base, false);
  return (
    args.item<XdmNode>('stylesheet-node', 'node()') ??
    fail('FOXT0002', 'transform() was given no stylesheet.')
  );
}

function invocationOf(args: TransformArguments, site: StaticContext): Partial<TransformOptions> {
  args.refuseTogether('initial-template', 'initial-mode', 'initial-function');
  args.refuseTogether('source-node', 'initial-match-selection');
  const delivery = args.string('delivery-format') ?? 'document';
  if (delivery !== 'document' && delivery !== 'serialized' && delivery !== 'raw') {
    fail('FOXT0002', `The delivery-format "${delivery}" is not document, serialized or raw.`);
  }
  const initialFunction = args.name('initial-function');
  const serialization = args.item<XdmMap>('serialization-params', 'map(*)');
  const baseOutputUri = args.string('base-output-uri');
  return {
    delivery,
    source: args.item<XdmNode>('source-node', 'node()'),
    globalContextItem: args.item('global-context-item', 'item()'),
    initialMatchSelection: args.value('initial-match-selection', 'item()*'),
    initialTemplate: args.name('initial-template'),
    initialMode: args.name('initial-mode'),
    initialFunction:
      initialFunction === undefined
        ? undefined
        : { name: initialFunction, args: args.item<XdmArray>('function-params', 'array(*)')?.members ?? [] },
    parameters: args.parameters('stylesheet-params'),
    templateParameters: args.parameters('template-params'),
    tunnelParameters: args.parameters('tunnel-params'),
    serialization: serialization && parametersFromMap(serialization),
    baseOutputUri: baseOutputUri === undefined ? undefined : resolveUri(baseOutputUri, site.baseUri),
  };
}

function transform(outer: CompileOptions, context: DynamicContext, site: StaticContext, map: XdmMap): XdmMap {
  const args = new TransformArguments(map);
  const { environment } = context;
  const caller = environment instanceof Transformation ? environment.options : undefined;
  const { loader, report } = caller ?? outer;
  const options = { ...outer, loader, report, staticParameters: args.parameters('static-params') };
  const invocation = invocationOf(args, site);
  let source;
  try {
    source = stylesheetOf(args, site, options);
  } catch (error) {
    throw error instanceof DiagnosticError && error.code !== 'XPTY0004'
      ? error.amend({ code: 'FOXT0002' })
      : error;
  }
  const { principal, secondary } = compileStylesheet(source, options).transform({
    loader,
    report,
    onMessage: (text) => environment.message(text),
    clock: () => environment.now(),
    environmentVariables: () => environment.environmentVariables(),
    limits: caller?.limits,
    host: caller?.host,
    ...invocation,
    baseOutputUri: invocation.baseOutputUri ?? caller?.baseOutputUri ?? site.baseUri ?? undefined,
  });
  const postProcess = args.value('post-process', 'function(xs:string, item()*) as item()*');
  const results = new MapBuilder();
  const add = (key: string, { text, value }: ResultDocument): void => {
    const result = invocation.delivery === 'serialized' ? text : value;
    results.set(key, postProcess ? callDynamically(context, postProcess, [key, result]) : result);
  };
  if (!principal.empty || secondary.length === 0) add(invocation.baseOutputUri ?? 'output', principal);
  for (const document of secondary) add(document.uri!, document);
  return results.build();
}

/** The stylesheets that it runs have the extensions, packages and loader of `options`. */
export function transformFunctions(options: CompileOptions): FunctionDefinition[] {
  const functions = new FunctionSet(FN_NS);
  const implementation = (context: DynamicContext, site: StaticContext, map: XdmMap): XdmMap =>
    transform(options, context, site, map);
  functions.defineContextual('transform(map(*)) as map(*)', implementation, { impure: true });
  return functions.definitions;
}
