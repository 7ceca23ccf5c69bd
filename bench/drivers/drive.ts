import { writeFileSync } from 'node:fs';
import { median } from '../statistics.js';

export interface Steps<Tree> {
  parse(): Tree | Promise<Tree>;
  transform(source: Tree): Uint8Array;
}

/** The loop that drivers.ts describes, for a processor that runs on Node. */
export async function drive<Tree>(
  args: readonly string[],
  compile: (stylesheet: string, source: string) => Steps<Tree>,
): Promise<void> {
  const cases = [];
  for (let index = 1; index < args.length; index += 3) {
    cases.push({ steps: compile(args[index], args[index + 1]), file: args[index + 2] });
  }
  for (const isMeasured of [false, true]) {
    for (const { steps, file } of cases) {
      const parsing: number[] = [];
      const transforming: number[] = [];
      const end = performance.now() + Number(args[0]);
      let result: Uint8Array;
      do {
        const start = performance.now();
        const source = await steps.parse();
        const parsed = performance.now();
        result = steps.transform(source);
        transforming.push(performance.now() - parsed);
        parsing.push(parsed - start);
      } while (performance.now() < end);
      if (!isMeasured) continue;
      console.log(`${median(parsing)} ${median(transforming)}`);
      writeFileSync(file, result);
    }
  }
}
