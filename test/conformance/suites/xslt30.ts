import { existsSync } from 'node:fs';
import type { DocumentLoader } from '../../../src/documents/loader.js';
import { encodeOutput } from '../../../src/serialize/encode.js';
import { attributeValue, childElements } from '../../../src/tree/accessors.js';
import { XSLT_NS } from '../../../src/tree/namespace-uris.js';
import { stringValue, type XdmNode } from '../../../src/tree/node.js';
import { evaluateXPath } from '../../../src/xpath/evaluate.js';
import { firstOf, type Item, type Sequence } from '../../../src/xpath/values/items.js';
import type {
  Stylesheet,
  PackageSource,
  Parameters,
  ResultDocument,
  TransformOptions,
  TransformResult,
} from '../../../src/xslt/api.js';
import { compileStylesheet } from '../../../src/xslt/compile.js';
import { offlineLoader } from '../files.js';
import { notRun, type Settings, type Verdict } from '../model.js';
import { attempt } from '../verdicts.js';
import { judge, once, type Outcome } from '../w3c/assertions.js';
import { catalogSuite, child, children, isSet, nameIn, uriIn, type CatalogCase } from '../w3c/catalog.js';
import { unmet, XSLT_CLAIMS } from '../w3c/dependencies.js';
import {
  collectionAt,
  loaderFor,
  namespacesAt,
  registerCaseBlindCollation,
  resourcesOf,
} from '../w3c/environment.js';
import { serve } from '../worker.js';

/** A case's own dependency on a specification replaces that of its set. */
function dependenciesOf({ element, testSet }: CatalogCase): XdmNode[] {
  const all = [element, testSet].flatMap((owner) => children(owner, 'dependencies').flatMap(childElements));
  const spec = all.find(({ name }) => name.local === 'spec');
  const others = all.filter(({ name }) => name.local !== 'spec');
  return spec ? [spec, ...others] : others;
}

function level(testCase: CatalogCase): string {
  const spec = dependenciesOf(testCase).find(({ name }) => name.local === 'spec');
  return `${(spec && /XSLT\d0/.exec(attributeValue(spec, 'value')!)?.[0]) ?? 'XSLT10'}+`;
}

function unmetDependency(testCase: CatalogCase): string | undefined {
  return dependenciesOf(testCase)
    .map((dependency) => unmet(XSLT_CLAIMS, dependency.name.local, dependency))
    .find(Boolean);
}

/** Adds what the catalog says of collections and of the encodings of resources. */
function catalogLoader(environment: XdmNode | undefined, absent: string[]): DocumentLoader {
  const loader = loaderFor(environment);
  const resources = resourcesOf(environment);
  return {
    resolve: (reference, base) => loader.resolve(reference, base),
    load(uri, options) {
      // Cases of other sets borrow documents from the streaming sets, which a copy of the suite may lack.
      const streaming = /^file:.*\/tests\/strm\//.exec(uri)?.[0];
      if (streaming && !existsSync(new URL(streaming))) absent.push(uri);
      return loader.load(uri, options);
    },
    parse: (...args) => loader.parse(...args),
    loadText(uri, encoding) {
      const resource = resources.get(uri);
      return loader.loadText(uri, (resource && attributeValue(resource, 'encoding')) ?? encoding);
    },
    list(uri) {
      const collection = collectionAt(environment, uri || null);
      if (!collection) return loader.list(uri);
      return {
        uris: children(collection, 'source').map((source) => uriIn(source, 'file')!),
        onError: 'fail',
      };
    },
  };
}

/** The value of an element's `select` attribute. */
function selected(element: XdmNode, loader: DocumentLoader, item?: Item): Sequence {
  return evaluateXPath(attributeValue(element, 'select')!, {
    item,
    namespaces: namespacesAt(element),
    baseUri: element.tree.baseUri,
    environment: { document: (uri) => loader.load(uri), parseXml: loader.parse },
  });
}

function parametersOf(elements: readonly XdmNode[], loader: DocumentLoader): Parameters {
  return new Map(elements.map((element) => [nameIn(element)!, selected(element, loader)]));
}

function sourceOf(
  source: XdmNode | undefined,
  loader: DocumentLoader,
  { space }: Stylesheet,
): string | XdmNode | undefined {
  if (!source) return undefined;
  const content = child(source, 'content');
  const file = uriIn(source, 'file');
  if (isSet(source, 'xinclude')) {
    return offlineLoader(undefined, { xinclude: true }).load(file!, { role: 'source' });
  }
  // The engine strips a node that it is given, but only the parser knows the DTD.
  const rules = space && { ...space, strips: undefined };
  const given = content ? loader.parse(stringValue(content), source.tree.baseUri, false, rules) : file;
  if (attributeValue(source, 'select') === undefined) return given;
  return firstOf(selected(source, loader, typeof given === 'string' ? loader.load(given) : given)) as XdmNode;
}

