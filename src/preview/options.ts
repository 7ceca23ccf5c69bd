import type { BuildOptions, BuildResult } from '../site/options.js';

export interface ServerOptions {
  /** By default 4400, or the next that is free. With 0 the system chooses. */
  readonly port?: number;
  /** The address to listen on; loopback by default. */
  readonly host?: string;
  /** Names to answer to, besides localhost and addresses. `.example.org` takes in its subdomains. */
  readonly acceptHosts?: readonly string[];
}

/** The options of `treepress dev`. */
export interface DevOptions extends BuildOptions, ServerOptions {
  /** Called after each build, with the time that it took. */
  readonly onBuild?: (result: BuildResult, milliseconds: number) => void;
}

export interface DevServer {
  /** Where the site is served, with its base path. */
  readonly url: string;
  close(): Promise<void>;
}
