/** `xsl:function`: XSLT 3.0, section 10.3. */
import { Identifier, call, commaList, js, statements, type Code } from '../../xpath/compiler/code.js';
import { converted, emitArgument } from '../../xpath/compiler/coercions.js';
import { asSequence, staticTypeOf, typed } from '../../xpath/compiler/compiled.js';
import { declare, type Scope } from '../../xpath/compiler/scope.js';
import type { Callee, Expr } from '../../xpath/parser/ast.js';
import { ANY_SEQUENCE, type Signature } from '../../xpath/types/sequence-type.js';
import type { Sequence } from '../../xpath/values/items.js';
import { deliver } from '../compiler/content.js';
import type { Expression } from '../compiler/expressions.js';
import type { Frame } from '../compiler/frame.js';
import { NO_INSTRUCTION, type Instruction, type Sink } from '../compiler/instruction.js';
import { Lexical } from '../compiler/lexical.js';
import { emitAbstract, labelOf, linkRoutine } from '../compiler/routines.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { Declared } from '../packages/component.js';
import type { Package } from '../packages/package.js';
import type { Context } from '../runtime/context.js';
import { Memo } from '../runtime/memo.js';
import { tooManyTailCalls } from '../runtime/stack.js';
import type { StyleElement } from '../syntax/style-element.js';
import { bindParameters, readParameters, type BoundParameter } from './parameters.js';

/** The caller converts the arguments. */
type FunctionBody = (context: Context, ...args: Sequence[]) => Sequence;

function checkDeclaration(element: StyleElement, parameters: readonly StyleElement[]): void {
  for (const parameter of parameters) {
    if (parameter.has('select') || parameter.children.length > 0) {
      parameter.fail('XTSE0760', 'The parameter of a function cannot have a default value.');
    }
    if (parameter.boolean('required') === false) {
      parameter.fail('XTSE0020', 'The parameter of a function is always required.', 'required');
    }
  }
  const [old, current] = [element.boolean('override'), element.boolean('override-extension-function')];
  if (old !== undefined && current !== undefined && old !== current) {
    element.fail('XTSE0020', 'override and override-extension-function disagree.', 'override');
  }
  if (parameters.length === 0 && (element.token('streamability') ?? 'unclassified') !== 'unclassified') {
    element.fail('XTSE3155', 'A function without parameters has no streamability.', 'streamability');
  }
}

export class StylesheetFunction extends Declared {
  readonly kind = 'function';
  readonly signature: Signature;
  readonly yieldsToExtension: boolean;
  private readonly reference: Callee;
  private bound: readonly BoundParameter[] = [];
  private content: Instruction = NO_INSTRUCTION;
  private linked: FunctionBody | null = null;

  constructor(element: StyleElement, owner: Package) {
    super(element.declaredName(), element, owner);
    if (this.name.uri === '') {
      const remedy = `Write it as my:${this.name.local}, with xmlns:my="…" declared.`;
      element.fail('XTSE0740', 'The name of a function must be in a namespace.', 'name', remedy);
    }
    const [elements, content] = element.splitLeading('param');
    checkDeclaration(element, elements);
    if (this.declaredVisibility === 'abstract' && content.length > 0) {
      element.fail('XTSE0010', 'An abstract function cannot have a body.');
    }
    const parameters = readParameters(elements, owner);
    this.arity = parameters.length;
    this.signature = {
      parameters: parameters.map(({ type }) => type ?? ANY_SEQUENCE),
      result: owner.statics.sequenceType(element) ?? ANY_SEQUENCE,
    };
    this.yieldsToExtension =
      (element.boolean('override-extension-function') ?? element.boolean('override')) === false;
    this.reference = this.createCallee(false);
    owner.later(() => {
      const [bound, lexical] = bindParameters(parameters, new Lexical(owner, this));
      this.bound = bound;
      this.content = compileContent(element, lexical, content);
    });
  }

  /** A `direct` call is that of `xsl:original`, which no override catches. */
  callee(direct: boolean): Callee {
    return direct ? this.createCallee(true) : this.reference;
  }

