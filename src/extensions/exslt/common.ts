import { TreeBuilder } from '../../tree/builder.js';
import { SAXON6_NS, XT_NS } from '../../tree/namespace-uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import { DOCUMENT, TEXT, XdmNode } from '../../tree/node.js';
import { NO_NAME } from '../../tree/qname.js';
import { FunctionSet, type FunctionDefinition } from '../../xpath/functions/definition.js';
import { firstString10 } from '../../xpath/runtime/compatibility.js';
import { isAtomic, isNumeric, itemsOf, type Item, type Sequence } from '../../xpath/values/items.js';
import type { NodeSet } from './nodes.js';

export const COMMON_NS = 'http://exslt.org/common';

const isNode = (item: Item): item is XdmNode => item instanceof XdmNode;

function textNode(item: Item): XdmNode {
  return TreeBuilder.forDocument(null).append(TEXT, NO_NAME, firstString10(item), Namespaces.EMPTY);
}

/** A fragment is a tree already, so it keeps its identity. */
function nodeSet(items: readonly Item[]): NodeSet {
  return items.every(isNode) ? items : items.map((item) => (isNode(item) ? item : textNode(item)));
}

function objectType(value: Sequence): string {
  // A variable holds its fragment as a bare node, whereas node-set() and paths give arrays.
  if (value instanceof XdmNode && value.kind === DOCUMENT && value.tree.documentUri === null) return 'RTF';
  const items = itemsOf(value);
  if (items.every(isNode)) return 'node-set';
  const [item] = items;
  if (items.length > 1 || !isAtomic(item)) return 'external';
  if (typeof item === 'boolean') return 'boolean';
  return isNumeric(item) ? 'number' : 'string';
}

const common = new FunctionSet(COMMON_NS);
common.define('node-set(item()*) as node()*', nodeSet);
common.define('object-type(sequence) as xs:string', objectType);

/** The vendors' namespaces in which xsltproc has `node-set` too. */
const NODE_SET_ALIASES = [SAXON6_NS, XT_NS, 'http://xmlsoft.org/XSLT/namespace'];

const nodeSetDefinition = common.definitions.find(({ local }) => local === 'node-set')!;

export const commonFunctions: readonly FunctionDefinition[] = [
  ...common.definitions,
  ...NODE_SET_ALIASES.map((uri) => ({ ...nodeSetDefinition, uri })),
];
