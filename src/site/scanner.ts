import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import glob from 'fast-glob';
import { diagnosticsOf, messageOf } from '../diagnostics/collect.js';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { fail } from '../diagnostics/error.js';
import { wholeFile } from '../diagnostics/location.js';
import { holds, realPath, type AccessPolicy } from '../resources/policy.js';
import type { Settings } from './config/settings.js';
import { Folder, STATE_FOLDER } from './paths.js';

/** What editors and systems leave beside people's files. */
const LITTER =
  /(?:^|\/)(?:\.#[^/]*|#[^/]*#|\.DS_Store|Thumbs\.db|4913|[^/]*(?:~|\.sw[a-px]|\.bck|\.crswap|\.kate-swp|___jb_\w+___))$/;

export function isLitter(path: string): boolean {
  return LITTER.test(path);
}

/** Hidden files are private, but for those that hosts look for. */
const HIDDEN = /(?:^|\/)\.(?!(?:nojekyll|well-known|htaccess)(?:\/|$))/;

export interface ScanOptions {
  /** Content leaves out hidden files and installed packages. Assets are there to be published. */
  readonly role: 'content' | 'assets';
  /** Real paths of folders that are not entered. */
  readonly excluded: readonly string[];
  readonly policy: AccessPolicy;
}

/** The files under a folder, as sorted paths relative to it. */
export class Scan {
  readonly files: string[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private members: Set<string> | undefined;

  constructor(
    readonly folder: Folder,
    private readonly options: ScanOptions,
  ) {
    if (existsSync(folder.path)) this.enter('', []);
    this.files.sort();
  }

  /** Whether a change at this absolute path may have added or removed files. */
  isAlteredBy(path: string, isFile: boolean): boolean {
    if (!holds(this.folder.path, path)) return holds(path, this.folder.path);
    const inner = relative(this.folder.path, path).replaceAll(sep, '/');
    if (this.isLeftOut(inner)) return false;
    this.members ??= new Set(this.files);
    return !isFile || !this.members.has(inner);
  }

  private isLeftOut(path: string): boolean {
    return isLitter(path) || (this.options.role === 'content' && HIDDEN.test(path));
  }

  /** Links are followed here and not by fast-glob, which would neither notice loops nor ask the policy. */
  private enter(prefix: string, ancestors: readonly string[]): void {
    const real = realPath(this.folder.pathOf(prefix));
    for (const { path, dirent } of this.entriesOf(real)) {
      const inner = prefix + path;
      if (dirent.isDirectory() || this.isLeftOut(inner)) continue;
      if (dirent.isFile()) this.files.push(inner);
      else if (dirent.isSymbolicLink()) this.follow(inner, [...ancestors, real]);
    }
  }

  private entriesOf(cwd: string): glob.Entry[] {
    const { role, excluded } = this.options;
    const ignore = [
      '**/.git',
      `**/${STATE_FOLDER}`,
      ...(role === 'content' ? ['**/node_modules'] : []),
      ...excluded
        .filter((path) => path !== cwd && holds(cwd, path))
        // A pattern with escapes keeps fast-glob out of a folder only if it ends in "/**".
        .map((path) => `${glob.escapePath(relative(cwd, path).replaceAll(sep, '/'))}/**`),
    ];
    try {
      const options = { cwd, ignore, dot: true, onlyFiles: false, followSymbolicLinks: false, unique: false };
      return glob.sync('**', { ...options, objectMode: true });
    } catch (error) {
      return fail('read-failed', `Cannot list the files in "${cwd}": ${messageOf(error)}.`);
    }
  }

  private follow(link: string, ancestors: readonly string[]): void {
    const path = this.folder.pathOf(link);
    const uri = this.folder.uriOf(link);
    const location = wholeFile(uri);
    if (!existsSync(path)) {
      this.diagnostics.push(
        warning('broken-symlink', 'This link leads nowhere, and is left out.', { location }),
      );
      return;
    }
    const real = realPath(path);
    const leadsBack = [...ancestors, realPath(dirname(path))].some((folder) => holds(real, folder));
    if (leadsBack || this.options.excluded.some((folder) => holds(folder, real))) return;
    try {
      this.options.policy.checkPath(uri, path);
    } catch (error) {
      this.diagnostics.push({ ...diagnosticsOf(error)[0], location });
      return;
    }
    const stats = statSync(path);
    if (stats.isDirectory()) this.enter(`${link}/`, ancestors);
    else if (stats.isFile()) this.files.push(link);
  }
}

/** The files of the project. */
export interface Scans {
  readonly content: Scan;
  readonly assets: Scan | null;
}

export function scanProject(settings: Settings, policy: AccessPolicy): Scans {
  const { root, out, content: contentPath, assets: assetsPath } = settings;
  // "dist" is a built site even when this build goes elsewhere.
  const excluded = [out, join(root, 'dist')];
  const others = assetsPath === null || assetsPath === contentPath ? excluded : [...excluded, assetsPath];
  const content = new Scan(new Folder(contentPath), { role: 'content', excluded: others, policy });
  const assets =
    assetsPath === null ? null : new Scan(new Folder(assetsPath), { role: 'assets', excluded, policy });
  return { content, assets };
}
