import type { XdmNode } from '../../tree/node.js';
import { resolveUri } from '../../tree/uri.js';
import type { Accumulator } from '../declarations/accumulator.js';
import type { StyleElement } from '../syntax/style-element.js';
import { AccumulatorValues } from './accumulators.js';
import type { Transformation } from './transformation.js';

/** Reads a document for `xsl:source-document` or `xsl:merge-source`, which say what accumulators it has. */
export function readSource(
  transformation: Transformation,
  href: string,
  element: StyleElement,
  accumulators: readonly Accumulator[],
): readonly XdmNode[] {
  const nodes = transformation.sources.select(resolveUri(href, element.settings.baseUri));
  if (transformation.compilation.hasAccumulators) {
    for (const node of nodes) AccumulatorValues.of(transformation).allow(node, accumulators);
  }
  return nodes;
}
