/** Initiating a transformation: XSLT 3.0, section 2.3. */
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { overrideParameters } from '../../serialize/parameters.js';
import { XSLT_NS } from '../../tree/namespace-uris.js';
import { XdmNode } from '../../tree/node.js';
import { NO_NAME, parseExpandedName, qname, type QName } from '../../tree/qname.js';
import { convert } from '../../xpath/types/convert.js';
import { firstOf, itemsOf, type Item, type Sequence } from '../../xpath/values/items.js';
import type { Parameters, TransformOptions, TransformResult } from '../api.js';
import { checkContextItem } from '../declarations/context-item.js';
import { requiresDeclaredModes, unnamedMode, type Mode } from '../declarations/mode.js';
import type { Template } from '../declarations/template.js';
import type { Component, ComponentOf } from '../packages/component.js';
import type { Package } from '../packages/package.js';
import { AccumulatorValues } from './accumulators.js';
import { applyTemplates } from './apply.js';
import { Context, type ParameterList } from './context.js';
import { FinalResult } from './final-result.js';
import type { Output } from './outputs/output.js';
import { settle } from './stack.js';
import { Transformation } from './transformation.js';

function listOf(parameters: Parameters | undefined): ParameterList {
  if (!parameters?.size) return null;
  return [...parameters].flatMap(([name, value]) => [parseExpandedName(name).fingerprint, value]);
}

function loadSource({ options: { source }, sources }: Transformation): XdmNode | null {
  if (source === undefined) return null;
  return typeof source === 'string' ? sources.load(source, 'source') : sources.adopt(source);
}

function initialSelection({ options, sources }: Transformation): readonly Item[] | undefined {
  const selection = options.initialMatchSelection;
  if (selection === undefined) return undefined;
  return itemsOf(selection).flatMap((item) => (item instanceof XdmNode ? (sources.adopt(item) ?? []) : item));
}

function findPublic<K extends Component['kind']>(
  top: Package,
  kind: K,
  name: QName,
  arity = 0,
): ComponentOf<K> | undefined {
  const member = top.member(kind, name, arity);
  return member && member.visibility !== 'private' ? (member.component as ComponentOf<K>) : undefined;
}

function initialMode(top: Package, requested = '#default'): Mode {
  const principal = top.principal!;
  const defaultName = principal.settings.defaultMode ?? NO_NAME;
  const name =
    requested === '#default' ? defaultName : parseExpandedName(requested === '#unnamed' ? '' : requested);
  if (name === NO_NAME) return unnamedMode(top, principal);
  const mode = top.find('mode', name);
  const isImplicit = mode && mode.element.kind !== 'mode' && !requiresDeclaredModes(top);
  const eligible = isImplicit
    ? mode.rules.length > 0 && !mode.isExposedAsPrivate
    : findPublic(top, 'mode', name);
  if (mode && (eligible || name.fingerprint === defaultName.fingerprint)) return mode;
  const remedy = didYouMean(
    name.lexical,
    top.all('mode').map((other) => other.name.expanded),
  );
  return fail('XTDE0045', `The stylesheet has no public mode named "${name.expanded}".`, { remedy });
}

function callInitialFunction(
  top: Package,
  context: Context,
  name: string,
  args: readonly Sequence[],
): Sequence {
  const target =
    findPublic(top, 'function', parseExpandedName(name), args.length) ??
    fail('XTDE0041', `The stylesheet has no public function ${name}#${args.length}.`);
  const values = target.signature.parameters.map((type, index) => {
    const value = convert(args[index], type, {
      label: `argument ${index + 1} of ${name}()`,
      code: 'XPTY0004',
    });
    return type.occurrence === '*' || type.occurrence === '+' ? value : firstOf(value);
  });
  return target.body(context.forFunction(), ...values);
}

function initialTemplate(top: Package, requested: string | undefined): Template {
  const name =
    requested === undefined ? qname('initial-template', XSLT_NS, 'xsl') : parseExpandedName(requested);
  const template = findPublic(top, 'template', name);
  if (template) return template;
  const known = top.all('template').map((other) => other.name.expanded);
  const remedy =
    requested === undefined
      ? 'Give it a source, or a template named xsl:initial-template.'
      : didYouMean(name.lexical, known);
  const message = `The stylesheet has no public template named "${name.lexical}" to start from.`;
  return fail('XTDE0040', message, { remedy });
}

function start(top: Package, transformation: Transformation, source: XdmNode | null, out: Output): void {
  const { options, globalContextItem } = transformation;
  const { initialFunction } = options;
  const surroundings = { outputUri: options.baseOutputUri };
  const context = new Context(transformation, null, null, listOf(options.tunnelParameters), surroundings);
  const selection = initialSelection(transformation) ?? source;
  const parameters = listOf(options.templateParameters);
  if (initialFunction) {
    return out.appendAll(callInitialFunction(top, context, initialFunction.name, initialFunction.args));
  }
  if (options.initialTemplate !== undefined || (selection === null && options.initialMode === undefined)) {
    const template = initialTemplate(top, options.initialTemplate);
    return settle(transformation, template.invoke(context, out, globalContextItem, parameters));
  }
  const mode = initialMode(top, options.initialMode);
  if (selection === null) fail('XTDE0044', 'An initial mode needs a source to start from.');
  const items = itemsOf(selection);
  if (transformation.compilation.hasAccumulators) {
    AccumulatorValues.of(transformation).allow(items, mode.accumulators);
  }
  settle(transformation, applyTemplates(context, out, items, mode, parameters));
}

function run(top: Package, options: TransformOptions): TransformResult {
  const transformation = new Transformation(top.compilation, top.space, options);
  const source = loadSource(transformation);
  const item = options.globalContextItem ?? source;
  transformation.globalContextItem = top.globalContextItem
    ? checkContextItem(item, top.globalContextItem)
    : item;
  for (const { name, element } of top.requiredParameters) {
    if (!options.parameters?.has(name.expanded)) {
      element.fail('XTDE0050', `The parameter $${name.lexical} is required, and was given no value.`);
    }
  }
  const declared = top.outputDefinitions.get('')!;
  const parameters = options.serialization ? overrideParameters(declared, options.serialization) : declared;
  const principal = new FinalResult(transformation, options.baseOutputUri ?? null, parameters);
  for (const variable of top.eagerVariables) variable.valueIn(transformation);
  start(top, transformation, source, principal.output);
  top.undeclaredParameters.warn(transformation);
  transformation.subsidiaries?.warnOfThoseLeft();
  const result = transformation.results.complete(principal.finish());
  return top.compilation.options.profile ? { ...result, profile: transformation.profiler.entries() } : result;
}

export function invoke(top: Package, options: TransformOptions): TransformResult {
  try {
    return run(top, options);
  } catch (error) {
    const isAboutStylesheet = error instanceof DiagnosticError && /^(XT|SE)/.test(error.code);
    throw isAboutStylesheet ? error.locate(top.principal?.location) : error;
  }
}
