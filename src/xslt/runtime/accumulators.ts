/** The values of accumulators: XSLT 3.0, section 18.2. */
import { fail } from '../../diagnostics/error.js';
import { ATTRIBUTE, NAMESPACE, XdmNode, nextWithin } from '../../tree/node.js';
import type { Tree } from '../../tree/tree.js';
import type { Item, Sequence } from '../../xpath/values/items.js';
import type { Accumulator, Phase } from '../declarations/accumulator.js';
import type { Transformation } from './transformation.js';

/** One accumulator's walk through one tree. It goes only as far as it is asked, so walks can use each other. */
class Walk {
  private readonly values: Record<Phase, (Sequence | undefined)[]> = { start: [], end: [] };
  private value: Sequence | undefined;
  private node: XdmNode;
  private phase: Phase = 'start';
  private busy = false;

  constructor(
    private readonly transformation: Transformation,
    private readonly accumulator: Accumulator,
    root: XdmNode,
  ) {
    this.node = root;
  }

  valueAt({ order }: XdmNode, phase: Phase): Sequence {
    const values = this.values[phase];
    if (values[order] !== undefined) return values[order];
    if (this.busy) fail('XTDE3400', `The accumulator ${this.accumulator.name.lexical} depends on itself.`);
    this.busy = true;
    try {
      while (values[order] === undefined) this.advance();
    } finally {
      this.busy = false;
    }
    return values[order];
  }

  private advance(): void {
    const { accumulator, node, phase } = this;
    const context = this.transformation.detached;
    const before = this.value === undefined ? accumulator.initialValue(context, node) : this.value;
    this.values[phase][node.order] = this.value = accumulator.visit(context, node, phase, before);
    const next = phase === 'start' ? node.firstChild : node.nextSibling;
    this.phase = next ? 'start' : 'end';
    if (next) this.node = next;
    else if (phase === 'end') this.node = node.parent ?? node;
  }
}

export class AccumulatorValues {
  private readonly walks = new WeakMap<Tree, Map<Accumulator, Walk>>();
  /** Only for the trees that do not have them all. */
  private readonly applicable = new WeakMap<Tree, ReadonlySet<Accumulator>>();
  private readonly originals = new WeakMap<XdmNode, XdmNode>();

  private constructor(private readonly transformation: Transformation) {}

  static of(transformation: Transformation): AccumulatorValues {
    return transformation.state(AccumulatorValues, () => new AccumulatorValues(transformation));
  }

  /** A tree that is read twice keeps all that either reader asked for. */
  allow(items: readonly Item[], accumulators: readonly Accumulator[]): void {
    for (const item of items) {
      if (!(item instanceof XdmNode)) continue;
      const earlier = this.applicable.get(item.tree) ?? [];
      this.applicable.set(item.tree, new Set([...earlier, ...accumulators]));
    }
  }

  /** Gives the nodes of a copy the values of their originals. */
  carryOver(original: XdmNode, copy: XdmNode): void {
    let from: XdmNode | null = original;
    let to: XdmNode | null = copy;
    for (; from !== null && to !== null; from = nextWithin(from, original), to = nextWithin(to, copy)) {
      this.originals.set(to, from);
    }
  }

  valueAt(accumulator: Accumulator, node: XdmNode, phase: Phase): Sequence {
    if (node.kind === ATTRIBUTE || node.kind === NAMESPACE) {
      fail('XTTE3360', 'Attribute and namespace nodes have no accumulator values.');
    }
    const original = this.originals.get(node);
    if (original) return this.valueAt(accumulator, original, phase);
    const { tree } = node;
    if (this.applicable.get(tree)?.has(accumulator) === false) {
      fail('XTDE3362', `The accumulator ${accumulator.name.lexical} does not apply to this document.`, {
        remedy: 'List it in use-accumulators, on the initial xsl:mode or on what reads the document.',
      });
    }
    let walks = this.walks.get(tree);
    if (!walks) this.walks.set(tree, (walks = new Map()));
    let walk = walks.get(accumulator);
    if (!walk) walks.set(accumulator, (walk = new Walk(this.transformation, accumulator, tree.root)));
    return walk.valueAt(node, phase);
  }
}
