import { runProgram } from './programs.js';

runProgram('task');
