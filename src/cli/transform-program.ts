import { runCommand } from './command.js';
import { run, usage } from './transform.js';

// All output has left by then. Ending at once spares the freeing of a large stylesheet's heap.
process.once('beforeExit', () => process.exit());
void runCommand({ run, usage }, process.argv.slice(3));
