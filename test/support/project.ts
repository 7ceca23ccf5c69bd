import { spawn } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

/** The built command. `npm test` builds it; `npm run build:code` does so quickly. */
export const CLI = join(REPOSITORY, 'lib/cli.js');

export type Files = Record<string, string | Uint8Array>;

export interface RunOptions {
  env?: Record<string, string>;
  input?: string | Uint8Array;
  /** Options for Node itself. */
  node?: string[];
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Every file under a folder, by its sorted relative path, as Latin-1 if exact bytes matter. */
export function readTree(folder: string, encoding: BufferEncoding = 'utf8'): Record<string, string> {
  if (!existsSync(folder)) return {};
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path), encoding)]),
  );
}

/** A temporary folder of real files, removed when the test ends, in which the built command runs. */
export class Project {
  readonly root: string;

  constructor(files: Files = {}, name = 'project') {
    const parent = realpathSync(mkdtempSync(join(tmpdir(), 'treepress-')));
    onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
    this.root = join(parent, name);
    mkdirSync(this.root);
    this.write(files);
  }

  path(relative: string) {
    return join(this.root, relative);
  }

  write(files: Files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      writeFileSync(this.path(path), content);
    }
  }

  read(path: string) {
    return readFileSync(this.path(path), 'utf8');
  }

  exists(path: string) {
    return existsSync(this.path(path));
  }

  remove(path: string) {
    rmSync(this.path(path), { recursive: true });
  }

  tree(folder = 'dist') {
    return readTree(this.path(folder));
  }

  start(args: string[], options: RunOptions = {}) {
    const child = spawn(process.execPath, [...(options.node ?? []), CLI, ...args], {
      cwd: this.root,
      env: { ...process.env, GITHUB_ACTIONS: '', FORCE_COLOR: undefined, ...options.env },
    });
    // A test that times out must not leave its command running.
    onTestFinished(() => void child.kill('SIGKILL'));
    return child;
  }

  /** It does not block, so that a server in the test can answer the command. */
  run(args: string[], options: RunOptions = {}): Promise<Outcome> {
    const child = this.start(args, options);
    const outcome: Outcome = { status: null, stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (outcome.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (outcome.stderr += text));
    child.stdin.end(options.input);
    return new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status) => resolve({ ...outcome, status }));
    });
  }

  /** Runs `treepress build --json`, and adds the fields of its report to the outcome. */
  async build(args: string[] = [], options: RunOptions = {}) {
    const outcome = await this.run(['build', '--json', ...args], options);
    if (!outcome.stdout) throw new Error(`The build printed no report:\n${outcome.stderr}`);
    return { ...outcome, ...JSON.parse(outcome.stdout) };
  }
}

/** A stylesheet around its declarations. */
export function stylesheet(body: string, version = '1.0', attributes = '') {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${attributes}>\n${body}\n</xsl:stylesheet>`;
}
