import type { Workspace } from './workspace.js';

export interface Settings {
  readonly workspace: Workspace;
  readonly runs: number;
  /** False times treepress alone. */
  readonly peers: boolean;
  /** Chooses among the warm cases. */
  readonly cases: RegExp;
  readonly edits: number;
}

/** A figure and the bound that it is meant to keep. */
export interface Target {
  readonly what: string;
  /** Undefined if the peer that it needs did not run. */
  readonly measured: number | undefined;
  readonly unit: string;
  readonly bound: { readonly least: number } | { readonly most: number };
}

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface Findings {
  readonly targets: readonly Target[];
  readonly tables: readonly Table[];
  readonly notes?: readonly string[];
}

/** Throws if a tool fails or the outputs disagree: a time for other work is no figure. */
export type Benchmark = (settings: Settings) => Findings | Promise<Findings>;
