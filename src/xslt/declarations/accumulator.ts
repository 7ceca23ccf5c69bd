/** `xsl:accumulator`: XSLT 3.0, section 18.2. */
import type { XdmNode } from '../../tree/node.js';
import { qname, type QName } from '../../tree/qname.js';
import { Identifier, js } from '../../xpath/compiler/code.js';
import { converted } from '../../xpath/compiler/coercions.js';
import { asSequence, staticTypeOf, typed } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import { ANY_SEQUENCE, type SequenceType } from '../../xpath/types/sequence-type.js';
import type { Sequence } from '../../xpath/values/items.js';
import { compileSelectOrContent, deliver, selecting } from '../compiler/content.js';
import type { Instruction, Sink } from '../compiler/instruction.js';
import { Lexical } from '../compiler/lexical.js';
import { LocalVariable } from '../compiler/local-variable.js';
import { labelOf, linkRoutine, onFirstUse } from '../compiler/routines.js';
import type { Package } from '../packages/package.js';
import { Matcher } from '../patterns/rule.js';
import type { Context } from '../runtime/context.js';
import type { StyleElement } from '../syntax/style-element.js';
import { Contest, type Declarer } from './declarer.js';

export type Phase = 'start' | 'end';

type Update = (context: Context, node: XdmNode, position: number, size: number, value: Sequence) => Sequence;

interface AccumulatorRule {
  readonly phase: Phase;
  readonly matcher: Matcher;
  readonly update: () => Update;
}

export class Accumulator {
  readonly name: QName;
  private readonly type: SequenceType;
  private readonly value = new LocalVariable(qname('value'), { guard: null });
  private initial: (() => Update) | null = null;
  private readonly rules: AccumulatorRule[] = [];

  constructor(
    private readonly element: StyleElement,
    private readonly owner: Package,
  ) {
    this.name = element.declaredName();
    this.type = owner.statics.sequenceType(element) ?? ANY_SEQUENCE;
    if (element.children.length === 0) element.fail('XTSE0010', 'An accumulator needs at least one rule.');
    owner.later(() => this.compile(new Lexical(owner)));
  }

  private compile(lexical: Lexical): void {
    const { element } = this;
    this.initial = this.routine(element, selecting(lexical.expression(element, 'initial-value')));
    for (const rule of element.childrenNamed('accumulator-rule')) {
      this.rules.push({
        phase: rule.token('phase') === 'end' ? 'end' : 'start',
        matcher: new Matcher(lexical.pattern(rule, 'match'), this.owner.compilation),
        update: this.routine(rule, compileSelectOrContent(rule, lexical.binding(this.value), 'XTSE0010')),
      });
    }
  }

  private routine(element: StyleElement, content: Instruction): () => Update {
    const { owner, type } = this;
    const before = new Identifier();
    const role = { label: `the accumulator ${this.name.lexical}`, code: 'XPTY0004' };
    const sink: Sink = {
      take: (value, frame) =>
        js`return ${asSequence(converted(value, type, role, frame.scope(owner.siteOf(element))))};`,
    };
    const focus = new Focus({ kind: 'node' });
    const options = { compilation: owner.compilation, element, label: labelOf(this.element), focus };
    return onFirstUse(() =>
      linkRoutine<Update>({ ...options, parameters: [before] }, (frame) => {
        frame.routine.variables.set(this.value, typed(before, staticTypeOf(type)));
        return deliver(content, frame, sink, element);
      }),
    );
  }

  initialValue(context: Context, root: XdmNode): Sequence {
    return this.initial!()(context, root, 1, 1, null);
  }

  /** The value after the start or end of a node. The last rule that matches decides. */
  visit(context: Context, node: XdmNode, phase: Phase, value: Sequence): Sequence {
    const rule = this.rules.findLast(
      (each) => each.phase === phase && each.matcher.matchesNode(context, node),
    );
    return rule ? rule.update()(context, node, 1, 1, value) : value;
  }
}

/** Those that `use-accumulators` lists. */
export function usedAccumulators(element: StyleElement, { accumulators }: Package): Accumulator[] {
  const tokens = element.tokens('use-accumulators');
  if (tokens.length === 1 && tokens[0] === '#all') return [...accumulators.values()];
  const refuse = (message: string): never => element.fail('XTSE3300', message, 'use-accumulators');
  const used = tokens.map(
    (token) =>
      accumulators.get(element.resolveName(token, 'use-accumulators', 'XTSE3300').expanded) ??
      refuse(`There is no accumulator named "${token}".`),
  );
  return new Set(used).size < used.length ? refuse('An accumulator is listed twice.') : used;
}

export const declareAccumulators: Declarer = (declarations, owner) => {
  const describe = (name: string): string => `The accumulator "${name}" is declared twice.`;
  const contest = new Contest<Accumulator>(owner, { code: 'XTSE3350', describe });
  for (const declaration of declarations) {
    const accumulator = new Accumulator(declaration.element, owner);
    contest.claim(accumulator.name.expanded, declaration, accumulator);
    owner.compilation.hasAccumulators = true;
  }
  for (const [name, accumulator] of contest.winners()) owner.accumulators.set(name, accumulator);
};
