/** `res:document`: `document()` with failures as values, and with attempts. */
import { DiagnosticError } from '../../diagnostics/error.js';
import type { DocumentLoader, SpaceRules } from '../../documents/loader.js';
import { selectFragment } from '../../documents/xpointer.js';
import { ResourceError } from '../../resources/error.js';
import { baseUriOf } from '../../tree/accessors.js';
import { trimSpace } from '../../tree/characters.js';
import { ATTRIBUTE, NAMESPACE, XdmNode } from '../../tree/node.js';
import { isAbsoluteUri } from '../../tree/uri.js';
import { FunctionSet, type DynamicContext, type StaticContext } from '../../xpath/functions/definition.js';
import { union } from '../../xpath/runtime/paths.js';
import { itemToString } from '../../xpath/values/atomize.js';
import type { Item } from '../../xpath/values/items.js';
import { transformationOf } from '../transformation.js';
import { errorElement, successElement, type Failure, type Request } from './results.js';

function caught<T>(work: () => T): T | DiagnosticError {
  try {
    return work();
  } catch (error) {
    if (error instanceof DiagnosticError) return error;
    throw error;
  }
}

function failureOf(error: DiagnosticError, uri: string): Failure {
  // A located failure to read is that of an entity or an inclusion, inside a document that was retrieved.
  if (!(error instanceof ResourceError) || (error.diagnostic.location && error.category !== 'policy')) {
    const { location, message } = error.diagnostic;
    const place = location?.line ? `Line ${location.line}, column ${location.column}: ` : '';
    return { category: 'XML', message: place + message };
  }
  const { category, status, statusText, message } = error;
  if (category !== 'protocol') return { category, message };
  return {
    category,
    item: uri.slice(0, uri.indexOf(':')),
    code: status?.toString(),
    message: statusText || message,
  };
}

/** What one transformation has asked for, under one set of whitespace rules. */
class Retrievals {
  /** By URI without its fragment, then by attempt. */
  private readonly documents = new Map<string, Map<number, XdmNode | DiagnosticError>>();
  private readonly results = new Map<string, XdmNode>();

  constructor(
    private readonly loader: DocumentLoader,
    private readonly space: SpaceRules | null,
  ) {}

  resultFor(reference: string, base: string | null, attempt: number): XdmNode {
    const resolved = caught(() => this.loader.resolve(reference, base));
    const request = { uri: typeof resolved === 'string' ? resolved : reference, attempt };
    const key = `${attempt} ${request.uri}`;
    let result = this.results.get(key);
    if (!result) this.results.set(key, (result = this.createResult(request)));
    return result;
  }

  private createResult(request: Request): XdmNode {
    if (!isAbsoluteUri(request.uri)) {
      const message = `Cannot resolve "${request.uri}": there is no base URI that it can be relative to.`;
      return errorElement(request, { category: 'relative-reference', message });
    }
    const [, uri, fragment] = /^([^#]*)#?(.*)$/s.exec(request.uri)!;
    const document = this.retrieve(uri, request.attempt);
    if (document instanceof DiagnosticError) return errorElement(request, failureOf(document, uri));
    const nodes = caught(() => selectFragment(document, fragment));
    const badFragment = (message: string): XdmNode =>
      errorElement(request, { category: 'fragment', message });
    if (nodes instanceof DiagnosticError) return badFragment(nodes.message);
    if (nodes.length === 0) return badFragment(`"#${fragment}" identifies nothing.`);
    if (nodes.some(({ kind }) => kind === ATTRIBUTE || kind === NAMESPACE)) {
      return badFragment(`"#${fragment}" identifies an attribute or a namespace, which cannot be a child.`);
    }
    return successElement(request, nodes);
  }

  /** Caches serve only a first attempt that no other has come before. */
  private retrieve(uri: string, attempt: number): XdmNode | DiagnosticError {
    const attempts = this.documents.get(uri) ?? new Map<number, XdmNode | DiagnosticError>();
    this.documents.set(uri, attempts);
    if (!attempts.has(attempt)) {
      const { loader, space } = this;
      const fresh = attempt !== 1 || attempts.size > 0;
      attempts.set(
        attempt,
        caught(() => loader.load(uri, { space, fresh })),
      );
    }
    return attempts.get(attempt)!;
  }
}

function resDocument(
  context: DynamicContext,
  site: StaticContext,
  references: readonly Item[],
  baseNodes?: readonly XdmNode[],
  attempt = 1,
): readonly XdmNode[] {
  const transformation = transformationOf(context);
  const sources = transformation.sourcesAt(site);
  const retrievals = transformation.state(
    sources,
    () => new Retrievals(transformation.loader, sources.space),
  );
  const baseOf = (reference: Item): string | null => {
    if (baseNodes) return baseNodes.length > 0 ? baseUriOf(union([baseNodes])[0]) : null;
    return reference instanceof XdmNode ? baseUriOf(reference) : site.baseUri;
  };
  return union([
    references.map((item) => retrievals.resultFor(trimSpace(itemToString(item)), baseOf(item), attempt)),
  ]);
}

export const resourceFunctions = new FunctionSet('http://exslt.org/resource');
resourceFunctions.defineContextual('document(item()*, [node()*], [xs:double]) as element()*', resDocument);
