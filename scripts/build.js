// Compiles the package into lib/. With --no-types it leaves out the declarations.
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const root = fileURLToPath(new URL('..', import.meta.url));
const lib = join(root, 'lib');
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const sources = readdirSync(join(root, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .sort();

// Build state is reused only by the same code, which the version number alone does not promise.
const digest = createHash('sha256').update(JSON.stringify(dependencies));
for (const path of sources) digest.update(readFileSync(join(root, 'src', path)));
const version = digest.digest('hex').slice(0, 16);

/** Options for esbuild. The packages in `bundled` are those that nearly every run needs. */
function options(bundled, define) {
  return {
    absWorkingDir: root,
    outdir: lib,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
    define: { TREEPRESS_BUILD: JSON.stringify(version), ...define },
    logLevel: 'warning',
  };
}

/** The library, and whatever else need not start quickly. */
async function bundleModules() {
  await build({
    ...options(['saxes', 'valibot']),
    entryPoints: {
      index: 'src/index.ts',
      engine: 'src/engine.ts',
      'other-commands': 'src/cli/other-commands.ts',
      'transform-worker': 'src/cli/transform/transform-worker.ts',
    },
    splitting: true,
    format: 'esm',
    outExtension: { '.js': '.mjs' },
  });
}

/** These start the programs. */
async function bundleLaunchers() {
  await build({
    ...options([], { 'import.meta.url': 'moduleUrl' }),
    entryPoints: { cli: 'src/cli/main.ts', 'task-worker': 'src/site/run/task-worker.ts' },
    format: 'cjs',
    banner: { js: "const moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
  });
}

/** See src/site/run/programs.ts, which runs these. */
async function bundlePrograms() {
  const { outputFiles } = await build({
    ...options(['saxes', 'valibot', 'fast-glob', 'picomatch'], { 'import.meta.url': 'moduleUrl' }),
    entryPoints: {
      'build-program': 'src/cli/build-program.ts',
      'transform-program': 'src/cli/transform-program.ts',
      'task-program': 'src/site/run/task-program.ts',
    },
    format: 'cjs',
    minifySyntax: true,
    write: false,
  });
  for (const { path, text } of outputFiles) {
    // Code from a cache cannot import, so a module does that for it.
    const body = text.replace(/\bimport\((?=")/g, 'importModule(');
    const source = `(function (require, moduleUrl, importModule) {\n${body}\n})`;
    writeFileSync(path, source);
    writeFileSync(`${path}.${process.platform}-${process.arch}.cache`, codeCacheOf(source));
  }
}

/** With every function compiled. V8 takes a cache only under the flags in force when it was made. */
function codeCacheOf(source) {
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** The declarations of the entry points, and of those few modules that they name. */
async function declareTypes() {
  const { default: ts } = await import('typescript');
  const modules = new Set(['index', 'engine']);
  for (const name of modules) {
    const source = readFileSync(join(root, 'src', `${name}.ts`), 'utf8');
    const { outputText, diagnostics } = ts.transpileDeclaration(source, { reportDiagnostics: true });
    if (diagnostics.length > 0) throw new Error(`src/${name}.ts: ${diagnostics[0].messageText}`);
    mkdirSync(dirname(join(lib, 'types', name)), { recursive: true });
    writeFileSync(join(lib, 'types', `${name}.d.ts`), outputText);
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      modules.add(join(dirname(name), fileName.replace(/\.js$/, '')));
    }
  }
  writeFileSync(join(lib, 'types/package.json'), '{ "type": "module" }\n');
}

rmSync(lib, { recursive: true, force: true });
await bundleModules();
await Promise.all([bundleLaunchers(), bundlePrograms()]);
writeFileSync(join(lib, 'package.json'), '{ "type": "commonjs" }\n');
chmodSync(join(lib, 'cli.js'), 0o755);
cpSync(join(root, 'src/preview/client'), join(lib, 'client'), { recursive: true });

if (!process.argv.includes('--no-types')) await declareTypes();
