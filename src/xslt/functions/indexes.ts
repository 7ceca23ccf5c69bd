/** `key()`, `accumulator-before()` and `accumulator-after()`, which read what a package declares by name. */
import { fail } from '../../diagnostics/error.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { countBefore, firstFollowing } from '../../tree/axes.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { DOCUMENT, ELEMENT, XdmNode } from '../../tree/node.js';
import type { StaticContext } from '../../xpath/context.js';
import { definedFamily, type FunctionFamily } from '../../xpath/function-library.js';
import type { Item, Sequence } from '../../xpath/values/items.js';
import type { Package } from '../packages/package.js';
import { AccumulatorValues } from '../runtime/accumulators.js';
import type { Context } from '../runtime/context.js';
import { requireEQName } from '../syntax/names.js';
import { withContextItem } from './context-item.js';

/** A name without a prefix is its own expanded name, so most need no parsing. */
function named<T>(
  table: ReadonlyMap<string, T>,
  name: string,
  site: StaticContext,
  code: string,
): T | undefined {
  return table.get(name) ?? table.get(requireEQName(name, site.namespaces, code).expanded);
}

/** Of some nodes of a tree, in document order, those that have `top` as an ancestor or are it. */
function within(top: XdmNode, nodes: readonly XdmNode[]): readonly XdmNode[] {
  if (top.parent === null) return nodes;
  if (top.kind !== ELEMENT) return nodes.includes(top) ? [top] : [];
  const end = firstFollowing(top)?.order ?? Infinity;
  return nodes.slice(countBefore(nodes, top.order), countBefore(nodes, end));
}

export function keyFamilies({ keys }: Package): FunctionFamily[] {
  const find = (
    context: Context,
    site: StaticContext,
    name: string,
    values: Sequence,
    node: Item | null,
  ): readonly XdmNode[] => {
    const key = named(keys, name, site, 'XTDE1260');
    if (!key) {
      const message = `There is no key named "${name}".`;
      const remedy = didYouMean(name, [...keys.keys()]);
      if (!site.xslt10) fail('XTDE1260', message, { remedy });
      context.environment.recover('XTDE1260', message, remedy);
      return [];
    }
    if (!(node instanceof XdmNode) || node.tree.root.kind !== DOCUMENT) {
      fail('XTDE1270', 'key() needs a node that is in a document, to know which document to search.');
    }
    return key.find(context, node.tree, values);
  };
  const findWithin = (
    context: Context,
    site: StaticContext,
    name: string,
    values: Sequence,
    top: XdmNode,
  ): readonly XdmNode[] => within(top, find(context, site, name, values, top));
  const signature = '(xs:string, sequence, node()) as node()*';
  return [
    withContextItem('key', '(xs:string, sequence, item()?) as node()*', find),
    definedFamily({ uri: FN_NS, local: 'key', signature, implementation: findWithin, contextual: true }),
  ];
}

export function accumulatorFamilies({ accumulators }: Package): FunctionFamily[] {
  return (['start', 'end'] as const).map((phase) => {
    const local = phase === 'start' ? 'accumulator-before' : 'accumulator-after';
    const read = (
      { environment }: Context,
      site: StaticContext,
      name: string,
      node: Item | null,
    ): Sequence => {
      const accumulator = named(accumulators, name, site, 'XTDE3340');
      if (!accumulator) {
        const remedy = didYouMean(name, [...accumulators.keys()]);
        fail('XTDE3340', `There is no accumulator named "${name}".`, { remedy });
      }
      if (!(node instanceof XdmNode)) {
        fail(node === null ? 'XTDE3350' : 'XTTE3360', `${local}() needs a context node.`);
      }
      return AccumulatorValues.of(environment).valueAt(accumulator, node, phase);
    };
    return withContextItem(local, '(xs:string, item()?) as item()*', read);
  });
}
