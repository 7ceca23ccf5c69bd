/** One parser to fuzz. Each file in `targets/` has one as its default export. */
export interface FuzzTarget {
  /** Valid inputs, which are mutated. */
  readonly seeds: readonly string[];
  /** Pieces of the grammar to put into them. */
  readonly tokens: readonly string[];
  /** May return or throw a `DiagnosticError`. Anything else is a finding. */
  run(input: string): void;
}
