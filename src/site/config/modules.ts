import { readFileSync } from 'node:fs';
import Module, { createRequire, isBuiltin, SourceMap } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Tsx from 'tsx/cjs/api';
import { messageOf } from '../../diagnostics/collect.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { DiagnosticError } from '../../diagnostics/error.js';
import { hashOfFile } from '../../resources/files.js';

/**
 * The config and the modules that it imports, as tsx compiled them. It is plain data, kept between builds
 * and sent to threads, because loading tsx takes longer than most builds. Only code is kept, never a value:
 * a config may read the environment.
 */
export interface ConfigCode {
  /** The path of the config. */
  readonly entry: string;
  /** The hash of every file that was used or looked for, by path. Null if it could not be read. */
  readonly files: Record<string, string | null>;
  /** CommonJS, with the paths that its imports resolve to. */
  readonly modules: Record<string, { readonly code: string; readonly imports: Record<string, string> }>;
}

interface CompilingModule extends Module {
  _compile(code: string, path: string): void;
}

function isInPackage(path: string): boolean {
  return path.includes(`${sep}node_modules${sep}`);
}

/** Left to itself, tsx takes the `tsconfig.json` of the current folder, which need not be the project's. */
function registerTsx(entry: string): () => void {
  const { register } = createRequire(import.meta.url)('tsx/cjs/api') as typeof Tsx;
  if (process.env.TSX_TSCONFIG_PATH === undefined) {
    process.env.TSX_TSCONFIG_PATH = join(dirname(entry), 'tsconfig.json');
    try {
      return register();
    } catch {
      // There is none, or it extends one that is not installed. A config seldom needs it.
    } finally {
      delete process.env.TSX_TSCONFIG_PATH;
    }
  }
  return register();
}

/** Runs `work` while tsx resolves and compiles for `require`. */
function withTsx<T>(entry: string, work: () => T): T {
  const unregister = registerTsx(entry);
  try {
    return work();
  } finally {
    unregister();
  }
}

function compile(path: string, entry: string): string {
  let compiled = '';
  const receiver = new Module(path) as CompilingModule;
  receiver._compile = (code) => (compiled = code);
  withTsx(entry, () => createRequire(path).extensions['.ts']!(receiver, path));
  return compiled;
}

/** Evaluates the modules afresh, so that a config can be reloaded. What `code` lacks is added to it. */
class Evaluation {
  private readonly loaded = new Map<string, Module>();

  constructor(private readonly code: ConfigCode) {}

  load(path: string): unknown {
    const { files, modules } = this.code;
    if (this.loaded.has(path)) return this.loaded.get(path)!.exports;
    files[path] ??= hashOfFile(path);
    const module = new Module(path) as CompilingModule;
    this.loaded.set(path, module);
    if (path.endsWith('.json')) {
      module.exports = JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
    } else {
      modules[path] ??= { code: compile(path, this.code.entry), imports: {} };
      module.filename = path;
      module.require = (specifier: string) => this.require(specifier, path);
      module._compile(modules[path].code, path);
    }
    return module.exports;
  }

  private require(specifier: string, from: string): unknown {
    // This is all that a config can want of the package, which therefore need not be installed beside it.
    if (specifier === 'treepress') return { defineConfig: (config: unknown) => config };
    const require = createRequire(from);
    if (isBuiltin(specifier)) return require(specifier);
    const path = (this.code.modules[from].imports[specifier] ??= this.resolve(specifier, from));
    if (!isInPackage(path)) return this.load(path);
    this.notePackage(path);
    return require(path);
  }

  private resolve(specifier: string, from: string): string {
    try {
      return withTsx(this.code.entry, () => createRequire(from).resolve(specifier));
    } catch (error) {
      if (!specifier.startsWith('.')) throw error;
      // The preview must notice when the missing file appears.
      const path = fileURLToPath(new URL(specifier, pathToFileURL(from)));
      for (const likely of [path, `${path.replace(/\.js$/, '')}.ts`]) this.code.files[likely] ??= null;
      throw error;
    }
  }

  /** A package's version stands for all its files. */
  private notePackage(path: string): void {
    const folder = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? dirname(path);
    for (const file of [path, `${folder}${sep}package.json`]) this.code.files[file] ??= hashOfFile(file);
  }
}

/** Top-level `await`, and packages that only `import` can find, need tsx's slower loader each time. */
function needsImport(error: unknown): boolean {
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  return (
    code === 'ERR_PACKAGE_PATH_NOT_EXPORTED' ||
    code === 'ERR_REQUIRE_ASYNC_MODULE' ||
    messageOf(error).includes('Top-level await is currently not supported')
  );
}

async function importWithTsx({ entry, files }: ConfigCode): Promise<unknown> {
  const { tsImport } = await import('tsx/esm/api');
  return tsImport(pathToFileURL(entry).href, {
    parentURL: import.meta.url,
    onImport(url) {
      const path = url.startsWith('file:') ? fileURLToPath(url) : null;
      if (path !== null && !isInPackage(path)) files[path] ??= hashOfFile(path);
    },
  });
}

/** The place in the user's own modules where an exception arose. */
function placeOf(error: unknown, { entry, modules }: ConfigCode): Location {
  const frames = error instanceof Error ? (error.stack ?? '').split('\n') : [];
  for (const frame of frames) {
    const path = Object.keys(modules).find((known) => frame.includes(`${known}:`));
    const position = /:(\d+):(\d+)\)?$/.exec(frame);
    if (!path || !position) continue;
    let [line, column] = [Number(position[1]), Number(position[2])];
    const map = /sourceMappingURL=data:[^,]*,(\S+)\s*$/.exec(modules[path].code)?.[1];
    if (map) {
      const origin = new SourceMap(JSON.parse(atob(map))).findEntry(line - 1, column - 1);
      [line, column] =
        'originalLine' in origin ? [origin.originalLine + 1, origin.originalColumn + 1] : [0, 0];
    }
    return { uri: pathToFileURL(path).href, line, column };
  }
  return { uri: pathToFileURL(entry).href, line: 0, column: 0 };
}

/** Words an exception from the config's code. `what` starts the sentence. */
export function configFailure(what: string, error: unknown, code: ConfigCode): DiagnosticError {
  const syntax = /^(.+):(\d+):(\d+): ERROR: (.*)$/m.exec(messageOf(error));
  const location = syntax
    ? { uri: pathToFileURL(syntax[1]).href, line: Number(syntax[2]), column: Number(syntax[3]) + 1 }
    : placeOf(error, code);
  const cause = syntax?.[4] ?? messageOf(error).replace(/\nRequire stack:[^]*/, '');
  const remedy = cause.startsWith('Top-level await') ? 'Name the config site.config.mts.' : undefined;
  return new DiagnosticError('bad-config', `${what}: ${cause}`, { location, remedy });
}

/** The config's default export. */
export async function evaluateConfig(code: ConfigCode): Promise<unknown> {
  try {
    let exports: unknown;
    try {
      exports = new Evaluation(code).load(code.entry);
    } catch (error) {
      if (!needsImport(error)) throw error;
      exports = await importWithTsx(code);
    }
    // An ES module that was compiled to CommonJS and then imported has one `default` inside another.
    while (typeof exports === 'object' && exports !== null && 'default' in exports) exports = exports.default;
    const hasOnlyNamedExports = (exports as { __esModule?: boolean } | null | undefined)?.__esModule;
    return hasOnlyNamedExports ? undefined : await exports;
  } catch (error) {
    throw configFailure('The config could not be loaded', error, code);
  }
}
