import { runCommand, type Command } from './command.js';

/** Each is loaded on demand, so that it pays only for what it uses. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['dev', () => import('./dev.js')],
  ['init', () => import('./init.js')],
  ['explain', () => import('./explain.js')],
]);

const [name, ...args] = process.argv.slice(2);
const load = COMMANDS.get(name);
if (load) await runCommand(await load(), args);
else await runCommand(await import('./overview.js'), process.argv.slice(2));
