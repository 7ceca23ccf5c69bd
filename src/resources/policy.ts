import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep, win32 } from 'node:path';
import { ResourceError } from './error.js';
import { isFolder } from './files.js';
import { Grants } from './grants.js';

export interface AccessSettings {
  /** The project's folder. It and the packages installed for it may be read. */
  readonly project: string;
  /** Further files and folders, absolute or relative to the project: `allow.read`. */
  readonly read?: readonly string[];
  /** `example.org`, `example.org:8080`, `*.example.org` or `*`: `allow.hosts`. */
  readonly hosts?: readonly string[];
}

/** Projects and CI jobs keep tokens in these. Each is read only if `allow.read` names the very file. */
const CREDENTIALS = /[\\/]\.(?:git[\\/]config|npmrc|env(?:\.(?!example$|sample$)[\w.-]+)?)$/i;

export function holds(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) &&
    (path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep))
  );
}

/** Resolves symbolic links as far as the path exists. */
export function realPath(path: string): string {
  const missing: string[] = [];
  for (let existing = path; dirname(existing) !== existing; existing = dirname(existing)) {
    try {
      return join(realpathSync.native(existing), ...missing.reverse());
    } catch {
      missing.push(basename(existing));
    }
  }
  return path;
}

function matchesHost(pattern: string, url: URL): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return [url.hostname, `${url.hostname}:${port}`].some(
    (host) =>
      pattern === '*' || pattern === host || (pattern.startsWith('*.') && host.endsWith(pattern.slice(1))),
  );
}

/** What the content and stylesheets of a site may read. */
export class AccessPolicy {
  readonly grants = new Grants();
  private readonly project: string;
  /** Real paths. */
  private readonly folders: ReadonlySet<string>;
  private readonly packageFolders: string[] = [];
  private readonly hosts: readonly string[];
  private readonly realFolders = new Map<string, string>();

  constructor({ project, read = [], hosts = [] }: AccessSettings) {
    this.project = resolve(project);
    this.folders = new Set([this.project, ...read].map((path) => realPath(resolve(this.project, path))));
    this.hosts = hosts.map((host) => host.toLowerCase().replace(/^https?:\/\/|\/$/g, ''));
    for (let folder = this.project; ; folder = dirname(folder)) {
      this.packageFolders.push(join(folder, 'node_modules'));
      if (dirname(folder) === folder) break;
    }
  }

  /** Allows the folder of a stylesheet module in use. */
  allowModule(path: string): void {
    const folder = dirname(realPath(path));
    if (!this.allowsReal(folder)) this.grants.open({ folder, followsLinks: false });
  }

  /** Allows a file that a catalog maps to, and its folder: a DTD's modules lie beside it. */
  allowMapped(path: string): void {
    const folder = dirname(path);
    if (holds(this.project, folder)) return;
    // Packagers fill such folders with links. One that holds the project would open its neighbours too.
    this.grants.open(
      holds(folder, this.project)
        ? { folder: realPath(path), followsLinks: false }
        : { folder, followsLinks: true },
    );
  }

  /** `isLink` may be false only if the last step of the path is known not to be a symbolic link. */
  allowsPath(path: string, isLink = true): boolean {
    // Windows has more names for a file than links: short names, and streams such as `::$DATA`.
    const real =
      isLink || sep !== '/' ? realPath(path) : join(this.realFolder(dirname(path)), basename(path));
    if (CREDENTIALS.test(real)) return this.folders.has(real);
    return (
      this.allowsReal(real) ||
      this.packageFolders.some((folder) => this.isInPackage(folder, path, real)) ||
      this.grants.need(({ folder, followsLinks }) => holds(folder, followsLinks ? path : real))
    );
  }

  checkPath(uri: string, path: string, isLink = true): void {
    if (this.allowsPath(path, isLink)) return;
    const real = realPath(path);
    const subject = real === path ? `"${path}" is` : `"${path}" leads to "${real}", which is`;
    const [problem, allowance] = CREDENTIALS.test(real)
      ? ['a kind of file that holds credentials, so a site may not read it', real]
      : ['outside the folders that this site may read', isFolder(real) ? real : dirname(real)];
    throw new ResourceError('policy', uri, `${subject} ${problem}.`, {
      isRefusal: true,
      remedy: `To allow it, add "${allowance}" to "allow.read" in the config, or pass it to --allow-read.`,
    });
  }

  /** On Windows, even to look at a path on another machine's share is to log in there. */
  checkShare(uri: string, path: string): void {
    if (!path.startsWith('\\\\')) return;
    const share = win32.parse(path).root;
    const isOnShare = (folder: string): boolean =>
      win32.parse(folder).root.toLowerCase() === share.toLowerCase();
    if ([this.project, ...this.folders].some(isOnShare)) return;
    throw new ResourceError('policy', uri, `"${path}" is on a share that this site may not read.`, {
      isRefusal: true,
      remedy: `To allow it, add "${win32.dirname(path)}" to "allow.read" in the config, or pass it to --allow-read.`,
    });
  }

  checkHost(url: URL): void {
    if (this.hosts.some((pattern) => matchesHost(pattern, url))) return;
    throw new ResourceError('policy', url.href, `This site may not read from the host of "${url.href}".`, {
      isRefusal: true,
      remedy: `To allow it, add "${url.host}" to "allow.hosts" in the config, or pass --allow-host ${url.host}.`,
    });
  }

  /** Links may have changed since the last build. */
  forgetLinks(): void {
    this.realFolders.clear();
  }

  private allowsReal(real: string): boolean {
    for (const folder of this.folders) {
      if (holds(folder, real)) return true;
    }
    return false;
  }

  /** A package may itself be a link, as with pnpm and `npm link`, but links must not lead out of it. */
  private isInPackage(modules: string, path: string, real: string): boolean {
    if (holds(modules, real)) return true;
    if (!holds(modules, path)) return false;
    const steps = path.slice(modules.length + 1).split(sep);
    return holds(this.realFolder(join(modules, ...steps.slice(0, steps[0].startsWith('@') ? 2 : 1))), real);
  }

  private realFolder(folder: string): string {
    let real = this.realFolders.get(folder);
    if (real === undefined) this.realFolders.set(folder, (real = realPath(folder)));
    return real;
  }
}
