import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import type { DocumentLoader, SpaceRules } from '../../documents/loader.js';
import type { XdmNode } from '../../tree/node.js';
import type { Environment } from '../../xpath/context.js';
import { NodeIds } from '../../xpath/node-ids.js';
import type { Item, Sequence } from '../../xpath/values/items.js';
import type { TransformOptions } from '../api.js';
import type { Compilation } from '../compiler/compilation.js';
import type { StyleElement } from '../syntax/style-element.js';
import { Context } from './context.js';
import { Profiler } from './profiler.js';
import { Results } from './results.js';
import { Sources } from './sources.js';
import type { Subsidiaries } from './subsidiaries.js';

const DEFAULT_LIMITS = { depth: 100_000, tailCalls: 10_000_000, outputs: 200_000 };

/** A warning in a loop would otherwise bury all others. */
const WARNING_LIMIT = 200;

/** All the state of one run of a stylesheet. */
export class Transformation implements Environment {
  /** Templates and functions running now. */
  depth = 0;
  readonly depthLimit: number;
  readonly tailCallLimit: number;
  /** The last instruction that might give a warning. */
  running: StyleElement | null = null;
  /** The values of global variables, by index; undefined until first needed. */
  readonly globals: (Sequence | undefined)[];
  globalContextItem: Item | null = null;
  /** The context of functions, patterns and global variables. */
  readonly detached: Context;
  readonly implicitTimezone: number;
  readonly loader: DocumentLoader;
  readonly host: unknown;
  readonly sources: Sources;
  readonly results: Results;
  /** Null until an `exsl:document` runs outside a final result. */
  subsidiaries: Subsidiaries | null = null;
  readonly profiler = new Profiler();
  /** Errors in global variables, which `xsl:try` must not catch. */
  readonly uncatchable = new Set<unknown>();
  private readonly states = new Map<object, unknown>();
  private readonly ids = new NodeIds();
  private readonly warned = new Set<string>();
  private time: number | undefined;
  private seed: number | undefined;

  constructor(
    readonly compilation: Compilation,
    readonly space: SpaceRules | null,
    readonly options: TransformOptions,
  ) {
    const { limits } = options;
    this.depthLimit = limits?.depth ?? DEFAULT_LIMITS.depth;
    this.tailCallLimit = limits?.tailCalls ?? DEFAULT_LIMITS.tailCalls;
    this.globals = new Array<undefined>(compilation.globalCount).fill(undefined);
    this.detached = new Context(this, null, null, null, {});
    this.implicitTimezone = options.implicitTimezone ?? 0;
    this.loader = options.loader;
    this.host = options.host;
    this.sources = new Sources(options.loader, space, this.report);
    this.results = new Results(this, limits?.outputs ?? DEFAULT_LIMITS.outputs);
  }

  /** The URI of the innermost result document still being written, also inside variables and functions. */
  get runningOutputUri(): string | null {
    return this.results.runningUri;
  }

  /** What some part of the engine or an extension keeps for the length of this transformation. */
  state<T>(key: object, create: () => T): T {
    let state = this.states.get(key) as T | undefined;
    if (state === undefined) this.states.set(key, (state = create()));
    return state;
  }

  // V8 puts a function literal that is assigned to a property in the old generation, where it would keep this
  // object and all its trees alive until the next full collection.
  readonly report = this.reportOnce.bind(this);

  private reportOnce(diagnostic: Diagnostic): void {
    const location = diagnostic.location ?? this.running?.location;
    const key = `${location?.uri}:${location?.line}:${location?.column} ${diagnostic.message}`;
    if (this.warned.has(key) || this.warned.size >= WARNING_LIMIT) return;
    this.warned.add(key);
    this.options.report({ ...diagnostic, location });
  }

  /** An error that XSLT 1.0 lets a processor recover from. In that mode it is a warning. */
  recover(code: string, message: string, remedy?: string): void {
    if (!this.compilation.xslt10) fail(code, message, { remedy });
    this.report(warning(code, message, { remedy }));
  }

  message(text: string): void {
    this.options.onMessage?.(text);
  }

  now(): number {
    return (this.time ??= (this.options.clock ?? Date.now)());
  }

  randomSeed(): number {
    return (this.seed ??= this.options.randomSeed?.() ?? 0);
  }

  environmentVariables(): ReadonlyMap<string, string> {
    return this.options.environmentVariables?.() ?? new Map();
  }

  generateId(node: XdmNode): string {
    return this.ids.idOf(node);
  }

  document(uri: string): XdmNode {
    return this.sources.document(uri);
  }

  unparsedText(uri: string, encoding: string | null): string {
    return this.sources.text(uri, encoding);
  }

  collection(uri: string | null): readonly Item[] {
    return this.sources.collection(uri);
  }

  uriCollection(uri: string | null): readonly string[] {
    return this.sources.listing(uri).uris;
  }

  parseXml(text: string, baseUri: string | null, fragment: boolean): XdmNode {
    try {
      return this.loader.parse(text, baseUri, fragment);
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      throw error.amend({ code: 'FODC0006' });
    }
  }
}