/** The stylesheet that a source names in its first `xml-stylesheet` instruction. */
function associatedStylesheet(source: XdmNode, loader: DocumentLoader): string {
  const uri = uriIn(source, 'file')!;
  const instruction = evaluateXPath(
    "string(processing-instruction('xml-stylesheet')[contains(., 'xsl') or contains(., '/xml')][1])",
    {
      item: loader.load(uri),
    },
  );
  return loader.resolve(/href\s*=\s*["']([^"']*)/.exec(instruction as string)![1], uri);
}

function entryPoint(test: XdmNode, loader: DocumentLoader): Partial<TransformOptions> {
  const [template, mode, call] = ['template', 'mode', 'function'].map((kind) =>
    child(test, `initial-${kind}`),
  );
  const parameters = children(template ?? mode, 'param');
  const modeName = mode && attributeValue(mode, 'name');
  const args = children(call, 'param').map((parameter) => selected(parameter, loader));
  return {
    initialTemplate: template && (nameIn(template) ?? `Q{${XSLT_NS}}initial-template`),
    initialMode: modeName?.startsWith('#') ? modeName : mode && nameIn(mode),
    initialMatchSelection: mode && attributeValue(mode, 'select') ? selected(mode, loader) : undefined,
    initialFunction: call && { name: nameIn(call)!, args },
    templateParameters: parametersOf(
      parameters.filter((each) => !isSet(each, 'tunnel')),
      loader,
    ),
    tunnelParameters: parametersOf(
      parameters.filter((each) => isSet(each, 'tunnel')),
      loader,
    ),
  };
}

function baseOutputUri(output: XdmNode | undefined, { element }: CatalogCase): string | undefined {
  const file = output && attributeValue(output, 'file');
  if (file === '#absent') return undefined;
  return new URL(file ?? `results/${attributeValue(element, 'name')}.xml`, element.tree.baseUri!).href;
}

/** The text, with the byte-order mark that its bytes have in UTF-8. */
function charactersOf({ text, parameters }: ResultDocument): string {
  const start = Buffer.from(encodeOutput('', parameters)).toString();
  return start === '\uFEFF' ? start + text : text;
}

function messageOutcome(text: string, content: XdmNode | undefined): Outcome {
  return { value: () => content ?? text, serialized: () => text, normalizesSpace: true };
}

function run(testCase: CatalogCase, { optimize }: Settings): Verdict {
  const { element, environment, assertion } = testCase;
  const test = child(element, 'test')!;
  const inherited = (local: string) => [...children(test, local), ...children(environment, local)];
  const absent: string[] = [];
  const loader = catalogLoader(environment, absent);
  const source = children(environment, 'source').find((each) => attributeValue(each, 'role') === '.');
  const [output] = inherited('output');
  const isSecondary = (module: XdmNode) => attributeValue(module, 'role') === 'secondary';
  const principal = [...inherited('stylesheet'), ...inherited('package')].find((each) => !isSecondary(each));
  const packages = inherited('package')
    .filter(isSecondary)
    // A package answers to what the catalog says of it, and to its own name and version.
    .flatMap((each): PackageSource[] => [
      {
        uri: uriIn(each, 'file')!,
        name: attributeValue(each, 'uri') ?? attributeValue(each, 'name'),
        version: attributeValue(each, 'package-version'),
      },
      { uri: uriIn(each, 'file')! },
    ]);
  const parameters = (isStatic: boolean) =>
    parametersOf(
      inherited('param')
        .filter((each) => isSet(each, 'static') === isStatic)
        .reverse(),
      loader,
    );

  let warnings = 0;
  let messages: Outcome[] = [];
  const report = () => void warnings++;
  const uri = principal ? uriIn(principal, 'file')! : associatedStylesheet(source!, loader);
  const stylesheet = once(() =>
    compileStylesheet(uri, { loader, report, packages, optimize, staticParameters: parameters(true) }),
  );
  const input = once(() => sourceOf(source, loader, stylesheet()));
  const options: TransformOptions = {
    loader,
    report,
    onMessage: (text, content) => messages.push(messageOutcome(text, content)),
    parameters: parameters(false),
    baseOutputUri: baseOutputUri(output, testCase),
    ...entryPoint(test, loader),
  };
  const expectsError = [assertion, ...childElements(assertion)].some(({ name }) => name.local === 'error');
  const transform = (
    delivery: TransformOptions['delivery'],
    serialization?: TransformOptions['serialization'],
  ) =>
    once(() => {
      messages = [];
      return stylesheet().transform({ ...options, source: input(), delivery, serialization });
    });
  const values =
    output && attributeValue(output, 'tree') === 'no'
      ? transform('raw')
      : transform('document', expectsError ? undefined : { buildTree: true });
  const texts = transform('serialized');
  const outcomeOf = (pick: (result: TransformResult) => ResultDocument): Outcome => ({
    value: () => pick(values()).value,
    serialized: () => charactersOf(pick(texts())),
    serializes: isSet(output, 'serialize'),
    normalizesSpace: true,
    variable: output && attributeValue(output, 'result-var'),
  });
  const verdict = judge(assertion, {
    ...outcomeOf((result) => result.principal),
    messages() {
      // A terminating message is still a message.
      attempt(values);
      return messages;
    },
    warnings() {
      values();
      return warnings;
    },
    resultDocument(href) {
      const wanted = new URL(href, options.baseOutputUri).href;
      const find = (result: TransformResult) => result.secondary.find((document) => document.uri === wanted)!;
      return find((isSet(output, 'serialize') ? texts : values)()) && outcomeOf(find);
    },
  });
  return absent.length > 0 ? notRun('a file is absent from the suite') : verdict;
}

registerCaseBlindCollation('http://www.w3.org/xslts/collation/caseblind');
serve((settings) =>
  catalogSuite(settings, { level, unmetDependency, run: (testCase) => run(testCase, settings) }),
);
