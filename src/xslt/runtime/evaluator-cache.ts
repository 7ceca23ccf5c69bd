import type { Evaluator } from '../../xpath/compiler/expression.js';

/** Content can supply any number of expressions, so only so many are kept. */
const CACHE_SIZE = 2000;

/** The expressions that `xsl:evaluate` and `dyn:evaluate` have compiled while running. */
export class EvaluatorCache {
  private readonly evaluators = new Map<string, Evaluator>();

  get(key: string, compile: () => Evaluator): Evaluator {
    let evaluator = this.evaluators.get(key);
    if (!evaluator) {
      if (this.evaluators.size >= CACHE_SIZE) this.evaluators.clear();
      this.evaluators.set(key, (evaluator = compile()));
    }
    return evaluator;
  }
}
