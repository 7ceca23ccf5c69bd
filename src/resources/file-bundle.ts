import { attemptRead } from './error.js';
import { readFileInto, type FileContent } from './files.js';
import type { AccessPolicy } from './policy.js';

const CAPACITY = 1024 * 1024;

/** Small files that one thread has read for another, end to end in a buffer that can be transferred. */
export interface FileBundle {
  readonly buffer: ArrayBuffer;
  readonly files: readonly (readonly [uri: string, size: number, stamp: string | undefined])[];
}

/** Reads files for as long as `goesOn` allows. It leaves out any that do not fit or cannot be read. */
export function bundleFiles(
  uris: readonly string[],
  policy: AccessPolicy,
  goesOn: () => boolean,
): FileBundle {
  const bytes = Buffer.allocUnsafeSlow(CAPACITY);
  const files: FileBundle['files'][number][] = [];
  let offset = 0;
  for (const uri of uris) {
    if (!goesOn()) break;
    const file = attemptRead(() => readFileInto(bytes, offset, uri, policy));
    if (!file || file instanceof Error) continue;
    files.push([uri, file.size, file.stamp]);
    offset += file.size;
  }
  return { buffer: bytes.buffer, files };
}

export function unbundleFiles({ buffer, files }: FileBundle): FileContent[] {
  let offset = 0;
  return files.map(([uri, size, stamp]) => {
    const content = Buffer.from(buffer, offset, size);
    offset += size;
    return { uri, content, stamp };
  });
}
