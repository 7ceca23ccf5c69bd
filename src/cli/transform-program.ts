import { runCommand } from './command.js';
import { run, usage } from './transform.js';

void runCommand({ run, usage }, process.argv.slice(3));
