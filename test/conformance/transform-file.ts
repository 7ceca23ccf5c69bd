import { dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { standardExtensions } from '../../src/extensions/standard.js';
import { encodeOutput } from '../../src/serialize/encode.js';
import type { Parameters, ResultDocument } from '../../src/xslt/api.js';
import { compileStylesheet } from '../../src/xslt/compile.js';
import { offlineLoader } from './files.js';

export interface FileJob {
  /** A path. */
  readonly stylesheet: string;
  readonly source: string;
  /** The name of the principal result, beside the stylesheet. Nothing is written. */
  readonly output: string;
  readonly optimize: boolean;
  readonly parameters?: Parameters;
  readonly xinclude?: boolean;
}

export interface OutputFile extends ResultDocument {
  readonly bytes: Buffer;
}

export interface FileResults {
  /** By path from the stylesheet's folder. */
  readonly outputs: ReadonlyMap<string, OutputFile>;
  readonly messages: readonly string[];
}

/** Runs a stylesheet as the `transform` command does, but keeps the results in memory. */
export function transformFile(job: FileJob): FileResults {
  const folder = dirname(job.stylesheet);
  const common = { loader: offlineLoader(undefined, { xinclude: job.xinclude }), report: () => {} };
  const messages: string[] = [];
  const { principal, secondary } = compileStylesheet(pathToFileURL(job.stylesheet).href, {
    ...common,
    extensions: standardExtensions,
    optimize: job.optimize,
  }).transform({
    ...common,
    source: pathToFileURL(job.source).href,
    parameters: job.parameters,
    baseOutputUri: pathToFileURL(join(folder, job.output)).href,
    onMessage: (text) => messages.push(text),
  });
  const outputs = new Map<string, OutputFile>();
  for (const document of [principal, ...secondary]) {
    const bytes = Buffer.from(encodeOutput(document.text, document.parameters));
    const name = document === principal ? job.output : relative(folder, fileURLToPath(document.uri!));
    outputs.set(name, { ...document, bytes });
  }
  return { outputs, messages };
}
