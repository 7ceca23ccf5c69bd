import { readdirSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { contentHash } from '../../resources/reads.js';
import { fingerprintOf, type Settings } from '../config/settings.js';
import { Folder, STATE_FOLDER } from '../paths.js';
import type { StoredBytes } from '../tasks.js';
import { loadGraph, saveGraph } from './graph-file.js';
import { DependencyGraph } from './graph.js';
import { Manifest } from './manifest.js';
import { versionOfFile } from './state-file.js';
import { Store } from './store.js';

const PARTS = ['graph', 'store', 'manifest'] as const;

/** Each output folder has state of its own, in files whose names start alike. */
export function stateFile({ root, out }: Settings, part: (typeof PARTS)[number] | 'summary'): string {
  const name = Buffer.from(contentHash(relative(root, out).replaceAll(sep, '/')), 'base64url');
  return join(root, STATE_FOLDER, `${name.toString('hex', 0, 6)}.${part}`);
}

/** Changes whenever the state does. */
export function versionOfState(settings: Settings): string {
  return PARTS.map((part) => versionOfFile(stateFile(settings, part))).join();
}

/** What is remembered of the builds into one output folder. It is used only under the lock. */
export class SiteState {
  readonly graph: DependencyGraph;
  readonly store: Store;
  readonly manifest: Manifest;
  private readonly root: Folder;
  private readonly fingerprint: string;
  private version = '';

  constructor(
    private readonly settings: Settings,
    useCache: boolean,
  ) {
    const [graph, store, manifest] = PARTS.map((part) => stateFile(settings, part));
    this.root = new Folder(settings.root);
    this.fingerprint = fingerprintOf(settings);
    this.graph = useCache ? loadGraph(graph, this.root, this.fingerprint) : new DependencyGraph('first');
    if (this.graph.records.size === 0) {
      for (const useless of [graph, store]) rmSync(useless, { force: true, recursive: true });
    }
    this.store = new Store(store);
    this.manifest = new Manifest(manifest, new Folder(settings.out));
    this.release();
  }

  /** Another process has built the site, or someone has deleted the state, since `release`. */
  get isOutdated(): boolean {
    return this.version !== versionOfState(this.settings);
  }

  save(): void {
    this.manifest.tidy();
    if (!this.graph.isDirty) return;
    const live: StoredBytes[] = [];
    for (const { outputs = [], intermediate } of this.graph.records.values()) {
      for (const output of outputs) if (!output.isCopy) live.push(output);
      if (intermediate) live.push(intermediate);
    }
    this.store.compact(live);
    saveGraph(stateFile(this.settings, 'graph'), this.graph, this.root, this.fingerprint);
    this.removeLeftovers();
  }

  /** To be called before the lock is given up. */
  release(): void {
    this.store.close();
    this.version = versionOfState(this.settings);
  }

  /** What killed builds were writing. */
  private removeLeftovers(): void {
    const folder = this.root.pathOf(STATE_FOLDER);
    for (const name of readdirSync(folder)) {
      if (/^\w+\.(?:graph|store|manifest|summary)\.\d+\.part$/.test(name)) {
        rmSync(join(folder, name), { force: true });
      }
    }
  }
}
