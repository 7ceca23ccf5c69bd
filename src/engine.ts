/** `treepress/xslt`: the engine on its own. It is synchronous, and writes no files. */
import { diagnosticsOf } from './diagnostics/collect.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { DiagnosticError, fail } from './diagnostics/error.js';
import { explainExhaustion } from './diagnostics/exhaustion.js';
import { displayLocation } from './diagnostics/location.js';
import { Documents } from './documents/documents.js';
import { standardExtensions } from './extensions/standard.js';
import { userExtension } from './extensions/user-functions.js';
import { Resources } from './resources/resources.js';
import { folderUri, locationUri } from './resources/uris.js';
import { encodeOutput } from './serialize/encode.js';
import { buildTime } from './site/clock.js';
import type { Config, Params, SiteLimits } from './site/config/config.js';
import { parametersOf } from './site/params.js';
import { parseExpandedName } from './tree/qname.js';
import type { ResultDocument } from './xslt/api.js';
import { compileStylesheet } from './xslt/compile.js';

export type { Diagnostic, Location } from './diagnostics/diagnostic.js';

/** A path or a URI to read, or the content itself with the path or URI that its references start from. */
export type Input = string | URL | { readonly content: string | Uint8Array; readonly uri?: string | URL };

export interface CompileOptions {
  /** Asked first for every URI that is read. Undefined leaves the read to the engine. */
  readonly resolver?: (uri: string) => string | Uint8Array | undefined;
  /** Functions for XPath, by namespace URI and then local name. */
  readonly functions?: Config['functions'];
  readonly staticParams?: Params;
  /** Paths or URIs, in place of the system's XML catalogs. */
  readonly catalogs?: readonly string[];
  /** The paths or URIs of the library packages that `xsl:use-package` can find. */
  readonly packages?: readonly string[];
  readonly xinclude?: boolean;
  readonly documentMode?: Config['documentMode'];
  /** As in a site's config. Time and memory are those of the caller's thread, and not ours to limit. */
  readonly limits?: Partial<Omit<SiteLimits, 'time' | 'memory'>>;
  /** Takes the warnings of the compilation and of every transform. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

export interface TransformOptions {
  readonly source?: Input;
  readonly params?: Params;
  /** A name, which may be `Q{uri}local`. */
  readonly initialTemplate?: string;
  readonly initialMode?: string;
  /** The path or URI of the principal result, against which others resolve. Default: the current folder. */
  readonly outputUri?: string | URL;
  /** Takes every result document that is not an empty principal one, once the transform has succeeded. */
  readonly sink?: (output: Output) => void;
  readonly onMessage?: (text: string) => void;
}

export interface Output {
  readonly uri: string;
  readonly text: string;
  /** The text in the encoding that the stylesheet chose. */
  readonly bytes: Uint8Array;
}

export interface Stylesheet {
  /** Gives the text of the principal result. */
  transform(options?: TransformOptions): string;
}

/** What `compile` and `transform` throw for a fault in a stylesheet or a document. */
export class XsltError extends Error {
  override readonly name = 'XsltError';
  /** That of the first diagnostic. */
  readonly code: string;

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    const [{ code, message, location }] = diagnostics;
    super(`${location ? `${displayLocation(location, process.cwd())}: ` : ''}${code}: ${message}`);
    this.code = code;
  }
}

/** The reads of one stylesheet, with the content that the caller gave directly. */
class Session {
  readonly documents: Documents;
  private readonly resources: Resources;
  private readonly given = new Map<string, string | Uint8Array>();

  constructor({ resolver, catalogs, xinclude, limits, onWarning }: CompileOptions) {
    this.resources = new Resources({ resolver: (uri) => this.given.get(uri) ?? resolver?.(uri), limits });
    const report = (warning: Diagnostic): void => onWarning?.(warning);
    this.documents = new Documents({ resources: this.resources, report, catalogs, xinclude });
  }

  uriOf(input: Input, defaultName: string): string {
    if (typeof input === 'string' || input instanceof URL) return locationUri(String(input));
    const uri = locationUri(String(input.uri ?? defaultName));
    this.given.set(uri, input.content);
    return uri;
  }

  /** Cached documents are checked again in each run. Content given in it is forgotten unless it `keepsInput`. */
  run<T>(work: () => T, keepsInput: boolean): T {
    const before = [...this.given];
    this.resources.revalidate();
    try {
      return work();
    } catch (thrown) {
      const error = explainExhaustion(thrown);
      throw error instanceof DiagnosticError ? new XsltError(diagnosticsOf(error)) : error;
    } finally {
      if (!keepsInput) this.given.clear();
      for (const [uri, content] of before) this.given.set(uri, content);
    }
  }
}

function outputOf({ uri, text, parameters }: ResultDocument): Output {
  return { uri: uri!, text, bytes: encodeOutput(text, parameters) };
}

/** Compiles a stylesheet once, for any number of transforms. */
export function compile(input: Input, options: CompileOptions = {}): Stylesheet {
  const session = new Session(options);
  const { documents: loader } = session;
  const { report } = loader;
  const compiled = session.run(
    () =>
      compileStylesheet(session.uriOf(input, '(stylesheet)'), {
        loader,
        report,
        extensions: [...standardExtensions, userExtension(options.functions ?? {})],
        staticParameters: parametersOf(options.staticParams ?? {}),
        packages: options.packages?.map((path) => ({ uri: locationUri(path) })),
        documentMode: options.documentMode,
        expressionDepth: options.limits?.expressionDepth,
        modules: options.limits?.modules,
      }),
    true,
  );

  function transform(given: TransformOptions): string {
    const { source, params = {}, initialTemplate, initialMode, outputUri, sink, onMessage } = given;
    const { principal, secondary } = compiled.transform({
      loader,
      report,
      onMessage: (text) => onMessage?.(text),
      source: source === undefined ? undefined : session.uriOf(source, '(source)'),
      parameters: parametersOf(params),
      initialTemplate: initialTemplate && parseExpandedName(initialTemplate).expanded,
      initialMode: initialMode && parseExpandedName(initialMode).expanded,
      baseOutputUri: outputUri === undefined ? folderUri('.') : locationUri(String(outputUri)),
      clock: buildTime,
      limits: options.limits,
    });
    if (!sink && secondary.length > 0) {
      fail('no-sink', `The stylesheet wrote "${secondary[0].uri}", and there is no "sink" to take it.`, {
        location: secondary[0].origin,
      });
    }
    for (const document of principal.empty ? secondary : [principal, ...secondary]) {
      sink?.(outputOf(document));
    }
    return principal.text;
  }

  return { transform: (given = {}) => session.run(() => transform(given), false) };
}
