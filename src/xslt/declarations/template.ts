/** `xsl:template`: XSLT 3.0, sections 6.1 and 10.1. */
import { NO_NAME, type QName } from '../../tree/qname.js';
import { Identifier, NOTHING, call, js, statements, type Code } from '../../xpath/compiler/code.js';
import { converted } from '../../xpath/compiler/coercions.js';
import { asSequence } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import type { SequenceType } from '../../xpath/types/sequence-type.js';
import type { Item, Sequence } from '../../xpath/values/items.js';
import { deliver } from '../compiler/content.js';
import type { Frame } from '../compiler/frame.js';
import { NO_INSTRUCTION, type Instruction, type Sink } from '../compiler/instruction.js';
import { Lexical } from '../compiler/lexical.js';
import { emitAbstract, labelOf, linkRoutine } from '../compiler/routines.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { Declared } from '../packages/component.js';
import type { Package } from '../packages/package.js';
import { parameterValue, type Context, type ParameterList } from '../runtime/context.js';
import type { Output } from '../runtime/outputs/output.js';
import type { Pending } from '../runtime/stack.js';
import type { Declaration, Level } from '../syntax/modules.js';
import type { StyleElement, StyleNode } from '../syntax/style-element.js';
import { checkContextItem, readRequirement, type ContextItemRequirement } from './context-item.js';
import {
  bindParameters,
  emitParameter,
  readParameters,
  type BoundParameter,
  type Parameter,
} from './parameters.js';

/** A rule takes one list of parameters. Any other template takes each as an argument, which needs no list. */
type TemplateBody = (
  context: Context,
  out: Output,
  item: Item | null,
  position: number,
  size: number,
  ...parameters: (ParameterList | Sequence | undefined)[]
) => Pending;

function requireCompanion(element: StyleElement, attribute: string, needed: string): void {
  if (element.has(attribute) && !element.has(needed)) {
    element.fail('XTSE0500', `A template with "${attribute}" needs "${needed}" too.`, attribute);
  }
}

function checkAttributes(element: StyleElement, { compilation }: Package): void {
  if (!element.has('match') && !element.has('name')) {
    element.fail('XTSE0500', 'A template needs a match or a name.');
  }
  if (!element.has('match')) {
    for (const name of ['mode', 'priority']) {
      compilation.tolerate(() => requireCompanion(element, name, 'match'));
    }
  }
  requireCompanion(element, 'visibility', 'name');
}

export class Template extends Declared {
  readonly kind = 'template';
  readonly level: Level;
  readonly isRule: boolean;
  readonly type: SequenceType | null = null;
  readonly contextItem: ContextItemRequirement | null = null;
  readonly parameters: readonly Parameter[] = [];
  /** Those that a template which is no rule takes as arguments. */
  readonly ordinaryParameters: readonly Parameter[] = [];
  matchesOnlyNodes = false;
  /** Running it would have no effect. */
  isEmpty = false;
  private bound: readonly BoundParameter[] = [];
  private content: Instruction = NO_INSTRUCTION;
  private linked: TemplateBody | null = null;

  /** The element may be the whole of a simplified stylesheet. */
  constructor({ element, level }: Declaration, owner: Package) {
    super(element.kind && element.has('name') ? element.declaredName() : NO_NAME, element, owner);
    this.level = level;
    this.isRule = !element.kind || element.has('match');
    if (!element.kind) {
      owner.later(() => this.compile([element]));
      return;
    }
    checkAttributes(element, owner);
    const [[contextItem, second], rest] = element.splitLeading('context-item');
    second?.fail('XTSE0010', 'A template can have only one xsl:context-item.');
    this.contextItem = contextItem ? readRequirement(contextItem, owner) : null;
    if (this.contextItem?.use === 'absent' && !element.has('name')) {
      contextItem.fail('XTSE0020', 'A template without a name always has a context item.', 'use');
    }
    const [parameters, content] = element.splitLeading('param', rest);
    this.parameters = readParameters(parameters, owner);
    this.ordinaryParameters = this.parameters.filter(({ tunnel }) => !tunnel);
    this.type = owner.statics.sequenceType(element);
    if (this.declaredVisibility === 'abstract' && content.length > 0) {
      element.fail('XTSE0010', 'An abstract template cannot have a body.');
    }
    owner.later(() => this.compile(content));
  }

  parameterNamed({ fingerprint }: QName): Parameter | undefined {
    return this.parameters.find(({ name }) => name.fingerprint === fingerprint);
  }

  private compile(content: readonly StyleNode[]): void {
    const [bound, lexical] = bindParameters(this.parameters, new Lexical(this.package, this));
    this.bound = bound;
    this.content = compileContent(this.element, lexical, content);
    const hasChecks = bound.length > 0 || this.type !== null || this.contextItem !== null;
    this.isEmpty = this.content === NO_INSTRUCTION && !hasChecks && this.declaredVisibility !== 'abstract';
  }

  get body(): TemplateBody {
    return this.linked ?? (this.linked = this.link());
  }

  /** For the initial template. */
  invoke(context: Context, out: Output, item: Item | null, list: ParameterList): Pending {
    const values = this.ordinaryParameters.map(({ name }) => parameterValue(list, name.fingerprint));
    return this.body(context, out, item, 1, 1, ...(this.isRule ? [list] : values));
  }

  private link(): TemplateBody {
    const { element, package: owner, contextItem, isRule } = this;
    const isOnlyRule = this.name === NO_NAME;
    const focus = new Focus(
      { kind: isOnlyRule && this.matchesOnlyNodes ? 'node' : 'item' },
      isOnlyRule ? 'present' : 'unknown',
    );
    const list = new Identifier();
    const args = new Map(this.ordinaryParameters.map(({ name }) => [name, new Identifier()]));
    const parameters = isRule ? [list] : [...args.values()];
    const options = {
      compilation: owner.compilation,
      element,
      label: labelOf(element),
      focus,
      writes: true,
      parameters,
    };
    return linkRoutine<TemplateBody>(options, (frame) => {
      if (this.declaredVisibility === 'abstract') return emitAbstract(this);
      const supplied = ({ name, tunnel }: Parameter): Code => {
        if (!tunnel && !isRule) return args.get(name)!;
        return call(parameterValue, tunnel ? js`${frame.context}.tunnel` : list, name.fingerprint);
      };
      const check = contextItem
        ? js`${focus.itemCode} = ${call(checkContextItem, focus.itemCode, contextItem)};`
        : NOTHING;
      const declarations = this.bound.map((parameter) =>
        emitParameter(parameter, supplied(parameter), frame, owner),
      );
      return js`${check} ${statements(declarations)} ${this.emitContent(frame)}`;
    });
  }

  private emitContent(frame: Frame): Code {
    const { element, type, content } = this;
    if (!type) return content.emit(frame.with({ tail: true }));
    const role = { label: 'the result of the template', code: 'XTTE0505' };
    const take: Sink['take'] = (value, inner) => {
      const result = converted(
        inner.marked(value, element.node),
        type,
        role,
        inner.scope(this.package.siteOf(element)),
      );
      return js`${frame.out}.appendAll(${asSequence(result)});`;
    };
    return deliver(content, frame, { take }, element);
  }
}
