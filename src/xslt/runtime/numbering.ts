/** Numbering nodes by their place in a document: XSLT 3.0, section 12.3. */
import { fail } from '../../diagnostics/error.js';
import { previousInDocument } from '../../tree/axes.js';
import { XdmNode } from '../../tree/node.js';
import { describeValue } from '../../xpath/values/describe.js';
import { countOf, firstOf, type Sequence } from '../../xpath/values/items.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Transformation } from './transformation.js';

type Matcher = (node: XdmNode) => boolean;

export interface Numbering {
  /** By default, nodes of the same kind and name count. */
  readonly count: Matcher | null;
  readonly from: Matcher | null;
  /** XSLT 1.0 leaves out the ancestor that matches `from`, and gives 0 where nothing is counted. */
  readonly xslt10: boolean;
  /** The numbers found so far, if the patterns never change. They keep numbering a whole document linear. */
  readonly known: WeakMap<XdmNode, number> | null;
}

export function knownNumbers(
  transformation: Transformation,
  element: StyleElement,
): WeakMap<XdmNode, number> {
  return transformation.state(element, () => new WeakMap());
}

export function nodeToNumber(value: Sequence, selected: boolean): XdmNode {
  const node = firstOf(value);
  if (node instanceof XdmNode && countOf(value) === 1) return node;
  return fail(selected ? 'XTTE1000' : 'XTTE0990', `xsl:number needs one node, not ${describeValue(value)}.`);
}

function countsFor(start: XdmNode, { count }: Numbering): Matcher {
  return count ?? ((node) => node.nameCode === start.nameCode);
}

/** `met` holds counted nodes, nearest first, and `before` is the number of the one beyond them. */
function remember(met: readonly XdmNode[], before: number, known: Numbering['known']): number {
  if (known) met.forEach((node, index) => known.set(node, before + met.length - index));
  return before + met.length;
}

function numberAmongSiblings(start: XdmNode, counts: Matcher, { known }: Numbering): number {
  const met: XdmNode[] = [];
  for (let node: XdmNode | null = start; node !== null; node = node.previousSibling) {
    if (node !== start && !counts(node)) continue;
    const before = known?.get(node);
    if (before !== undefined) return remember(met, before, known);
    met.push(node);
  }
  return remember(met, 0, known);
}

function numberAncestors(start: XdmNode, numbering: Numbering, limit: number): number[] {
  const counts = countsFor(start, numbering);
  const numbers: number[] = [];
  for (let node: XdmNode | null = start; node !== null && numbers.length < limit; node = node.parent) {
    const isLast = numbering.from?.(node);
    if (isLast && numbering.xslt10) break;
    if (counts(node)) numbers.push(numberAmongSiblings(node, counts, numbering));
    if (isLast) break;
  }
  return numbers.reverse();
}

function numberAnywhere(start: XdmNode, numbering: Numbering): number[] {
  const { from, known } = numbering;
  const counts = countsFor(start, numbering);
  // A node that is not counted has a number too. Without those, a long stretch of them would be quadratic.
  const isCounted = counts(start);
  const met: XdmNode[] = [];
  let before: number | undefined;
  for (let node: XdmNode | null = start; node !== null; node = previousInDocument(node)) {
    const counted = node === start ? isCounted : counts(node);
    if (counted || !isCounted) before = known?.get(node);
    if (before !== undefined) break;
    if (counted) met.push(node);
    if (from?.(node)) break;
  }
  const number = remember(met, before ?? 0, known);
  if (!isCounted) known?.set(start, number);
  return number === 0 && !numbering.xslt10 ? [] : [number];
}

export function placeMarker(start: XdmNode, level: string, numbering: Numbering): number[] {
  if (level === 'any') return numberAnywhere(start, numbering);
  return numberAncestors(start, numbering, level === 'single' ? 1 : Infinity);
}
