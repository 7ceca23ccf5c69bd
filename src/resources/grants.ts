/** A folder that work opened for itself, by using a stylesheet module there or a catalog that maps into it. */
export interface Grant {
  readonly folder: string;
  /** Whether links that lead out of the folder are followed. */
  readonly followsLinks: boolean;
}

/** Work either opens a folder, or reads a file that only such a folder allows. */
export interface GrantUse {
  readonly kind: 'opens' | 'needs';
  readonly grant: Grant;
}

const NO_USES: readonly GrantUse[] = [];

function keyOf({ folder, followsLinks }: Grant): string {
  return `${followsLinks} ${folder}`;
}

/**
 * The grants of one task. They end with it, so that what a page may read does not depend on which pages
 * its thread made before. Caches keep the uses behind each value, and repeat them on a hit.
 */
export class Grants {
  private readonly opened = new Map<string, Grant>();
  private readonly uses: GrantUse[] = [];

  get mark(): number {
    return this.uses.length;
  }

  open(grant: Grant): void {
    this.opened.set(keyOf(grant), grant);
    this.uses.push({ kind: 'opens', grant });
  }

  /** Whether any grant passes the test. The work then depends on that one. */
  need(test: (grant: Grant) => boolean): boolean {
    for (const grant of this.opened.values()) {
      if (!test(grant)) continue;
      this.uses.push({ kind: 'needs', grant });
      return true;
    }
    return false;
  }

  usesSince(mark: number): readonly GrantUse[] {
    if (mark === this.uses.length) return NO_USES;
    // A Map keeps each key where it first came, so a folder is still opened before it is needed.
    const distinct = new Map(this.uses.slice(mark).map((use) => [`${use.kind} ${keyOf(use.grant)}`, use]));
    return [...distinct.values()];
  }

  /** False if earlier work needed a folder that is not open now. */
  repeat(uses: readonly GrantUse[]): boolean {
    for (const use of uses) {
      if (use.kind === 'opens') this.opened.set(keyOf(use.grant), use.grant);
      else if (!this.opened.has(keyOf(use.grant))) return false;
      this.uses.push(use);
    }
    return true;
  }

  /** Starts a new task. */
  clear(): void {
    if (this.uses.length === 0) return;
    this.opened.clear();
    this.uses.length = 0;
  }
}
