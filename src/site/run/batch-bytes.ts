import { contentHash } from '../../resources/reads.js';
import type { StoredBytes } from '../tasks.js';

const FIRST_CAPACITY = 64 * 1024;

/**
 * The bytes of a batch's results, end to end. Their buffer is handed to the thread that writes, and comes back
 * for a later batch, since fresh memory costs more than filling it.
 */
export class BatchBytes {
  private buffer = Buffer.alloc(0);
  private size = 0;

  /** Only between batches. */
  reuse(spare: ArrayBuffer): void {
    this.buffer = Buffer.from(spare);
  }

  keep(bytes: Uint8Array): StoredBytes {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.size);
    return this.advance(bytes.length);
  }

  keepAsUtf8(text: string): StoredBytes {
    // Counting the bytes takes as long as writing them, and is worth it only where the bound would waste much.
    this.reserve(text.length < FIRST_CAPACITY ? 3 * text.length : Buffer.byteLength(text));
    return this.advance(this.buffer.write(text, this.size));
  }

  /** All that was kept. The caller owns its buffer. */
  take(): Uint8Array {
    const bytes = this.buffer.subarray(0, this.size);
    this.buffer = Buffer.alloc(0);
    this.size = 0;
    return bytes;
  }

  private advance(size: number): StoredBytes {
    const offset = this.size;
    this.size += size;
    return { hash: contentHash(this.buffer.subarray(offset, this.size)), offset, size };
  }

  private reserve(more: number): void {
    if (this.size + more <= this.buffer.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.max(FIRST_CAPACITY, 2 * this.size + more));
    this.buffer.copy(larger, 0, 0, this.size);
    this.buffer = larger;
  }
}
