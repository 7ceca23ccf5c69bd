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

const FORMAT = `treepress ${FORMAT_VERSION} `;
const HEADING = `${FORMAT}${typeof TREEPRESS_BUILD === 'string' ? TREEPRESS_BUILD : 'source'}\n`;

export interface StateFile {
  readonly values: unknown[];
  /** This very release wrote it. Another may have had a fault, so its results are not used again. */
  readonly isOwn: boolean;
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
    yield HEADING;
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

/** Null if it is missing, damaged or in another format. */
export function readStateFile(path: string): StateFile | null {
  try {
    const file = readFileSync(path);
    const start = file.indexOf('\n') + 1;
    const heading = file.toString('latin1', 0, start);
    const end = file.lastIndexOf('\n') + 1;
    if (!heading.startsWith(FORMAT)) return null;
    if (file.toString('latin1', end) !== String(crc32(file.subarray(start, end)))) return null;
    const values: unknown[] = [];
    for (let from = start, to; from < end; from = to + 1) {
      to = file.indexOf('\n', from);
      values.push(JSON.parse(file.toString('utf8', from, to)));
    }
    return { values, isOwn: heading === HEADING };
  } catch {
    return null;
  }
}

/** None unless this very release wrote them. */
export function readOwnValues(path: string): unknown[] {
  const file = readStateFile(path);
  return file?.isOwn ? file.values : [];
}
