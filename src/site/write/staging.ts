import {
  closeSync,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Folder, parentOf } from '../paths.js';
import { stampOfOutput, type WrittenFile } from '../state/manifest.js';

/** The name of the staging folder when it has to be inside the output folder. */
export const INNER_STAGING = '.treepress-staging';

/** Whether a file can be renamed from one folder into another, which need not exist yet. */
function areOnOneMount(folder: string, other: string): boolean {
  let existing = other;
  while (!existsSync(existing)) existing = dirname(existing);
  if (statSync(folder).dev !== statSync(existing).dev) return false;
  try {
    // Two mounts of one device differ only in how this fails.
    renameSync(join(folder, 'no-such-file'), join(existing, INNER_STAGING));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EXDEV';
  }
  return true;
}

/**
 * Where new files wait, laid out as in the site, until the whole build has succeeded. They then reach the
 * output folder by renaming, which is atomic and needs no room on the disk.
 */
export class Staging {
  readonly files = new Map<string, WrittenFile>();
  readonly folder: Folder;
  private readonly made = new Set<string>();

  constructor(stateFolder: string, out: string) {
    const isNear = areOnOneMount(stateFolder, out);
    this.folder = new Folder(isNear ? join(stateFolder, 'staging') : join(out, INNER_STAGING));
    this.clear();
  }

  put(path: string, bytes: Uint8Array, hash: string): void {
    const parent = parentOf(path);
    if (!this.made.has(parent)) mkdirSync(this.folder.pathOf(parent), { recursive: true });
    this.made.add(parent);
    const descriptor = openSync(this.folder.pathOf(path), 'w');
    try {
      writeFileSync(descriptor, bytes);
      this.files.set(path, { hash, stamp: stampOfOutput(fstatSync(descriptor)) });
    } finally {
      closeSync(descriptor);
    }
  }

  clear(): void {
    rmSync(this.folder.path, { recursive: true, force: true });
    this.files.clear();
    this.made.clear();
  }
}
