/** `fn:transform`: F&O 3.1, section 14.7.1. */
import { fail, withCode } from '../../diagnostics/error.js';
import { TreeBuilder } from '../../tree/builder.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import type { XdmNode } from '../../tree/node.js';
import { replay } from '../../tree/replay.js';
import type { DynamicContext, StaticContext } from '../../xpath/context.js';
import { FunctionSet, type FunctionDefinition } from '../../xpath/functions/definition.js';
import { callDynamically } from '../../xpath/runtime/function-items.js';
import { MapBuilder, type XdmMap } from '../../xpath/values/map.js';
import type { CompileOptions, ResultDocument } from '../api.js';
import { compileStylesheet } from '../compile.js';
import { findPackage } from '../packages/use-package.js';
import { parseVersionRanges } from '../packages/versions.js';
import { Transformation } from '../runtime/transformation.js';
import { NestedStylesheets, type Origin } from './nested-stylesheets.js';
import { TransformArguments } from './transform-arguments.js';

const WAYS = ['location', 'node', 'text'].flatMap((way) => [`stylesheet-${way}`, `package-${way}`]);

function withBaseUri(node: XdmNode, baseUri: string): XdmNode {
  const builder = TreeBuilder.forDocument(baseUri);
  replay(node, builder);
  return builder.root;
}

function packageNamed(name: string, ranges: string, options: CompileOptions): string {
  const fits = parseVersionRanges(ranges) ?? fail('FOXT0002', `"${ranges}" is not a version range.`);
  return (
    findPackage(name, fits, options) ??
    fail('FOXT0002', `The package "${name}" is not known in version ${ranges}.`)
  );
}

function originOf(args: TransformArguments, options: CompileOptions): Origin {
  args.refuseTogether(...WAYS, 'package-name');
  const base = args.uri('stylesheet-base-uri');
  const text = args.string('stylesheet-text') ?? args.string('package-text');
  if (text !== undefined) {
    const baseUri = base ?? args.site.baseUri;
    return {
      key: `${baseUri} ${text}`,
      open: (loader) => withCode('FOXT0002', () => loader.parse(text, baseUri, false)),
    };
  }
  const node =
    args.item<XdmNode>('stylesheet-node', 'node()') ?? args.item<XdmNode>('package-node', 'node()');
  if (node) {
    // A tree that was read from somewhere keeps that base URI.
    const key = base === undefined || node.tree.documentUri !== null ? node : withBaseUri(node, base);
    return { key, open: () => key };
  }
  const name = args.string('package-name');
  const location =
    name === undefined
      ? (args.string('stylesheet-location') ?? args.string('package-location'))
      : packageNamed(name, args.string('package-version') ?? '*', options);
  if (location === undefined) {
    const remedy = 'Give it stylesheet-location, stylesheet-node or stylesheet-text.';
    fail('FOXT0002', 'transform() was given no stylesheet.', { remedy });
  }
  const uri = withCode('FOXT0002', () => options.loader.resolve(location, args.site.baseUri));
  const open: Origin['open'] = (loader) => {
    withCode('FOXT0002', () => loader.load(uri.split('#')[0], { role: 'stylesheet' }));
    return uri;
  };
  return { key: uri, open };
}

function transform(
  outer: CompileOptions,
  nested: NestedStylesheets,
  context: DynamicContext,
  site: StaticContext,
  map: XdmMap,
): XdmMap {
  const args = new TransformArguments(map, site);
  const { environment } = context;
  const caller = environment instanceof Transformation ? environment.options : undefined;
  const { loader, report } = caller ?? outer;
  args.checkProcessor();
  const invocation = args.invocation();
  const postProcess = args.value('post-process', 'function(xs:string, item()*) as item()*');
  const options = { ...outer, loader, report, staticParameters: args.parameters('static-params') };
  const origin = originOf(args, options);
  const stylesheet =
    args.boolean('cache') === false
      ? compileStylesheet(origin.open(loader), options)
      : nested.get(origin, options, environment);
  const { principal, secondary } = stylesheet.transform({
    loader,
    report,
    onMessage: args.boolean('enable-messages') === false ? undefined : (text) => environment.message(text),
    clock: () => environment.now(),
    randomSeed: () => environment.randomSeed(),
    environmentVariables: () => environment.environmentVariables(),
    implicitTimezone: environment.implicitTimezone,
    limits: caller?.limits,
    host: caller?.host,
    ...invocation,
    baseOutputUri: invocation.baseOutputUri ?? caller?.baseOutputUri ?? site.baseUri ?? undefined,
  });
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
  const nested = new NestedStylesheets();
  const functions = new FunctionSet(FN_NS);
  const implementation = (context: DynamicContext, site: StaticContext, map: XdmMap): XdmMap =>
    transform(options, nested, context, site, map);
  functions.defineContextual('transform(map(*)) as map(*)', implementation, { impure: true });
  return functions.definitions;
}
