import { FunctionSet, type DynamicContext } from '../../xpath/functions/definition.js';
import { numberOf, type NodeSet } from './nodes.js';
import { sharedStream } from './random.js';

export const mathFunctions = new FunctionSet('http://exslt.org/math');

type Choice = (a: number, b: number) => number;

/** NaN if there is no node, or if any is not a number. */
function extreme(nodes: NodeSet, choose: Choice): number {
  return nodes.length === 0 ? NaN : nodes.map(numberOf).reduce((a, b) => choose(a, b));
}

function extremeNodes(nodes: NodeSet, choose: Choice): NodeSet {
  const value = extreme(nodes, choose);
  return nodes.filter((node) => numberOf(node) === value);
}

mathFunctions.define('min(node()*) as xs:double', (nodes: NodeSet) => extreme(nodes, Math.min));
mathFunctions.define('max(node()*) as xs:double', (nodes: NodeSet) => extreme(nodes, Math.max));
mathFunctions.define('lowest(node()*) as node()*', (nodes: NodeSet) => extremeNodes(nodes, Math.min));
mathFunctions.define('highest(node()*) as node()*', (nodes: NodeSet) => extremeNodes(nodes, Math.max));

for (const name of ['abs', 'sqrt', 'log', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const) {
  mathFunctions.define(`${name}(xs:double) as xs:double`, Math[name]);
}
mathFunctions.define('power(xs:double, xs:double) as xs:double', Math.pow);
mathFunctions.define('atan2(xs:double, xs:double) as xs:double', Math.atan2);
mathFunctions.defineContextual(
  'random() as xs:double',
  (context: DynamicContext) => sharedStream(context)(),
  { impure: true },
);

/** `SQRRT2` is how EXSLT spells it. */
const CONSTANTS: Readonly<Record<string, number>> = {
  PI: Math.PI,
  E: Math.E,
  SQRRT2: Math.SQRT2,
  SQRT2: Math.SQRT2,
  LN2: Math.LN2,
  LN10: Math.LN10,
  LOG2E: Math.LOG2E,
  SQRT1_2: Math.SQRT1_2,
};

/** EXSLT does not define the precision. In xsltproc it is the number of characters kept, the point included. */
mathFunctions.define('constant(xs:string, xs:double) as xs:double', (name: string, precision: number) => {
  if (!Object.hasOwn(CONSTANTS, name) || !(precision >= 1)) return NaN;
  return Number(String(CONSTANTS[name]).slice(0, precision));
});
