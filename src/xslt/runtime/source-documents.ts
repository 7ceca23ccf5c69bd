import type { XdmNode } from '../../tree/node.js';
import { resolveUri } from '../../tree/uri.js';
import type { StaticContext } from '../../xpath/context.js';
import type { Accumulator } from '../declarations/accumulator.js';
import { AccumulatorValues } from './accumulators.js';
import type { Transformation } from './transformation.js';

/** Reads a document for `xsl:source-document` or `xsl:merge-source`, which say what accumulators it has. */
export function readSource(
  transformation: Transformation,
  href: string,
  site: StaticContext,
  accumulators: readonly Accumulator[],
): readonly XdmNode[] {
  const nodes = transformation.sourcesAt(site).select(resolveUri(href, site.baseUri));
  if (transformation.compilation.hasAccumulators) {
    AccumulatorValues.of(transformation).allow(nodes, accumulators);
  }
  return nodes;
}
