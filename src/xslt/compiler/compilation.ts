import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { qname, type QName } from '../../tree/qname.js';
import { call, type Code } from '../../xpath/compiler/code.js';
import { FunctionLibrary, definedFamily, type FunctionFamily } from '../../xpath/function-library.js';
import type { CompileOptions } from '../api.js';
import type { ExtensionDeclaration, ExtensionInstruction, LexicalFunction } from '../extension.js';
import { introspectionFunctions } from '../functions/introspection.js';
import { transformFunctions } from '../functions/transform.js';
import type { Context } from '../runtime/context.js';
import { Transformation } from '../runtime/transformation.js';

/** After this many errors, more of them would only bury the first. */
const ERROR_LIMIT = 50;

function byFingerprint<T extends { uri: string; local: string }>(entries: readonly T[]): Map<number, T> {
  return new Map(entries.map((entry) => [qname(entry.local, entry.uri).fingerprint, entry]));
}

/** What all the packages of one stylesheet share. */
export class Compilation {
  readonly instructions: ReadonlyMap<number, ExtensionInstruction>;
  readonly declarations: ReadonlyMap<number, ExtensionDeclaration>;
  readonly lexicalFunctions: ReadonlyMap<number, LexicalFunction>;
  /** The functions that need no package, which are those that static expressions may call. */
  readonly staticLibrary: FunctionLibrary;
  readonly optimize: boolean;
  /** XSLT 1.0 mode, which the principal module's version decides. */
  xslt10 = false;
  /** Whether the stylesheet uses or probes for Saxon 6's `saxon:output`. */
  knowsSaxonOutput = false;
  hasAccumulators = false;
  nextPrecedence = 0;
  nextRule = 0;
  globalCount = 0;
  private readonly errors: DiagnosticError[] = [];
  private staticRun: Transformation | null = null;

  constructor(readonly options: CompileOptions) {
    const extensions = options.extensions ?? [];
    this.optimize = options.optimize ?? true;
    this.instructions = byFingerprint(extensions.flatMap((extension) => extension.instructions ?? []));
    this.declarations = byFingerprint(extensions.flatMap((extension) => extension.declarations ?? []));
    this.lexicalFunctions = byFingerprint(
      extensions.flatMap((extension) => extension.lexicalFunctions ?? []),
    );
    const families: FunctionFamily[] = [
      ...extensions.flatMap((extension) => extension.functions ?? []).map(definedFamily),
      ...transformFunctions(options).map(definedFamily),
      ...introspectionFunctions(this, () => this.staticLibrary),
    ];
    this.staticLibrary = new FunctionLibrary(families);
  }

  /** Whether `exsl:document` writes at once, as in libxslt. */
  get immediateDocuments(): boolean {
    const { documentMode } = this.options;
    return documentMode ? documentMode === 'immediate' : this.knowsSaxonOutput;
  }

  get staticContext(): Context {
    const { loader, report } = this.options;
    return (this.staticRun ??= new Transformation(this, null, { loader, report })).detached;
  }

  knowsExtension({ fingerprint }: QName): boolean {
    return this.instructions.has(fingerprint) || this.declarations.has(fingerprint);
  }

  report(diagnostic: Diagnostic): void {
    this.options.report(diagnostic);
  }

  /**
   * Throws a static error that xsltproc and browsers raise only where it is reached. In XSLT 1.0 mode it is a
   * warning instead, and this returns the code that raises it.
   */
  postpone(error: DiagnosticError): Code {
    if (!this.xslt10) throw error;
    const { code, message, location, remedy } = error.diagnostic;
    this.report({ ...error.diagnostic, severity: 'warning' });
    return call(fail, code, message, { location, remedy });
  }

  /** Makes a check that xsltproc and browsers do not. In XSLT 1.0 mode its error is only a warning. */
  tolerate(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (!this.xslt10 || !(error instanceof DiagnosticError)) throw error;
      this.report({ ...error.diagnostic, severity: 'warning' });
    }
  }

  /** Does one piece of checking, and keeps its error so that the rest is checked too. */
  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      if (this.errors.length < ERROR_LIMIT && !this.errors.includes(error)) this.errors.push(error);
    }
  }

  /** Ends a phase. What follows could only add errors that are caused by these. */
  throwErrors(): void {
    const [first, ...others] = this.errors;
    if (!first) return;
    first.others = others.map((error) => error.diagnostic);
    throw first;
  }
}
