/**
 * The programs whose start-up counts are each bundled from a `NAME-program.ts` into one function, which the
 * package's build also compiles. Loading V8's code cache takes a fraction of the time of compiling the text.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

/** V8 itself rejects a cache from another version, but not one from another kind of machine. */
function codeCacheOf(path: string): Buffer | undefined {
  try {
    return readFileSync(`${path}.${process.platform}-${process.arch}.cache`);
  } catch {
    return undefined;
  }
}

export function runProgram(name: 'build' | 'transform' | 'task'): void {
  const url = new URL(`./${name}-program.js`, import.meta.url);
  const filename = fileURLToPath(url);
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: codeCacheOf(filename) });
  script.runInThisContext()(createRequire(url), url.href, (specifier: string) => import(specifier));
}
