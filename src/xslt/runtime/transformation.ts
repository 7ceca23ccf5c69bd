import { warning, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { fail, withCode } from '../../diagnostics/error.js';
import type { DocumentLoader, SpaceRules } from '../../documents/loader.js';
import type { XdmNode } from '../../tree/node.js';
import type { Environment, StaticContext } from '../../xpath/context.js';
import { NodeIds } from '../../xpath/node-ids.js';
import type { Item, Sequence } from '../../xpath/values/items.js';
import type { TransformOptions } from '../api.js';
import type { Compilation } from '../compiler/compilation.js';
import type { Package } from '../packages/package.js';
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
  /** Those of the top-level package. */
  readonly sources: Sources;
  /** Those of the library packages that have other whitespace rules, by the key of their rules. */
  private readonly librarySources = new Map<string | undefined, Sources>();
  /** What the relative results of `unparsed-entity-uri()` stand for, so that `document()` can read them. */
  readonly entityUris = new Map<string, string>();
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

  /** A package reads documents under its own whitespace rules: XSLT 3.0, section 4.4.2. */
  sourcesAt(site: StaticContext): Sources {
    const space = site.package ? (site.package as Package).space : this.space;
    if (space?.key === this.space?.key) return this.sources;
    let sources = this.librarySources.get(space?.key);
    if (!sources) {
      this.librarySources.set(space?.key, (sources = new Sources(this.loader, space, this.report)));
    }
    return sources;
  }

  hasRead(uri: string): boolean {
    return [this.sources, ...this.librarySources.values()].some((sources) => sources.hasRead(uri));
  }

  document(uri: string, site: StaticContext): XdmNode {
    return this.sourcesAt(site).document(uri);
  }

  unparsedText(uri: string, encoding: string | null): string {
    return this.sources.text(uri, encoding);
  }

  collection(uri: string | null, site: StaticContext): readonly Item[] {
    return this.sourcesAt(site).collection(uri);
  }

  uriCollection(uri: string | null): readonly string[] {
    return this.sources.listing(uri).uris;
  }

  parseXml(text: string, baseUri: string | null, fragment: boolean): XdmNode {
    return withCode('FODC0006', () => this.loader.parse(text, baseUri, fragment));
  }
}
