/** Global variables and stylesheet parameters: XSLT 3.0, section 9.5. */
import { fail } from '../../diagnostics/error.js';
import { Identifier, js } from '../../xpath/compiler/code.js';
import {
  asSequence,
  staticTypeOf,
  typed,
  unknown,
  type Compiled,
  type StaticType,
} from '../../xpath/compiler/compiled.js';
import { Focus, type Scope } from '../../xpath/compiler/scope.js';
import type { Variable } from '../../xpath/parser/ast.js';
import { ANY_SEQUENCE, type SequenceType } from '../../xpath/types/sequence-type.js';
import type { Item, Sequence } from '../../xpath/values/items.js';
import { Binding, isImplicitlyMandatory } from '../compiler/bindings.js';
import { Lexical } from '../compiler/lexical.js';
import { emitAbstract, labelOf, linkRoutine } from '../compiler/routines.js';
import { callsImpure, hasEffects } from '../instructions/variable.js';
import { Declared } from '../packages/component.js';
import type { Package } from '../packages/package.js';
import type { Context } from '../runtime/context.js';
import type { Transformation } from '../runtime/transformation.js';
import type { StyleElement } from '../syntax/style-element.js';

type Initializer = (
  context: Context,
  item: Item | null,
  position: number,
  size: number,
  supplied: Sequence | undefined,
) => Sequence;

export class GlobalVariable extends Declared implements Variable {
  readonly kind = 'variable';
  readonly type: SequenceType | null;
  /** Whether the caller of the stylesheet may, or must, give it a value. */
  readonly isParameter: boolean;
  readonly required: boolean;
  private readonly index: number;
  private binding: Binding | null = null;
  private linked: Initializer | null = null;

  constructor(element: StyleElement, owner: Package) {
    super(element.declaredName(), element, owner);
    const isStatic = element.boolean('static') === true;
    this.type = owner.statics.sequenceType(element);
    this.isParameter = element.kind === 'param' && !isStatic;
    this.required =
      this.isParameter && (element.boolean('required') || isImplicitlyMandatory(element, this.type));
    this.index = owner.compilation.globalCount++;
    if (element.boolean('tunnel')) element.fail('XTSE0020', 'A global parameter cannot tunnel.', 'tunnel');
    if (isStatic && (this.declaredVisibility ?? 'private') !== 'private') {
      element.fail('XTSE0020', 'A static variable is always private.', 'visibility');
    }
    if (this.declaredVisibility === 'abstract' && (element.has('select') || element.children.length > 0)) {
      element.fail('XTSE0010', 'An abstract variable cannot have a value.');
    }
    if (this.isParameter) this.declaredVisibility = 'public';
    if (isStatic) this.declaredVisibility = 'private';
    owner.later(() => (this.binding = new Binding(element, new Lexical(owner, this))));
  }

  /** XSLT 1.0 stylesheets check their parameters in variables that nothing reads. */
  get hasEffects(): boolean {
    const { select } = this.binding!;
    return select ? callsImpure(select.expr) : hasEffects(this.element);
  }

  emit(scope: Scope): Compiled {
    return this.effective.read(scope);
  }

  /** Its own value, whether or not it is overridden. */
  read({ context }: Scope): Compiled {
    return typed(js`${this}.valueIn(${context}.environment)`, this.staticType);
  }

  private get staticType(): StaticType {
    if (this.element.boolean('static')) return staticTypeOf(ANY_SEQUENCE);
    const isTree = !this.type && !this.isParameter && this.binding!.content !== null;
    return isTree ? { kind: 'node', shape: 'one' } : staticTypeOf(this.type ?? ANY_SEQUENCE);
  }

  valueIn(transformation: Transformation): Sequence {
    const value = transformation.globals[this.index];
    return value !== undefined ? value : this.evaluate(transformation);
  }

  private evaluate(transformation: Transformation): Sequence {
    const { globals, detached, options } = transformation;
    const { element, index, name } = this;
    if (element.boolean('static')) return (globals[index] = this.package.statics.values.get(element) ?? null);
    const evaluating = transformation.state(GlobalVariable, () => new Set<GlobalVariable>());
    if (evaluating.has(this)) fail('XTDE0640', `The value of $${name.lexical} depends on itself.`);
    evaluating.add(this);
    try {
      const item = this.package.depth === 0 ? transformation.globalContextItem : null;
      const supplied = this.isParameter ? options.parameters?.get(name.expanded) : undefined;
      // Large stylesheets have hundreds of such parameters, and linking code for each would show at the start.
      const literal = this.binding!.select?.expr;
      if (literal?.is === 'literal' && !this.type && this.package.compilation.optimize) {
        return (globals[index] = supplied === undefined ? literal.value : supplied);
      }
      return (globals[index] = (this.linked ??= this.link())(detached, item, 1, 1, supplied));
    } catch (error) {
      transformation.uncatchable.add(error);
      throw error;
    } finally {
      evaluating.delete(this);
    }
  }

  private link(): Initializer {
    const { element } = this;
    const binding = this.binding!;
    const supplied = new Identifier();
    const focus = new Focus({ kind: 'item' }, 'unknown');
    const options = { compilation: this.package.compilation, element, label: labelOf(element), focus };
    return linkRoutine<Initializer>({ ...options, parameters: [supplied] }, (frame) => {
      if (this.declaredVisibility === 'abstract') return emitAbstract(this);
      const { setup, value } = binding.evaluate(frame);
      return js`if (${supplied} !== undefined) return ${binding.fit(unknown(supplied), frame, 'XTTE0590').code};
        ${setup} return ${asSequence(value)};`;
    });
  }
}
