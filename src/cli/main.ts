#!/usr/bin/env node
// This and the programs are CommonJS, since Node's loader of ES modules takes longer than a small transform.
import { runProgram } from '../site/run/programs.js';

const name = process.argv[2];
if (name === 'build' || name === 'transform') runProgram(name);
else void import(new URL('./other-commands.mjs', import.meta.url).href);
