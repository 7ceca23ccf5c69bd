import { DiagnosticError, fail } from '../../../src/diagnostics/error.js';
import { ResourceError } from '../../../src/resources/error.js';
import { attributesOf, attributeValue, childElements } from '../../../src/tree/accessors.js';
import { stringValue, type XdmNode } from '../../../src/tree/node.js';
import type { DecimalFormat, Environment } from '../../../src/xpath/context.js';
import { evaluateXPath, type XPathOptions } from '../../../src/xpath/evaluate.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../../src/xpath/format/number.js';
import { itemsOf, type Sequence } from '../../../src/xpath/values/items.js';
import { transformFunctions } from '../../../src/xslt/functions/transform.js';
import { readText } from '../files.js';
import type { Settings, Verdict } from '../model.js';
import { attempt } from '../verdicts.js';
import { judge, once } from '../w3c/assertions.js';
import {
  catalogSuite,
  child,
  children,
  isSet,
  nameIn,
  pathIn,
  uriIn,
  type CatalogCase,
} from '../w3c/catalog.js';
import { unmet, XPATH_CLAIMS } from '../w3c/dependencies.js';
import {
  collectionAt,
  loaderFor,
  registerCaseBlindCollation,
  resourcesOf,
  STANDARD_NAMESPACES,
} from '../w3c/environment.js';
import { serve } from '../worker.js';

function unmetDependency({ element, testSet, environment }: CatalogCase): string | undefined {
  const own = children(element, 'dependency');
  const isSpec = (dependency: XdmNode) => attributeValue(dependency, 'type') === 'spec';
  const inherited = children(testSet, 'dependency').filter((each) => !(isSpec(each) && own.some(isSpec)));
  const reasons = [...own, ...inherited]
    .sort((a, b) => Number(isSpec(b)) - Number(isSpec(a)))
    .map((dependency) => unmet(XPATH_CLAIMS, attributeValue(dependency, 'type')!, dependency));
  if (child(element, 'module')) reasons.push('needs an XQuery module');
  if (children(environment, 'source').some((source) => attributeValue(source, 'validation') === 'strict')) {
    reasons.push('needs a source validated against a schema');
  }
  return reasons.find(Boolean);
}

/** Gives a failure of the loader the code that the function library expects of its environment. */
function withCode<T>(code: string | ((error: DiagnosticError) => string), work: () => T): T {
  const result = attempt(work);
  if (!(result instanceof DiagnosticError)) return result;
  return fail(typeof code === 'string' ? code : code(result), result.message);
}

/** The documents, texts and collections that the catalog makes available. */
function availableResources(environment: XdmNode | undefined): Partial<Environment> {
  const loader = loaderFor(environment);
  const resources = resourcesOf(environment);
  const document = (uri: string) => withCode('FODC0002', () => loader.load(uri));
  const listed = (uri: string | null) =>
    uri === null
      ? fail('FODC0002', 'There is no default collection.')
      : withCode('FODC0002', () => loader.list(uri).uris);
  const memberUri = (member: XdmNode) => uriIn(member, 'uri') ?? uriIn(member, 'file')!;
  return {
    document,
    unparsedText: (uri, encoding) => {
      const resource = resources.get(uri);
      const external = resource && attributeValue(resource, 'encoding');
      return withCode(
        (error) => (error instanceof ResourceError ? 'FOUT1170' : error.code),
        () => loader.loadText(uri, external ?? encoding),
      );
    },
    collection: (uri) => {
      const collection = collectionAt(environment, uri);
      if (!collection) return listed(uri).map(document);
      return childElements(collection).flatMap((member) =>
        member.name.local === 'query'
          ? itemsOf(evaluateXPath(stringValue(member)))
          : document(memberUri(member)),
      );
    },
    uriCollection: (uri) => {
      const collection = collectionAt(environment, uri);
      return collection ? childElements(collection).map(memberUri) : listed(uri);
    },
    parseXml: (text, baseUri, fragment) => withCode('FODC0006', () => loader.parse(text, baseUri, fragment)),
    environmentVariables: () => new Map(Object.entries({ QTTEST: '42', QTTEST2: 'other', QTTESTEMPTY: '' })),
  };
}

function decimalFormatsOf(environment: XdmNode | undefined): Map<string, DecimalFormat> {
  return new Map(
    children(environment, 'decimal-format').map((element) => {
      const properties = attributesOf(element).map(({ name, value }) => [name.local, value]);
      return [nameIn(element) ?? '', { ...DEFAULT_DECIMAL_FORMAT, ...Object.fromEntries(properties) }];
    }),
  );
}

function staticOptions({ element, testSet, environment }: CatalogCase): XPathOptions {
  const base = child(environment, 'static-base-uri');
  const baseUri = base ? attributeValue(base, 'uri')! : testSet.tree.baseUri;
  const namespaces = children(environment, 'namespace').reduce(
    (outer, binding) => outer.with(attributeValue(binding, 'prefix')!, attributeValue(binding, 'uri')!),
    STANDARD_NAMESPACES,
  );
  const collation = children(environment, 'collation').find((each) => isSet(each, 'default'));
  const compatible = children(element, 'dependency').some(
    (each) =>
      attributeValue(each, 'value') === 'xpath-1.0-compatibility' &&
      attributeValue(each, 'satisfied') !== 'false',
  );
  return {
    baseUri: baseUri === '#UNDEFINED' ? null : baseUri,
    namespaces: namespaces.with('', ''),
    defaultElementNamespace: namespaces.defaultUri,
    defaultCollation: collation && attributeValue(collation, 'uri'),
    decimalFormats: decimalFormatsOf(environment),
    compatible,
  };
}

function run(testCase: CatalogCase, { optimize }: Settings): Verdict {
  const { element, environment, assertion } = testCase;
  const resources = availableResources(environment);
  const functions = transformFunctions({ loader: loaderFor(environment), report: () => {}, optimize });
  const options = { ...staticOptions(testCase), environment: resources, functions, optimize };
  const variables = new Map<string, Sequence>();
  let item: XdmNode | undefined;
  for (const source of children(environment, 'source')) {
    const role = attributeValue(source, 'role');
    if (!role) continue;
    const document = resources.document!(uriIn(source, 'uri') ?? uriIn(source, 'file')!);
    if (role === '.') item = document;
    else variables.set(role.slice(1), document);
  }
  for (const parameter of children(environment, 'param')) {
    variables.set(nameIn(parameter)!, evaluateXPath(attributeValue(parameter, 'select')!, options));
  }
  const test = child(element, 'test')!;
  const expression = pathIn(test) ? readText(pathIn(test)!) : stringValue(test);
  const value = once(() => evaluateXPath(expression, { ...options, variables, item }));
  const serialized = () =>
    evaluateXPath('serialize($result)', { variables: new Map([['result', value()]]) }) as string;
  const verdict = judge(assertion, { value, serialized, namespaces: options.namespaces });
  return verdict.status === 'pass'
    ? verdict
    : { ...verdict, details: [expression.trim(), verdict.details].join('\n') };
}

registerCaseBlindCollation('http://www.w3.org/2010/09/qt-fots-catalog/collation/caseblind');
serve((settings) => catalogSuite(settings, { unmetDependency, run: (testCase) => run(testCase, settings) }));
