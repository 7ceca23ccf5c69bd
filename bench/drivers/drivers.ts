/**
 * A driver times one processor, warm. Its arguments are `MILLISECONDS (STYLESHEET SOURCE RESULT)...`. It compiles
 * every stylesheet and then goes through the cases twice, the first time only to warm up. It repeats a case for
 * the time given: it parses the source afresh, so that nothing worked out from a tree is carried over, and then
 * transforms it to bytes in memory. For each case it prints the median milliseconds of those two steps, and
 * writes the bytes to RESULT.
 */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import type { Settings } from '../benchmark.js';
import { java, SAXON_HE_JAR, XSLT3_VERSION, type Command } from '../tools.js';
import type { Workspace } from '../workspace.js';

export interface WarmCase {
  readonly name: string;
  readonly stylesheet: string;
  readonly source: string;
  readonly needsXslt20: boolean;
}

export interface Driver {
  readonly name: string;
  readonly command: Command;
  readonly cases: readonly WarmCase[];
}

const HERE = fileURLToPath(new URL('.', import.meta.url));

/** Bundled, as the package is, but inside node_modules so that it finds the package's dependencies. */
function nodeDriver(name: string): Command {
  const outfile = join(HERE, `../../node_modules/.cache/bench/${name}.mjs`);
  const entryPoints = [join(HERE, `${name}.ts`)];
  buildSync({ entryPoints, outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' });
  // Some cases recurse deeply, for which the commands of treepress move to a thread with a large stack.
  return [process.execPath, '--stack-size=7000', outfile];
}

function libxslt(cases: readonly WarmCase[], workspace: Workspace): Driver {
  const program = join(workspace.emptyFolder(), 'libxslt');
  const flags = execFileSync('pkg-config', ['--cflags', '--libs', 'libxslt'], { encoding: 'utf8' });
  execFileSync('cc', ['-O2', '-o', program, join(HERE, 'libxslt.c'), ...flags.trim().split(/\s+/)]);
  return { name: 'libxslt', command: [program], cases: cases.filter(({ needsXslt20 }) => !needsXslt20) };
}

/** SaxonJS runs stylesheets that its command has compiled ahead of time. */
function saxonJs(cases: readonly WarmCase[], workspace: Workspace): Driver {
  const modules = workspace.installed('xslt3', XSLT3_VERSION);
  const exported = (stylesheet: string): string => {
    const hash = createHash('sha256').update(XSLT3_VERSION).update(readFileSync(stylesheet)).digest('hex');
    const folder = workspace.kept(`sef-${hash.slice(0, 16)}`, (cwd) => {
      const args = [`-xsl:${stylesheet}`, '-export:sef.json', '-nogo'];
      execFileSync(process.execPath, [join(modules, '.bin/xslt3'), ...args], { cwd });
    });
    return join(folder, 'sef.json');
  };
  return {
    name: 'SaxonJS',
    command: [...nodeDriver('saxon-js'), join(modules, 'saxon-js')],
    cases: cases.map((each) => ({ ...each, stylesheet: exported(each.stylesheet) })),
  };
}

export function drivers(cases: readonly WarmCase[], { workspace, peers }: Settings): Driver[] {
  const ours = { name: 'treepress', command: nodeDriver('treepress'), cases };
  if (!peers) return [ours];
  const saxonHe = java('-Xss16m', '-cp', SAXON_HE_JAR, join(HERE, 'SaxonHe.java'));
  return [
    ours,
    libxslt(cases, workspace),
    saxonJs(cases, workspace),
    { name: 'Saxon-HE', command: saxonHe, cases },
  ];
}
