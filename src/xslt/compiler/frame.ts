import type { XdmNode } from '../../tree/node.js';
import { Identifier, call, joinStrings, js, type Code } from '../../xpath/compiler/code.js';
import { emitBoolean, emitFirstString, stringOfFirst } from '../../xpath/compiler/coercions.js';
import { asSequence, boxed, isSingle, typed, type Compiled } from '../../xpath/compiler/compiled.js';
import { emit } from '../../xpath/compiler/emit.js';
import type { Focus, Scope } from '../../xpath/compiler/scope.js';
import type { StaticContext } from '../../xpath/context.js';
import type { Variable } from '../../xpath/parser/ast.js';
import { simpleContent } from '../runtime/outputs/text-output.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Compilation } from './compilation.js';
import { fixedValue, type Expression, type ValueTemplate } from './expressions.js';

/** What all the code of one generated function shares. */
export class Routine {
  /** The variable that holds the `Transformation`. */
  readonly transformation = new Identifier();
  /** The variable that holds the index in `places` of what is being evaluated. */
  readonly at = new Identifier();
  /** The variable that holds the item being processed. */
  readonly subject = new Identifier();
  readonly places: XdmNode[];
  readonly variables = new Map<Variable, Compiled>();

  constructor(
    readonly compilation: Compilation,
    readonly element: StyleElement,
  ) {
    this.places = [element.node];
  }
}

function first<T>(value: T): T {
  return value;
}

interface FrameParts {
  readonly context: Code;
  readonly out: Code;
  readonly focus: Focus;
  readonly tail: boolean;
}

/** What the emitter knows at one instruction. */
export class Frame implements FrameParts {
  constructor(
    readonly routine: Routine,
    /** The variables that hold the `Context` and the `Output`. */
    readonly context: Code,
    readonly out: Code,
    readonly focus: Focus,
    /** Nothing is left for the template to do after this instruction. */
    readonly tail: boolean,
  ) {}

  get transformation(): Code {
    return this.routine.transformation;
  }

  /** What the output is part of. */
  get home(): Code {
    return js`${this.out}?.home ?? null`;
  }

  get optimize(): boolean {
    return this.routine.compilation.optimize;
  }

  /** A frame for nested content, which is not in tail position unless `changes` says so. */
  with(changes: Partial<FrameParts> = {}): Frame {
    const { context = this.context, out = this.out, focus = this.focus, tail = false } = changes;
    return new Frame(this.routine, context, out, focus, tail);
  }

  scope(site: StaticContext): Scope {
    const { context, focus, optimize } = this;
    return { site, context, focus, outerFocus: focus, variables: this.routine.variables, optimize };
  }

  /** An assignment that makes errors from here on point at a node of the stylesheet. */
  mark(place: XdmNode): Code {
    return js`${this.routine.at} = ${this.routine.places.push(place) - 1}`;
  }

  /** An expression whose errors point at a node of the stylesheet. */
  at(place: XdmNode, code: Code): Code {
    return js`(${this.mark(place)}, ${code})`;
  }

  /** A value, after whose evaluation errors point at a node of the stylesheet. */
  marked(value: Compiled, place: XdmNode): Compiled {
    return typed(call(first, value.code, this.mark(place)), value);
  }

  /** A statement that makes errors and warnings from here on point at an element. */
  running(element: StyleElement): Code {
    return js`${this.mark(element.node)}; ${this.transformation}.running = ${element};`;
  }

  /** Emits an expression for one particular use, with errors pointing at it. */
  evaluate(expression: Expression, emitAs: (expr: Expression['expr'], scope: Scope) => Code): Code {
    return js`(${this.mark(expression.place)}, ${emitAs(expression.expr, this.scope(expression.site))})`;
  }

  value({ expr, site, place }: Expression): Compiled {
    const value = emit(expr, this.scope(site));
    return expr.is === 'literal' ? value : typed(js`(${this.mark(place)}, ${value.code})`, value);
  }

  /** The value, ready to be iterated or passed on. */
  items(expression: Expression): Compiled {
    return boxed(this.value(expression));
  }

  sequence(expression: Expression): Code {
    return asSequence(this.value(expression));
  }

  boolean(expression: Expression): Code {
    return this.evaluate(expression, emitBoolean);
  }

  /** An expression as simple content: XSLT 3.0, section 5.7.2. */
  joined(expression: Expression, separator: Code | string): Code {
    const scope = this.scope(expression.site);
    const value = emit(expression.expr, scope);
    const plain = isSingle(value, 'string') || isSingle(value, 'node') || value.kind === 'int';
    const code =
      this.optimize && plain
        ? stringOfFirst(value, scope)
        : call(simpleContent, asSequence(value), separator);
    return this.at(expression.place, code);
  }

  /** An expression as text. With XSLT 1.0 behavior, only its first item counts. */
  text(expression: Expression): Code {
    return expression.site.compatible
      ? this.evaluate(expression, emitFirstString)
      : this.joined(expression, ' ');
  }

  /** Text value templates have no XSLT 1.0 behavior. */
  string(template: ValueTemplate, inAttribute = true): Code {
    const fixed = fixedValue(template);
    if (fixed !== null) return js`${fixed}`;
    const emitPart = (part: Expression): Code => (inAttribute ? this.text(part) : this.joined(part, ' '));
    return joinStrings(template.map((part) => (typeof part === 'string' ? part : emitPart(part))));
  }

  optionalString(template: ValueTemplate | null): Code {
    return template ? this.string(template) : js`undefined`;
  }
}
