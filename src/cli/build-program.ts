import { runCommand } from './command.js';
import { run, usage } from './build.js';

void runCommand({ run, usage }, process.argv.slice(3));
