import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/** The benchmark's files, all outside the project: inputs and peers that are kept, and outputs that are not. */
export class Workspace {
  private readonly scratch: string;

  constructor(
    private readonly folder: string,
    readonly workloads: string,
    readonly tei: string | undefined,
  ) {
    mkdirSync(folder, { recursive: true });
    this.scratch = mkdtempSync(join(folder, 'scratch-'));
  }

  /** Each run writes to a new folder, since a file system is slow for a while after a large deletion. */
  emptyFolder(): string {
    return mkdtempSync(join(this.scratch, 'run-'));
  }

  /** A folder that `fill` makes the first time that it is asked for. */
  kept(name: string, fill: (folder: string) => void): string {
    const path = join(this.folder, name);
    if (!existsSync(path)) {
      console.error(`Preparing ${path}`);
      const draft = this.emptyFolder();
      fill(draft);
      renameSync(draft, path);
    }
    return path;
  }

  generated(kind: 'book' | 'blog', size: number): string {
    const generator = join(this.workloads, 'workloads', `make-${kind}.mjs`);
    return this.kept(`${kind}-${size}`, (folder) => {
      execFileSync(process.execPath, [generator, folder, String(size)]);
    });
  }

  /** The node_modules folder that holds an npm package. */
  installed(name: string, version: string): string {
    const folder = this.kept(`${name.split('/').at(-1)}-${version}`, (prefix) => {
      const options = ['--prefix', prefix, '--ignore-scripts', '--no-audit', '--no-fund'];
      execFileSync('npm', ['install', ...options, `${name}@${version}`]);
    });
    return join(folder, 'node_modules');
  }

  close(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }
}
