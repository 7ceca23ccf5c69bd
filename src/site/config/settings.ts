import { existsSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { holds, realPath } from '../../resources/policy.js';
import { contentHash } from '../../resources/reads.js';
import { isRemoteUri } from '../../resources/uris.js';
import type { BuilderOptions } from '../builder-options.js';
import { STATE_FOLDER } from '../paths.js';
import type { Allowances, SiteLimits } from './config.js';
import type { LoadedConfig } from './load.js';
import type { ConfigCode } from './modules.js';
import { configError, locateKey } from './keys.js';

/** What the config and the options come to for every task. Plain data, with absolute paths. */
export interface Settings {
  readonly root: string;
  readonly configUri: string | null;
  readonly content: string;
  /** Null without a config, when the project is a web root and all of it is content. */
  readonly assets: string | null;
  /** With links resolved. */
  readonly out: string;
  /** With its final slash, if it is known. */
  readonly url: string | null;
  /** With a slash at each end. */
  readonly basePath: string;
  readonly namespaces: Readonly<Record<string, string>>;
  readonly xinclude: boolean;
  /** URIs. */
  readonly catalogs: readonly string[];
  readonly packages: readonly string[];
  readonly documentMode: 'deferred' | 'immediate' | undefined;
  readonly forwardXml: boolean;
  readonly offline: boolean;
  readonly profile: boolean;
  readonly allow: Required<Allowances>;
  readonly limits: Partial<SiteLimits>;
  /** Set if the config has functions that transforms call. */
  readonly code: ConfigCode | null;
}

/** A stylesheet or catalog that the config names: a path, or a URI that a catalog may map. */
export function configuredUri(root: string, written: string): string {
  return /^(?:https?|file|urn):/.test(written) ? written : pathToFileURL(resolve(root, written)).href;
}

/** A setting can come from an option or from the config, and an error names whichever gave it. */
function refuse(key: string, loaded: LoadedConfig | null, problem: string, remedy?: string): never {
  if (loaded) throw configError(loaded.uri, [key], problem, remedy);
  throw new DiagnosticError('usage', `--${key} ${problem}`, { remedy });
}

function addressOf(options: BuilderOptions, loaded: LoadedConfig | null): Pick<Settings, 'url' | 'basePath'> {
  const written = options.url ?? loaded?.config.url ?? '/';
  const isPath = /^\/(?!\/)/.test(written);
  if (!isPath && !(isRemoteUri(written) && URL.canParse(written))) {
    const problem = `must be a URL such as "https://example.org/docs/", or a path such as "/docs/", not "${written}".`;
    refuse('url', options.url === undefined ? loaded : null, problem);
  }
  const { origin, pathname } = new URL(written, 'http://localhost');
  const basePath = pathname.endsWith('/') ? pathname : `${pathname}/`;
  return { url: isPath ? null : origin + basePath, basePath };
}

/** What is wrong with an output folder, if anything. `inputs` are real paths, by how to name them. */
function outputProblem(out: string, root: string, inputs: Map<string, string>): string | undefined {
  if (holds(out, root)) return out === root ? 'is the project itself' : 'holds the project';
  for (const [name, path] of inputs) {
    if (holds(out, path)) return `${out === path ? 'is' : 'holds'} ${name}`;
    // A web root has no other place for it, and the scan leaves it out.
    if (holds(path, out) && !holds(path, root)) return `is inside ${name}`;
  }
  return existsSync(out) && !statSync(out).isDirectory() ? 'is a file' : undefined;
}

function outputFolder(root: string, options: BuilderOptions, loaded: LoadedConfig | null): string {
  if (options.out?.trim() === '') refuse('out', null, 'must not be empty.');
  const config = loaded?.config;
  const out = realPath(options.out ? resolve(options.out) : resolve(root, config?.out ?? 'dist'));
  const inputs = new Map<string, string>();
  const addInput = (name: string, path: string): unknown => inputs.set(name, realPath(resolve(root, path)));
  addInput('the build state', STATE_FOLDER);
  addInput("git's own folder", '.git');
  if (loaded && config) {
    addInput('the content folder', config.content ?? 'content');
    addInput('the assets folder', config.assets ?? 'public');
    const stylesheets = (config.pages ?? []).flatMap((rule) => rule.stylesheet);
    for (const file of [
      ...stylesheets,
      ...(config.catalogs ?? []),
      ...(config.packages ?? []),
      ...Object.keys(loaded.code.files),
    ]) {
      addInput(`"${relative(root, resolve(root, file))}"`, file);
    }
  }
  const problem = outputProblem(out, root, inputs);
  if (problem === undefined) return out;
  return fail('unsafe-output', `The output folder "${out}" ${problem}.`, {
    location: loaded && !options.out ? locateKey(loaded.uri, ['out']) : undefined,
    remedy: 'Give the site a folder of its own, such as "dist", with "out" in the config or with --out.',
  });
}

function inputFolder(root: string, loaded: LoadedConfig, key: 'content' | 'assets', usual: string): string {
  const written = loaded.config[key];
  const path = written === undefined ? join(root, usual) : resolve(root, written);
  if (
    written !== undefined &&
    written !== usual &&
    !statSync(path, { throwIfNoEntry: false })?.isDirectory()
  ) {
    refuse(key, loaded, `names "${written}", which is not a folder.`);
  }
  return path;
}

export function settingsOf(root: string, options: BuilderOptions, loaded: LoadedConfig | null): Settings {
  const config = loaded?.config ?? {};
  const { read = [], hosts = [], env = [] } = config.allow ?? {};
  return {
    root,
    configUri: loaded?.uri ?? null,
    content: loaded ? inputFolder(root, loaded, 'content', 'content') : root,
    assets: loaded && inputFolder(root, loaded, 'assets', 'public'),
    out: outputFolder(root, options, loaded),
    ...addressOf(options, loaded),
    namespaces: config.namespaces ?? {},
    xinclude: config.xinclude ?? false,
    catalogs: (config.catalogs ?? []).map((catalog) => configuredUri(root, catalog)),
    packages: (config.packages ?? []).map((path) => configuredUri(root, path)),
    documentMode: options.documentMode ?? config.documentMode,
    forwardXml: options.forwardXml ?? config.forwardXml ?? false,
    offline: options.offline ?? false,
    profile: options.onProfile !== undefined,
    allow: {
      // The config is trusted, so the folders that it names may be read wherever they are.
      read: [
        ...[...read, config.content ?? '.', config.assets ?? '.'].map((path) => resolve(root, path)),
        ...(options.allowRead ?? []).map((path) => resolve(path)),
      ],
      hosts: [...hosts, ...(options.allowHosts ?? [])],
      env: [...env, ...(options.allowEnv ?? [])],
    },
    limits: config.limits ?? {},
    code: loaded && (config.functions || config.postprocess) ? loaded.code : null,
  };
}

/** Changes when results made under other settings cannot be reused. It does not change when the project moves. */
export function fingerprintOf(settings: Settings): string {
  const { root, content, assets, allow, catalogs, packages, code } = settings;
  const inProject = (path: string): string => (holds(root, path) ? relative(root, path) : path);
  const rootUri = pathToFileURL(root).href;
  return contentHash(
    JSON.stringify({
      ...settings,
      root: null,
      configUri: null,
      out: null,
      profile: null,
      // Being offline shows in the reads that it affects.
      offline: null,
      content: relative(root, content),
      assets: assets && relative(root, assets),
      allow: { ...allow, read: allow.read.map(inProject) },
      catalogs: [...catalogs.map((uri) => uri.replace(rootUri, '')), process.env.XML_CATALOG_FILES],
      packages: packages.map((uri) => uri.replace(rootUri, '')),
      code: code && Object.values(code.files),
    }),
  );
}
