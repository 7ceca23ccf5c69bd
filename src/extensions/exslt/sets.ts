import { compareOrder, stringValue } from '../../tree/node.js';
import { FunctionSet } from '../../xpath/functions/definition.js';
import { intersect, union } from '../../xpath/runtime/paths.js';
import type { NodeSet } from './nodes.js';

export const setFunctions = new FunctionSet('http://exslt.org/sets');

/** The nodes on one side of the first of `bounds`, which must be one of them. */
function beside(nodes: NodeSet, bounds: NodeSet, side: -1 | 1): NodeSet {
  const ordered = union([nodes]);
  if (bounds.length === 0) return ordered;
  const [bound] = union([bounds]);
  return ordered.includes(bound) ? ordered.filter((node) => compareOrder(node, bound) * side > 0) : [];
}

setFunctions.define('difference(node()*, node()*) as node()*', (a: NodeSet, b: NodeSet) =>
  intersect(a, b, false),
);
setFunctions.define('intersection(node()*, node()*) as node()*', (a: NodeSet, b: NodeSet) =>
  intersect(a, b, true),
);
setFunctions.define(
  'has-same-node(node()*, node()*) as xs:boolean',
  (a: NodeSet, b: NodeSet) => intersect(a, b, true).length > 0,
);
setFunctions.define('leading(node()*, node()*) as node()*', (a: NodeSet, b: NodeSet) => beside(a, b, -1));
setFunctions.define('trailing(node()*, node()*) as node()*', (a: NodeSet, b: NodeSet) => beside(a, b, 1));
setFunctions.define('distinct(node()*) as node()*', (nodes: NodeSet) => {
  const seen = new Set<string>();
  return union([nodes]).filter((node) => {
    const value = stringValue(node);
    if (seen.has(value)) return false;
    seen.add(value);
    return true;
  });
});
