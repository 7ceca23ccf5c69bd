// Checks that each folder of src/ imports only from itself and the folders before it in LAYERS.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const LAYERS = [
  'diagnostics',
  'tree',
  'resources',
  'xml',
  'serialize',
  'xpath',
  'documents',
  'xslt',
  'extensions',
  'site',
  'preview',
  'cli',
];

const source = resolve(process.argv[2] ?? fileURLToPath(new URL('../src', import.meta.url)));

/** The package's entry points, directly in src/, come after every folder. */
function layerOf(path) {
  const [folder, ...rest] = relative(source, path).split(sep);
  return rest.length === 0 ? LAYERS.length : LAYERS.indexOf(folder);
}

const problems = [];
const files = readdirSync(source, { recursive: true }).filter((path) => path.endsWith('.ts'));
for (const file of files.sort()) {
  const path = join(source, file);
  if (layerOf(path) < 0) {
    problems.push(`${file} is in a folder that is not one of the layers`);
    continue;
  }
  for (const { fileName } of ts.preProcessFile(readFileSync(path, 'utf8')).importedFiles) {
    if (fileName.startsWith('.') && layerOf(resolve(dirname(path), fileName)) > layerOf(path)) {
      problems.push(`${file} imports ${fileName}, which is in a later layer`);
    }
  }
}

console.log(
  problems.length > 0 ? problems.join('\n') : `Imports follow the layers in ${files.length} files.`,
);
process.exitCode = problems.length > 0 ? 1 : 0;
