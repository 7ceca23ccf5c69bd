import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** The options of `treepress build`. Paths are relative to the current folder. */
export interface BuildOptions {
  /** The project: the folder of `site.config.ts`, or a web root. Default: the current folder. */
  readonly dir?: string;
  readonly out?: string;
  readonly url?: string;
  /** Warnings are errors. */
  readonly strict?: boolean;
  /** Remote reads use the cache alone. */
  readonly offline?: boolean;
  /** The most threads that transform at once. */
  readonly jobs?: number;
  /** False runs every transform again. */
  readonly cache?: boolean;
  readonly drafts?: boolean;
  readonly forwardXml?: boolean;
  readonly documentMode?: 'deferred' | 'immediate';
  /** These add to `allow` in the config. */
  readonly allowRead?: readonly string[];
  readonly allowHosts?: readonly string[];
  readonly allowEnv?: readonly string[];
  /** Takes the text of `xsl:message`, from the transforms that run. */
  readonly onMessage?: (text: string) => void;
  /** Called when it is known that transforms must run, and as they finish. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface BuildResult {
  /** No diagnostic is an error. */
  readonly ok: boolean;
  /** Page transforms that ran, and that did not need to. */
  readonly ran: number;
  readonly reused: number;
  /** Sorted paths in the output folder. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}
