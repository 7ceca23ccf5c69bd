import { DiagnosticError } from '../../src/diagnostics/error.js';
import type { FuzzTarget } from './target.js';

const LONGEST_INPUT = 20_000;
const LARGEST_CORPUS = 2000;
const SLOWEST_MILLISECONDS = 2000;
const AWKWARD = [
  '\0',
  '\r',
  '\n',
  ' ',
  '\x85',
  'é',
  '\u0301',
  '\uD800',
  '\uFFFF',
  '😀',
  '__proto__',
  '`',
  '${',
  '\\',
];

export interface Finding {
  readonly input: string;
  readonly problem: string;
}

/** Mutates a target's seeds. An input with a new outcome joins them, which leads deeper into the grammar. */
export class Fuzzer {
  runs = 0;
  accepted = 0;
  /** One for each distinct problem. */
  readonly findings = new Map<string, Finding>();
  readonly outcomes = new Set<string>();
  private readonly corpus: string[];
  private state: number;

  constructor(
    private readonly target: FuzzTarget,
    seed: number,
  ) {
    this.corpus = [...target.seeds];
    this.state = seed | 0 || 1;
  }

  /** Half of the inputs start from a seed, since most of the others are already malformed. */
  nextInput(): string {
    let input = this.pick(this.below(2) === 0 ? this.target.seeds : this.corpus);
    do input = this.mutate(input).slice(0, LONGEST_INPUT);
    while (this.below(2) === 0);
    return input;
  }

  run(input: string): void {
    const before = process.cpuUsage();
    const outcome = this.outcomeOf(input);
    const { user, system } = process.cpuUsage(before);
    if (user + system > SLOWEST_MILLISECONDS * 1000) {
      this.findings.set(`slow ${outcome}`, { input, problem: 'slow' });
    }
    this.runs++;
    if (this.outcomes.has(outcome) || this.corpus.length >= LARGEST_CORPUS) return;
    this.outcomes.add(outcome);
    this.corpus.push(input);
  }

  private outcomeOf(input: string): string {
    try {
      this.target.run(input);
      this.accepted++;
      return `accepted ${input.length >> 3}`;
    } catch (error) {
      if (error instanceof DiagnosticError) return error.message.replace(/".*"|<.*>|[&%]\S*;|\d+/gs, '');
      const problem = (error instanceof Error && error.stack) || String(error);
      const place = problem.split('\n')[1] ?? problem;
      const known = this.findings.get(place);
      if (!known || input.length < known.input.length) this.findings.set(place, { input, problem });
      return place;
    }
  }

  private mutate(input: string): string {
    const start = this.below(input.length + 1);
    const end = start + this.below(this.pick([2, 8, 40]));
    const splice = (text: string, to = start) => input.slice(0, start) + text + input.slice(to);
    const token = this.pick(this.target.tokens);
    switch (this.below(8)) {
      case 0:
        return splice('', end);
      case 1:
        return splice(token, end);
      case 2:
        return splice(this.pick(AWKWARD));
      case 3: {
        const other = this.pick(this.corpus);
        const from = this.below(other.length);
        return splice(other.slice(from, from + this.below(80)));
      }
      case 4:
        // Long repetitions find deep recursion and work that grows faster than the input.
        return splice(this.pick([token, input.slice(start, end)]).repeat(this.pick([1, 1, 2, 3, 30, 4000])));
      case 5:
        return input.replaceAll(this.pick(this.target.tokens), () => token);
      default:
        return splice(token);
    }
  }

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** Marsaglia's xorshift. */
  private below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  }
}
