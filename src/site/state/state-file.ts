import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { writeFailure } from '../write/write-failure.js';

/** A digest of the package's source, which the bundler fills in. */
declare const TREEPRESS_BUILD: string | undefined;

const FORMAT_VERSION = 1;

/** Results are kept only from this very version of the tool. */
function heading(): string {
  return `treepress ${FORMAT_VERSION} ${typeof TREEPRESS_BUILD === 'string' ? TREEPRESS_BUILD : 'source'}\n`;
}

export function makeStateFolder(folder: string): void {
  const ignoreFile = join(folder, '.gitignore');
  if (existsSync(ignoreFile)) return;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(ignoreFile, '*\n');
  } catch (error) {
    throw writeFailure(folder, error);
  }
}

/** Changes whenever a file does. */
export function versionOfFile(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}` : '';
}

/** Readers see the old file or the new one, never a part. */
export function replaceFile(path: string, parts: Iterable<string | Uint8Array>): void {
  const temporary = `${path}.${process.pid}.part`;
  try {
    const descriptor = openSync(temporary, 'w');
    try {
      for (const part of parts) writeFileSync(descriptor, part);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw writeFailure(path, error);
  }
}

/** A heading, a line of JSON for each value so that no string need hold them all, and a checksum. */
export function writeStateFile(path: string, values: Iterable<unknown>): void {
  function* parts(): Generator<string | Uint8Array> {
    yield heading();
    let checksum = 0;
    for (const value of values) {
      const line = Buffer.from(`${JSON.stringify(value)}\n`);
      checksum = crc32(line, checksum);
      yield line;
    }
    yield String(checksum);
  }
  makeStateFolder(dirname(path));
  replaceFile(path, parts());
}

/** The values of a state file, or null if it is missing, damaged or from another version. */
export function readStateFile(path: string): unknown[] | null {
  try {
    const file = readFileSync(path);
    const start = heading().length;
    const end = file.lastIndexOf('\n') + 1;
    if (file.toString('latin1', 0, start) !== heading()) return null;
    if (file.toString('latin1', end) !== String(crc32(file.subarray(start, end)))) return null;
    const values: unknown[] = [];
    for (let from = start, to; from < end; from = to + 1) {
      to = file.indexOf('\n', from);
      values.push(JSON.parse(file.toString('utf8', from, to)));
    }
    return values;
  } catch {
    return null;
  }
}
