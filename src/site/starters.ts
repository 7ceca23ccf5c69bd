import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../diagnostics/collect.js';
import { fail } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';

export const STARTERS: Readonly<Record<string, string>> = {
  blog: 'Posts in Markdown, with tags, an archive and a feed',
  docs: 'Documentation in Markdown, with a sidebar and search',
  frames: 'A frameset written from one XML file with exsl:document',
  docbook: 'A DocBook manual, with the standard stylesheets',
};

export interface CreatedSite {
  readonly written: readonly string[];
  /** Project files that were there already. */
  readonly kept: readonly string[];
  /** The command that installs treepress for the site, unless it is there. */
  readonly install?: string;
}

type Files = Map<string, string | Buffer>;

interface Manifest {
  readonly version?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

/** The folder of our own package.json, from the sources and from the bundle alike. */
function packageFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'templates', 'pages.yml'))) folder = dirname(folder);
  return folder;
}

function starterFiles(name: string): Files {
  const folder = join(packageFolder(), 'templates', name);
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => !/^(dist|\.treepress)\//.test(path) && statSync(join(folder, path)).isFile());
  return new Map(paths.sort().map((path) => [path, readFileSync(join(folder, path))]));
}

function manifestOf(folder: string): Manifest {
  const path = join(folder, 'package.json');
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Manifest) : {};
}

/** How a site in `folder` gets this same package, which may have come from a tarball, from git or from a checkout. */
function ownSpecifier(folder: string): string {
  const own = packageFolder();
  const local = (path: string): string => `file:${relative(folder, path).replaceAll(sep, '/')}`;
  if (basename(dirname(own)) !== 'node_modules') return local(own);
  const installer = dirname(dirname(own));
  const { dependencies, devDependencies } = manifestOf(installer);
  const specifier = devDependencies?.treepress ?? dependencies?.treepress ?? `^${manifestOf(own).version}`;
  return specifier.startsWith('file:')
    ? local(resolve(installer, specifier.slice('file:'.length)))
    : specifier;
}

/** What every starter gets. These are not in templates/ as they stand, since npm treats them specially. */
function projectFiles(folder: string, name: string): Files {
  const manifest = {
    private: true,
    type: 'module',
    scripts: { dev: 'treepress dev', build: 'treepress build' },
    devDependencies: { treepress: ownSpecifier(folder) },
  };
  let workflow = readFileSync(join(packageFolder(), 'templates', 'pages.yml'), 'utf8');
  if (name === 'docbook') {
    const install = '- run: sudo apt-get update && sudo apt-get install --yes docbook-xsl-ns';
    workflow = workflow.replace(/^( *)- run: npm install$/m, `$1${install}\n$&`);
  }
  return new Map([
    ['.github/workflows/pages.yml', workflow],
    ['.gitignore', 'node_modules/\ndist/\n'],
    ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
  ]);
}

/** Copies a starter into a folder. If any file of the starter itself is there already, it writes nothing. */
export function createSite(folder: string, name: string): CreatedSite {
  if (!Object.hasOwn(STARTERS, name)) {
    const names = Object.keys(STARTERS);
    fail('usage', `There is no starter called "${name}".`, {
      remedy: didYouMean(name, names) ?? `Choose one of ${names.join(', ')}.`,
    });
  }
  const starter = starterFiles(name);
  const files = new Map([...starter, ...projectFiles(folder, name)]);
  try {
    const kept = [...files.keys()].filter((path) => lstatSync(join(folder, path), { throwIfNoEntry: false }));
    const conflicts = kept.filter((path) => starter.has(path));
    if (conflicts.length > 0) throw new Error(`it would overwrite ${conflicts.join(', ')}`);
    for (const path of kept) files.delete(path);
    for (const [path, content] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content, { flag: 'wx' });
    }
    const written = [...files.keys()];
    if (existsSync(join(folder, 'node_modules', 'treepress'))) return { written, kept };
    const addition = kept.includes('package.json') ? ` --save-dev "treepress@${ownSpecifier(folder)}"` : '';
    return { written, kept, install: `npm install${addition}` };
  } catch (error) {
    fail('cannot-init', `The ${name} starter cannot go in ${folder}: ${messageOf(error)}.`, {
      remedy: `Name a new folder: treepress init my-site --template ${name}`,
    });
  }
}
