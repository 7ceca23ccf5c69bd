import { arrangeDiagnostics, diagnosticsOf } from '../../diagnostics/collect.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { explainExhaustion } from '../../diagnostics/exhaustion.js';
import { Documents } from '../../documents/documents.js';
import { CONTENT_FORMATS } from '../../documents/formats/index.js';
import { findStylesheetInstruction } from '../../documents/stylesheet-instruction.js';
import { standardExtensions } from '../../extensions/standard.js';
import { ResourceError } from '../../resources/error.js';
import { HUGE_INPUT_LIMITS } from '../../resources/limits.js';
import { Resources } from '../../resources/resources.js';
import { locationUri } from '../../resources/uris.js';
import { buildTime } from '../../site/clock.js';
import { tuneForLargeStylesheet } from '../../site/run/v8-tuning.js';
import { childElements } from '../../tree/accessors.js';
import { Namespaces } from '../../tree/namespaces.js';
import type { XdmNode } from '../../tree/node.js';
import { parseExpandedName, qname } from '../../tree/qname.js';
import { evaluateXPath } from '../../xpath/evaluate.js';
import { UserError } from '../../xpath/user-error.js';
import { untypedAtomic, type Sequence } from '../../xpath/values/items.js';
import type { Parameters, Stylesheet } from '../../xslt/api.js';
import { compileStylesheet } from '../../xslt/compile.js';
import { profileTable } from '../profile.js';
import { Destination } from './destination.js';
import { EXIT } from './exit-codes.js';
import type { Param, TransformCommand } from './options.js';

/** What a job has to print. */
export type Printout = { message: string } | { diagnostics: Diagnostic[] } | { bytes: Uint8Array };

/** Plain data, since a job may be continued on another thread. */
export interface JobState {
  readonly command: TransformCommand;
  readonly standardInput: Uint8Array | undefined;
  /** By the file that was named after each. */
  readonly inputs: Map<string, string>;
  /** How many sources are done. */
  done: number;
  /** How many printouts have been made since then, which another attempt must not make again. */
  printed: number;
  status: number;
  /** Running out of stack is then an error, and no reason for another attempt. */
  hasLargeStack: boolean;
}

/** Ends a job that a thread with a larger stack may be able to finish. */
export class OutOfStack extends Error {}

/** Compiles a stylesheet and applies it to each source in turn. */
export class Job {
  private readonly command: TransformCommand;
  private readonly resources: Resources;
  private readonly documents: Documents;
  private readonly destination: Destination;
  private warnings: Diagnostic[] = [];
  private stylesheetUri: string;
  private namespaces = Namespaces.EMPTY;
  /** The exit code if the step in progress fails. */
  private failure = EXIT.failed;
  /** How many printouts this attempt has come to since the last source was done. */
  private printouts = 0;
  private isSilent = false;

  constructor(
    private readonly state: JobState,
    private readonly print: (printout: Printout) => void,
  ) {
    this.command = state.command;
    const { files, nonet, searchPaths, huge, maxParserDepth, xinclude, html, novalid } = state.command;
    const standardInputUri = locationUri('-');
    this.resources = new Resources({
      isOneOff: true,
      offline: nonet,
      searchPaths,
      resolver: (uri) => (uri === standardInputUri ? state.standardInput : undefined),
      limits: { ...(huge && HUGE_INPUT_LIMITS), ...(maxParserDepth && { elementDepth: maxParserDepth }) },
    });
    this.documents = new Documents({
      resources: this.resources,
      report: (warning) => void this.warnings.push(warning),
      formats: CONTENT_FORMATS,
      detectHtml: false,
      loadDtd: !novalid,
      xinclude,
      html,
    });
    this.destination = new Destination(state.command, state.inputs, (bytes) => print({ bytes }));
    this.stylesheetUri = locationUri(files[0]);
  }

  /** Leaves the exit code in the state. */
  run(): void {
    const { state } = this;
    const sources = this.findSources();
    // An earlier attempt that finished a source has printed all that compiling has to say.
    this.isSilent = state.done > 0;
    const stylesheet = this.attempt(() => this.compile());
    this.isSilent = false;
    for (; stylesheet && state.done < sources.length; state.done++) {
      this.attempt(() => this.apply(stylesheet, sources[state.done]));
      this.printouts = state.printed = 0;
    }
  }

  /** One file alone is a source if it names its own stylesheet, and else a stylesheet that needs none. */
  private findSources(): (string | null)[] {
    const { files, initialTemplate } = this.command;
    if (files.length > 1) return files.slice(1);
    if (initialTemplate !== undefined) return [null];
    const file = this.resources.tryRead(this.stylesheetUri, { local: true });
    if (file instanceof ResourceError) return [null];
    const instruction = findStylesheetInstruction(file.content, file.uri);
    if (!instruction) return [null];
    this.stylesheetUri = this.resources.resolve(instruction.href, file.uri);
    return files;
  }