  private createCallee(direct: boolean): Callee {
    const { signature } = this;
    return {
      signature,
      // Any other result might hold new nodes.
      impure: signature.result.item.is !== 'atomic',
      // Dynamic references see no overrides by other packages, and nothing abstract.
      dynamically: () => (this.declaredVisibility === 'abstract' ? undefined : this.createCallee(true)),
      emit: (args, scope) => {
        const values = [js`${scope.context}.forFunction()`, ...this.emitArguments(args, scope)];
        return typed(
          js`${direct ? this : this.effective}.body(${commaList(values)})`,
          staticTypeOf(signature.result),
        );
      },
    };
  }

  private emitArguments(args: readonly Expr[], scope: Scope): Code[] {
    return this.signature.parameters.map((type, index) => {
      const role = { label: `argument ${index + 1} of ${this.name.lexical}()`, code: 'XPTY0004' };
      return asSequence(converted(emitArgument(args[index], type, scope), type, role, scope));
    });
  }

  get body(): FunctionBody {
    return this.linked ?? (this.linked = this.link());
  }

  private link(): FunctionBody {
    const { element } = this;
    const parameters = this.bound.map(() => new Identifier());
    const options = { compilation: this.package.compilation, element, label: labelOf(element), parameters };
    const body = linkRoutine<FunctionBody>(options, (frame) =>
      this.declaredVisibility === 'abstract' ? emitAbstract(this) : this.emitBody(frame, parameters),
    );
    if (!element.boolean('cache') && element.boolean('new-each-time') !== false) return body;
    return (context, ...args) =>
      context.environment.state(this, () => new Memo()).get(args, () => body(context, ...args));
  }

  /** The body is a loop, which a call of the function itself in tail position continues. */
  private emitBody(frame: Frame, args: readonly Code[]): Code {
    const { element, signature } = this;
    const scope = frame.scope(this.package.siteOf(element));
    const bindings = this.bound.map(({ variable }, index) => {
      return js`const ${declare(scope, variable, staticTypeOf(signature.parameters[index]))} = ${args[index]};`;
    });
    const role = { label: `the result of ${this.name.lexical}()`, code: 'XTTE0780' };
    const sink: Sink = {
      take: (value) =>
        js`return ${asSequence(converted(frame.marked(value, element.node), signature.result, role, scope))};`,
      takeExpression: (expression, inner) => this.emitTail(expression, inner, sink, args),
    };
    const { transformation } = frame;
    const calls = new Identifier();
    return js`for (let ${calls} = 0; ${calls} <= ${transformation}.tailCallLimit; ${calls}++) {
      ${statements(bindings)}
      ${deliver(this.content, frame, sink, element)}
    }
    ${call(tooManyTailCalls, transformation)};`;
  }

  private endsInOwnCall(expr: Expr): boolean {
    if (expr.is === 'if') return this.endsInOwnCall(expr.then) || this.endsInOwnCall(expr.else);
    if (expr.is === 'let') return this.endsInOwnCall(expr.body);
    return expr.is === 'call' && expr.callee === this.reference && this.effective === this;
  }

  private emitTail(expression: Expression, frame: Frame, sink: Sink, args: readonly Code[]): Code {
    const { expr, site, place } = expression;
    if (!this.endsInOwnCall(expr)) return sink.take(frame.value(expression), frame);
    const tail = (part: Expr): Code => this.emitTail({ expr: part, site, place }, frame, sink, args);
    if (expr.is === 'if') {
      const condition = frame.boolean({ expr: expr.condition, site, place });
      return js`if (${condition}) { ${tail(expr.then)} } else { ${tail(expr.else)} }`;
    }
    if (expr.is === 'let') {
      const value = frame.value({ expr: expr.value, site, place });
      return js`const ${declare(frame.scope(site), expr.variable, value)} = ${value.code}; ${tail(expr.body)}`;
    }
    const values = this.emitArguments(expr.is === 'call' ? expr.args : [], frame.scope(site));
    return js`${frame.mark(place)}; ${statements(values.map((value, index) => js`${args[index]} = ${value};`))} continue;`;
  }
}
