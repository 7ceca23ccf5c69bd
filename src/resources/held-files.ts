import type { Read } from './reads.js';
import type { Resource } from './resources.js';

const MOST_BYTES = 64 * 1024 * 1024;

interface HeldFile {
  readonly resource: Resource;
  readonly read: Read;
}

/** Files that were looked at and will soon be read again. To read and hash one costs about as much as to parse it. */
export class HeldFiles {
  private readonly files = new Map<string, HeldFile>();
  private bytes = 0;

  hold(resource: Resource, read: Read): void {
    if (this.bytes + resource.content.length > MOST_BYTES) return;
    this.bytes += resource.content.length;
    this.put(resource, read);
  }

  /** For a file that is about to be read, and so does not count against the bound. */
  put(resource: Resource, read: Read): void {
    this.files.set(read.uri, { resource, read });
  }

  take(uri: string): HeldFile | undefined {
    const file = this.files.get(uri);
    if (file) this.files.delete(uri);
    return file;
  }

  clear(): void {
    this.files.clear();
    this.bytes = 0;
  }
}