  /** Runs one step and prints its problems. */
  private attempt<T>(step: () => T): T | undefined {
    const { state } = this;
    let result: T | undefined;
    let errors: Diagnostic[] = [];
    try {
      result = step();
    } catch (thrown) {
      const error = explainExhaustion(thrown);
      errors = diagnosticsOf(error);
      if (errors[0].code === 'stack-overflow' && !state.hasLargeStack) throw new OutOfStack();
      state.status = this.statusFor(error, errors[0]);
    }
    const warnings = this.warnings.map((found) =>
      this.command.strict ? { ...found, severity: 'error' as const } : found,
    );
    if (this.command.strict && warnings.length > 0) state.status ||= EXIT.failed;
    this.warnings = [];
    this.printOnce({ diagnostics: arrangeDiagnostics([...warnings, ...errors]) });
    return result;
  }

  private statusFor(error: unknown, { code }: Diagnostic): number {
    if (code === 'XTSE1570') return EXIT.unsupportedMethod;
    return error instanceof UserError && this.failure === EXIT.failed ? EXIT.terminated : this.failure;
  }

  private printOnce(printout: Printout): void {
    if (this.isSilent || ++this.printouts <= this.state.printed) return;
    this.state.printed = this.printouts;
    this.print(printout);
  }

  private timed<T>(what: string, failure: number, work: () => T): T {
    const start = process.uptime();
    this.failure = failure;
    const result = work();
    if (this.command.timing) {
      this.printOnce({ message: `${what} took ${Math.round(1000 * (process.uptime() - start))} ms` });
    }
    return result;
  }

  private compile(): Stylesheet {
    const { documents, command } = this;
    return this.timed(`Parsing stylesheet ${command.files[0]}`, EXIT.unparsableStylesheet, () => {
      const module = documents.load(this.stylesheetUri.replace(/#.*/, ''), { role: 'stylesheet' });
      this.namespaces = childElements(module)[0].namespaces.with('', '');
      this.failure = EXIT.badStylesheet;
      return compileStylesheet(this.stylesheetUri, {
        loader: documents,
        report: documents.report,
        extensions: standardExtensions,
        staticParameters: this.staticParameters(),
        packages: command.packages.map((path) => ({ uri: locationUri(path) })),
        documentMode: command.documentMode,
        profile: command.profile,
        onLarge: tuneForLargeStylesheet,
        ...(command.huge && { expressionDepth: Infinity, modules: Infinity }),
      });
    });
  }

  private apply(stylesheet: Stylesheet, file: string | null): void {
    const { documents, command, destination } = this;
    const { initialTemplate, initialMode, seed, maxDepth, huge } = command;
    const uri = file === null ? undefined : locationUri(file);
    const load = (): XdmNode => documents.load(uri!, { role: 'source', space: stylesheet.space });
    const source = file === null ? null : this.timed(`Parsing document ${file}`, EXIT.badDocument, load);
    const result = this.timed('Applying stylesheet', EXIT.failed, () =>
      stylesheet.transform({
        loader: documents,
        report: documents.report,
        onMessage: (message, _content, terminates) => {
          // The error that follows has the same text, and the place as well.
          if (!terminates) this.printOnce({ message });
        },
        source: uri,
        parameters: new Map(
          command.params.map((param) => [this.expand(param.name), this.valueOf(param, source)]),
        ),
        initialTemplate: initialTemplate && this.expand(initialTemplate),
        initialMode: initialMode && this.expand(initialMode),
        baseOutputUri: destination.baseUri,
        clock: buildTime,
        randomSeed: seed === undefined ? undefined : () => seed,
        environmentVariables: () => new Map(Object.entries(process.env as Record<string, string>)),
        limits: { depth: maxDepth, ...(huge && { tailCalls: Infinity, outputs: Infinity }) },
      }),
    );
    if (result.profile) this.printOnce({ message: profileTable(result.profile) });
    if (command.strict && this.warnings.length > 0) return;
    this.timed('Saving result', EXIT.unwritable, () => destination.deliver(result, file ?? command.files[0]));
  }

  /** Those parameters that need no source. */
  private staticParameters(): Parameters {
    const parameters = new Map<string, Sequence>();
    for (const param of this.command.params) {
      try {
        parameters.set(this.expand(param.name), this.valueOf(param, null));
      } catch (error) {
        // Either it needs the source, or it fails again with each transform and is reported there.
        if (!(error instanceof DiagnosticError)) throw error;
      }
    }
    return parameters;
  }

  /** A string is untyped, so that it converts to whatever type the parameter declares. */
  private valueOf({ name, value, isExpression }: Param, item: XdmNode | null): Sequence {
    if (!isExpression) return untypedAtomic(value);
    try {
      const environment = {
        document: (uri: string) => this.documents.load(this.documents.resolve(uri, null)),
      };
      return evaluateXPath(value, {
        item,
        namespaces: this.namespaces,
        baseUri: locationUri('./'),
        environment,
      });
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      throw error.amend({
        message: `In --param ${name}: ${error.message}`,
        remedy: 'The value of --param is an XPath expression. For plain text, use --stringparam.',
      });
    }
  }

  /** A prefix means what it does on the stylesheet's outermost element. */
  private expand(name: string): string {
    const [, prefix, local] = /^([^{}:]+):([^{}]+)$/.exec(name) ?? [];
    if (prefix === undefined) return parseExpandedName(name).expanded;
    const uri = this.namespaces.uriFor(prefix);
    if (uri !== undefined) return qname(local, uri).expanded;
    return fail('XPST0081', `The stylesheet does not declare the prefix of "${name}".`, {
      remedy: `Write the name as Q{uri}${local}.`,
    });
  }
}
