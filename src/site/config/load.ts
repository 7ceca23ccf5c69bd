import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hashOfFile } from '../../resources/files.js';
import { STATE_FOLDER } from '../paths.js';
import { readOwnValues, writeStateFile } from '../state/state-file.js';
import type { Config } from './config.js';
import { evaluateConfig, type ConfigCode } from './modules.js';
import { checkConfig } from './schema.js';

const CONFIG_NAMES = ['site.config.ts', 'site.config.mts', 'site.config.js', 'site.config.mjs'];

function configIn(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
}

/** The nearest folder above this one that has a config. */
export function enclosingProject(folder: string): string | undefined {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  return configIn(parent) ? parent : enclosingProject(parent);
}

export interface LoadedConfig {
  readonly config: Config;
  readonly uri: string;
  readonly code: ConfigCode;
}

/** Finds, evaluates and checks the config of a project, and knows which files that depended on. */
export class ConfigLoader {
  private code: ConfigCode | null = null;

  constructor(
    private readonly root: string,
    private readonly useCache: boolean,
  ) {}

  /** The files whose change calls for another `load`, also after one that failed. */
  get files(): string[] {
    return [...CONFIG_NAMES.map((name) => join(this.root, name)), ...Object.keys(this.code?.files ?? {})];
  }

  /** Null if the project has no config. */
  async load(): Promise<LoadedConfig | null> {
    const entry = configIn(this.root);
    this.code = null;
    if (entry === undefined) return null;
    const cacheFile = join(this.root, STATE_FOLDER, 'config');
    const cached = this.useCache ? (readOwnValues(cacheFile)[0] as ConfigCode | undefined) : undefined;
    const isCurrent =
      cached?.entry === entry &&
      Object.entries(cached.files).every(([path, hash]) => hashOfFile(path) === hash);
    // The nearest tsconfig.json bears on what tsx makes of a module.
    const tsconfig = join(this.root, 'tsconfig.json');
    const code = isCurrent ? cached : { entry, files: { [tsconfig]: hashOfFile(tsconfig) }, modules: {} };
    this.code = code;

    const config = await evaluateConfig(code);
    const uri = pathToFileURL(entry).href;
    checkConfig(config, uri);
    if (!isCurrent) writeStateFile(cacheFile, [code]);
    return { config, uri, code };
  }
}
