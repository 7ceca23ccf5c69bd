import { closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { DiagnosticError } from '../../diagnostics/error.js';
import { contentHash } from '../../resources/reads.js';
import type { StoredBytes } from '../tasks.js';
import { writeFailure } from '../write/write-failure.js';
import { replaceFile } from './state-file.js';

/** Less waste than this is not worth copying the store for. */
const TOLERATED_WASTE = 1 << 20;

/** The store does not hold what the graph says. The build starts again without either. */
export class DamagedStore extends DiagnosticError {
  constructor(path: string) {
    super('damaged-state', `"${path}" changed during the build.`, { remedy: 'Build again.' });
  }
}

/**
 * The bytes of every result, end to end in one file. It lets a build restore an output, or a whole site in a
 * fresh checkout, without a transform. Only the holder of the lock uses it, and every read is verified.
 */
export class Store {
  private descriptor: number | null = null;

  constructor(private readonly path: string) {}

  /** Gives the offset at which the bytes start. */
  append(bytes: Uint8Array): number {
    const offset = fstatSync(this.open()).size;
    try {
      writeFileSync(this.open(), bytes);
    } catch (error) {
      throw writeFailure(this.path, error);
    }
    return offset;
  }

  read(stored: StoredBytes): Uint8Array {
    const bytes = this.bytesAt(stored);
    if (contentHash(bytes) !== stored.hash) throw new DamagedStore(this.path);
    return bytes;
  }

  /** Drops all but `live`, and changes their offsets, if most of the file is waste. */
  compact(live: readonly StoredBytes[]): void {
    const needed = live.reduce((sum, { size }) => sum + size, 0);
    if (fstatSync(this.open()).size <= 2 * needed + TOLERATED_WASTE) return;
    replaceFile(this.path, this.contentsOf(live));
    this.close();
    let offset = 0;
    for (const stored of live) {
      stored.offset = offset;
      offset += stored.size;
    }
  }

  close(): void {
    if (this.descriptor !== null) closeSync(this.descriptor);
    this.descriptor = null;
  }

  private *contentsOf(live: readonly StoredBytes[]): Generator<Uint8Array> {
    for (const stored of live) yield this.bytesAt(stored);
  }

  private bytesAt({ offset, size }: StoredBytes): Uint8Array {
    const bytes = new Uint8Array(size);
    readSync(this.open(), bytes, 0, size, offset);
    return bytes;
  }

  private open(): number {
    try {
      return (this.descriptor ??= openSync(this.path, 'a+'));
    } catch (error) {
      throw writeFailure(this.path, error);
    }
  }
}
