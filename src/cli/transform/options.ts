import { delimiter } from 'node:path';
import { fail } from '../../diagnostics/error.js';
import { unknownOption, wholeNumber } from '../arguments.js';
import { documentModeOf } from '../site-options.js';

export interface Param {
  readonly name: string;
  readonly value: string;
  readonly isExpression: boolean;
}

/** A command line, as plain data that can cross to another thread. */
export interface TransformCommand {
  /** The stylesheet, and then the sources. `-` is standard input. */
  files: string[];
  params: Param[];
  searchPaths: string[];
  packages: string[];
  output?: string;
  writeSubtree?: string;
  initialTemplate?: string;
  initialMode?: string;
  documentMode?: 'deferred' | 'immediate';
  maxDepth?: number;
  maxParserDepth?: number;
  seed?: number;
  xinclude?: boolean;
  html?: boolean;
  nonet?: boolean;
  novalid?: boolean;
  noout?: boolean;
  nowrite?: boolean;
  nomkdir?: boolean;
  huge?: boolean;
  timing?: boolean;
  profile?: boolean;
  strict?: boolean;
}

/** Each reads its values, of which it has as many as it has parameters after the first. */
type OptionReader = (command: TransformCommand, ...values: string[]) => unknown;

const FLAGS = [
  'xinclude',
  'html',
  'nonet',
  'novalid',
  'noout',
  'nowrite',
  'nomkdir',
  'huge',
  'timing',
  'profile',
  'strict',
] as const;

/** A Makefile may pass these. They ask for what happens anyway, or lift a limit that does not exist. */
const WITHOUT_EFFECT: Record<string, OptionReader> = { catalogs: () => {}, maxvars: (_, _count) => {} };

const OPTIONS = new Map<string, OptionReader>([
  ...FLAGS.map((flag): [string, OptionReader] => [flag, (command) => (command[flag] = true)]),
  ...Object.entries<OptionReader>({
    ...WITHOUT_EFFECT,
    o: (command, path) => (command.output = path),
    output: (command, path) => (command.output = path),
    param: (command, name, value) => command.params.push({ name, value, isExpression: true }),
    stringparam: (command, name, value) => command.params.push({ name, value, isExpression: false }),
    path: (command, list) => command.searchPaths.push(...splitPaths(list)),
    package: (command, path) => command.packages.push(path),
    writesubtree: (command, path) => (command.writeSubtree = path),
    maxdepth: (command, count) => (command.maxDepth = wholeNumber('--maxdepth', count)),
    maxparserdepth: (command, count) => (command.maxParserDepth = wholeNumber('--maxparserdepth', count)),
    'seed-rand': (command, seed) => (command.seed = wholeNumber('--seed-rand', seed)),
    norman: (command) => (command.profile = true),
    'initial-template': (command, name) => (command.initialTemplate = name),
    'initial-mode': (command, name) => (command.initialMode = name),
    'document-mode': (command, mode) => (command.documentMode = documentModeOf(mode)),
  }),
]);

function optionNames(): string[] {
  return [...OPTIONS.keys()].map((name) => (name.length === 1 ? `-${name}` : `--${name}`));
}

function splitPaths(list: string): string[] {
  return list
    .split(' ')
    .flatMap((part) => (part.includes('://') ? part : part.split(delimiter)))
    .filter((path) => path !== '');
}

/** As in xsltproc, an option may have one dash or two, and its values are the arguments after it. */
export function readCommand(args: readonly string[]): TransformCommand {
  const command: TransformCommand = { files: [], params: [], searchPaths: [], packages: [] };
  const rest = [...args];
  while (rest.length > 0) {
    const argument = rest.shift()!;
    if (argument === '--') {
      command.files.push(...rest.splice(0));
    } else if (argument === '-' || !argument.startsWith('-')) {
      command.files.push(argument);
    } else {
      const read = OPTIONS.get(argument.replace(/^--?/, '')) ?? unknownOption(argument, optionNames());
      const count = Math.max(0, read.length - 1);
      if (rest.length < count) {
        fail('usage', `${argument} needs ${count === 1 ? 'a value' : 'a name and a value'}.`);
      }
      read(command, ...rest.splice(0, count));
    }
  }
  return command;
}
