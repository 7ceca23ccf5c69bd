import { readdirSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fail } from '../../diagnostics/error.js';
import { statsOfEntry } from '../../resources/files.js';
import { holds, realPath } from '../../resources/policy.js';
import { parentOf, type Folder } from '../paths.js';

/** What stands where a folder of the site belongs. A link to a folder inside the site counts as a folder. */
type Standing = 'folder' | 'nothing' | 'file' | 'link out';

/** The output folder as it is just before a build changes it. */
export class OutFolder {
  private readonly standings = new Map<string, Standing>();

  constructor(private readonly out: Folder) {}

  /** Whether a path can be reached without leaving the output folder. */
  reaches(path: string): boolean {
    return this.standing(parentOf(path)) === 'folder';
  }

  /**
   * What must be renamed into place to add a file: the outermost of its folders that is missing, or else the
   * file itself. Throws if something that is not among `leaving` is in the way.
   */
  entryFor(path: string, leaving: ReadonlySet<string>): string {
    let entry = path;
    while (entry !== '' && !this.reaches(entry)) entry = parentOf(entry);
    if (entry === path) return entry;
    const standing = this.standing(entry);
    if (standing === 'link out') {
      fail(
        'output-outside',
        `Cannot write "${path}": "${this.out.pathOf(entry)}" is a link out of the output folder.`,
        {
          remedy: 'Remove the link. A build writes only inside its output folder.',
        },
      );
    }
    if (standing === 'file' && !leaving.has(entry)) this.refuse(path, entry);
    return entry;
  }

  /** Throws unless a folder that stands where a file belongs holds nothing but `leaving`. */
  checkReplaceable(path: string, leaving: ReadonlySet<string>): void {
    const foreign = this.filesUnder(path).find((file) => !leaving.has(file));
    if (foreign !== undefined) this.refuse(path, foreign);
  }

  /** Paths in the site. */
  filesUnder(folder: string): string[] {
    if (this.standing(folder) !== 'folder') return [];
    return readdirSync(this.out.pathOf(folder), { withFileTypes: true }).flatMap((entry) => {
      const path = relative(this.out.path, join(this.out.pathOf(folder), entry.name)).replaceAll(sep, '/');
      return entry.isDirectory() ? this.filesUnder(path) : [path];
    });
  }

  private refuse(path: string, obstacle: string): never {
    fail('output-blocked', `Cannot write "${path}": "${this.out.pathOf(obstacle)}" is in the way.`, {
      remedy: 'Move it away. A build never deletes a file that it did not write.',
    });
  }

  private standing(folder: string): Standing {
    let standing = this.standings.get(folder);
    if (standing === undefined) this.standings.set(folder, (standing = this.look(folder)));
    return standing;
  }

  private look(folder: string): Standing {
    if (folder !== '' && !this.reaches(folder)) return 'nothing';
    const path = this.out.pathOf(folder);
    const stats = statsOfEntry(path);
    if (!stats) return 'nothing';
    if (!stats.isSymbolicLink()) return stats.isDirectory() ? 'folder' : 'file';
    if (!holds(this.out.path, realPath(path))) return 'link out';
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? 'folder' : 'file';
  }
}
