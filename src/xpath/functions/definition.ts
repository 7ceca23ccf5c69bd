import type { DynamicContext, StaticContext } from '../context.js';
import type { Sequence } from '../values/items.js';

/**
 * A function for XPath, built in or added by an extension. The compiler converts each argument to its
 * declared type, so `implementation` gets, by occurrence indicator:
 *
 * - none: the item; `?`: the item or null; `*` or `+`: a read-only array.
 * - `xs:string` is always a JavaScript string, also for subtypes and URIs.
 * - `int` is an `xs:integer` as a plain number, for positions and counts (not with `*` or `+`).
 * - `sequence` is `item()*` as any `Sequence`, which saves making an array.
 *
 * Results follow the same rules, except that a `*` or `+` result may be any `Sequence`. The compiler
 * trusts the declared result type.
 */
export interface FunctionDefinition extends FunctionOptions {
  readonly uri: string;
  readonly local: string;
  /**
   * As in the specification, without names: `(xs:string?, xs:double, [xs:double]) as xs:string`.
   * Each parameter in square brackets may be left out, and then arrives as undefined. A final `...`
   * repeats the last parameter.
   */
  readonly signature: string;
  readonly implementation: Implementation;
}

export interface FunctionOptions {
  /** The implementation takes the dynamic and the static context before its arguments. */
  readonly contextual?: boolean;
  /** Although it is contextual, its result is the same in every transformation. */
  readonly selfContained?: boolean;
  /** What stands in for the last parameter when a call leaves it out: `.` or `string(.)`. */
  readonly lastDefaultsTo?: 'context-item' | 'context-string';
  /** Calls have effects or make new nodes, so they may not be merged or moved. */
  readonly impure?: boolean;
}

/** The last parameter defaults to the context item. */
export const OF_CONTEXT: FunctionOptions = { lastDefaultsTo: 'context-item' };

type Implementation = (...args: never[]) => Sequence;
type ContextualImplementation = (context: never, site: StaticContext, ...args: never[]) => Sequence;

/** Collects the functions of one namespace. */
export class FunctionSet {
  readonly definitions: FunctionDefinition[] = [];

  constructor(private readonly uri: string) {}

  /** `declaration` is the local name and then the signature: `upper-case(xs:string?) as xs:string`. */
  define(declaration: string, implementation: Implementation, options?: FunctionOptions): void {
    const open = declaration.indexOf('(');
    const local = declaration.slice(0, open);
    this.definitions.push({
      uri: this.uri,
      local,
      signature: declaration.slice(open),
      implementation,
      ...options,
    });
  }

  /** Defines a function whose implementation starts with a {@link DynamicContext} and a static context. */
  defineContextual(
    declaration: string,
    implementation: ContextualImplementation,
    options?: FunctionOptions,
  ): void {
    this.define(declaration, implementation, { ...options, contextual: true });
  }
}

export type { DynamicContext, StaticContext };
