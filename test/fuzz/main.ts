// npm run fuzz -- TARGET SECONDS [SEED]
import { readdirSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { Fuzzer } from './fuzzer.js';

/** A batch that takes this long has met an input that hangs. */
const BATCH_TIMEOUT_MILLISECONDS = 60_000;

const targets = readdirSync(new URL('targets', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const [name, seconds = '60', seed = String(Date.now() % 1_000_000)] = process.argv.slice(2);
if (!targets.includes(name) || !(Number(seconds) > 0)) {
  console.error(`Usage: npm run fuzz -- ${targets.join('|')} SECONDS [SEED]`);
  process.exit(2);
}

const fuzzer = new Fuzzer((await import(`./targets/${name}.js`)).default, Number(seed));
let input = '';
// Only a script's time-out can interrupt a synchronous loop or a regular expression.
Object.assign(globalThis, {
  runBatch() {
    for (const end = Date.now() + 500; Date.now() < end;) fuzzer.run((input = fuzzer.nextInput()));
  },
});
for (const end = Date.now() + Number(seconds) * 1000; Date.now() < end;) {
  try {
    runInThisContext('runBatch()', { timeout: BATCH_TIMEOUT_MILLISECONDS });
  } catch (error) {
    fuzzer.findings.set(input, { input, problem: String(error) });
  }
}

for (const finding of fuzzer.findings.values()) {
  console.log(`${JSON.stringify(finding.input)}\n${finding.problem}\n`);
}
const { runs, accepted, outcomes, findings } = fuzzer;
console.log(
  `${name}, seed ${seed}: ${runs} inputs, ${accepted} accepted, ${outcomes.size} outcomes, ${findings.size} findings`,
);
process.exitCode = findings.size > 0 ? 1 : 0;
