// Compiles the package into lib/. With --no-types it leaves out the declarations, which take far longer.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const lib = join(root, 'lib');
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const sources = readdirSync(join(root, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .sort();

// Build state is reused only by the same code, which the version number alone does not promise.
const digest = createHash('sha256').update(JSON.stringify(dependencies));
for (const path of sources) digest.update(readFileSync(join(root, 'src', path)));

// A thread's script is src/**/NAME-worker.ts. It becomes lib/NAME-worker.js, beside every chunk, so
// `new URL('./NAME-worker.js', import.meta.url)` finds it.
const workers = sources
  .filter((path) => path.endsWith('-worker.ts'))
  .map((path) => ({ in: join('src', path), out: basename(path, '.ts') }));

// Nearly every run needs these, and Node loads one bundle faster than their several files.
const bundled = ['saxes', 'valibot'];

rmSync(lib, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: [
    { in: 'src/cli/main.ts', out: 'cli' },
    { in: 'src/index.ts', out: 'index' },
    { in: 'src/engine.ts', out: 'engine' },
    ...workers,
  ].filter((entry) => existsSync(join(root, entry.in))),
  outdir: lib,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  define: { TREEPRESS_BUILD: JSON.stringify(digest.digest('hex').slice(0, 16)) },
  logLevel: 'warning',
});
chmodSync(join(lib, 'cli.js'), 0o755);
cpSync(join(root, 'src/preview/client'), join(lib, 'client'), { recursive: true });

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { cwd: root, stdio: 'inherit' });
}
