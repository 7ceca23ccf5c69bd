/** The functions of Saxon that xsltproc has too. */
import { fail } from '../../diagnostics/error.js';
import { SAXON6_NS, SAXON_NS } from '../../tree/namespace-uris.js';
import { NAMESPACE, type XdmNode } from '../../tree/node.js';
import { js } from '../../xpath/compiler/code.js';
import { emitSequence } from '../../xpath/compiler/coercions.js';
import { unknown } from '../../xpath/compiler/compiled.js';
import { FunctionSet } from '../../xpath/functions/definition.js';
import type { Callee } from '../../xpath/parser/ast.js';
import { ANY_SEQUENCE } from '../../xpath/types/sequence-type.js';
import { describeValue } from '../../xpath/values/describe.js';
import { firstOf, FunctionItem, type Item, type Sequence } from '../../xpath/values/items.js';
import type { Extension } from '../../xslt/extension.js';
import { dynamic, evaluateHere, type Evaluate } from '../exslt/dynamic.js';

/** What `saxon:expression` returns. Called as a function, it has no focus. */
class StoredExpression extends FunctionItem {
  readonly name = null;
  readonly signature = { parameters: [], result: ANY_SEQUENCE };

  constructor(readonly evaluate: Evaluate) {
    super();
  }

  call(): Sequence {
    return this.evaluate(null, 0, 0);
  }
}

function evaluateStored(value: Sequence, item: Item | null, position: number, size: number): Sequence {
  const stored = firstOf(value);
  if (stored instanceof StoredExpression) return stored.evaluate(item, position, size);
  return fail(
    'XPTY0004',
    `saxon:eval() takes the result of saxon:expression(), not ${describeValue(value)}.`,
  );
}

const EVAL: Callee = {
  signature: { parameters: [ANY_SEQUENCE], result: ANY_SEQUENCE },
  usesFocus: 'position',
  impure: true,
  emit: ([stored], scope) =>
    unknown(js`${evaluateStored}(${emitSequence(stored, scope)}, ${scope.focus.parameters})`),
};

/** -1 for a node that was not read from a file. */
function lineNumber(node: XdmNode | null): number {
  return (node?.kind === NAMESPACE ? node.parent : node)?.line || -1;
}

const functions = new FunctionSet(SAXON6_NS);
functions.define('line-number(node()?) as int', lineNumber, { lastDefaultsTo: 'context-item' });

export const saxonFunctions: Extension = {
  functions: functions.definitions,
  lexicalFunctions: [
    ...[SAXON6_NS, SAXON_NS].map((uri) => dynamic(uri, 'evaluate', 1, evaluateHere)),
    dynamic(SAXON6_NS, 'expression', 1, (evaluate) => new StoredExpression(evaluate)),
    { uri: SAXON6_NS, local: 'eval', arity: 1, calleeAt: () => EVAL },
  ],
};
