import { fail } from '../../diagnostics/error.js';
import { resolveEQName } from '../../tree/eqname.js';
import { FN_NS, SAXON6_NS, XSLT_NS } from '../../tree/namespace-uris.js';
import type { XdmNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { calls } from '../../xpath/compiler/analysis.js';
import { call, js, type Code } from '../../xpath/compiler/code.js';
import { typed, unknown } from '../../xpath/compiler/compiled.js';
import { contains, type Callee, type Variable } from '../../xpath/parser/ast.js';
import type { ParseContext } from '../../xpath/parser/parser.js';
import { ANY_SEQUENCE } from '../../xpath/types/sequence-type.js';
import type { Component } from '../packages/component.js';
import type { Package } from '../packages/package.js';
import { parsePattern, type Pattern } from '../patterns/pattern.js';
import type { StyleElement } from '../syntax/style-element.js';
import { locateInExpression } from './expression-errors.js';
import { ExpressionReader, type Expression } from './expressions.js';
import { LocalVariable, noteReferences, type Region } from './local-variable.js';

interface Binding {
  readonly variable: LocalVariable;
  readonly outer: Binding | null;
}

function failingCallee(arity: number, failure: Code): Callee {
  return {
    signature: { parameters: new Array(arity).fill(ANY_SEQUENCE), result: ANY_SEQUENCE },
    impure: true,
    emit: () => unknown(failure),
  };
}

/** Tells the transformation where a call stands, for the warnings that it may give. */
function withPlace(callee: Callee, element: StyleElement): Callee {
  return {
    ...callee,
    emit(args, scope) {
      const value = callee.emit(args, scope);
      return typed(js`(${scope.context}.environment.running = ${element}, ${value.code})`, value);
    },
  };
}

function probesForSaxonOutput({ expr, site }: Expression): boolean {
  return contains(expr, (part) => {
    const [argument] = part.is === 'call' && calls(part, 'element-available') ? part.args : [];
    if (argument?.is !== 'literal' || typeof argument.value !== 'string') return false;
    const name = resolveEQName(argument.value, site.namespaces);
    return typeof name === 'object' && name.uri === SAXON6_NS && name.local === 'output';
  });
}

/** What is in scope at one point of a stylesheet. */
export class Lexical extends ExpressionReader {
  private usedLocal = false;
  private probed = false;

  constructor(
    owner: Package,
    /** The component that this point is in. */
    readonly component: Component | null = null,
    private readonly bindings: Binding | null = null,
    readonly region: Region = { guard: null },
  ) {
    super(owner);
  }

  /** The scope of what follows a variable or parameter. */
  binding(variable: LocalVariable): Lexical {
    return new Lexical(this.package, this.component, { variable, outer: this.bindings }, this.region);
  }

  /** The scope of content that may not run at all. */
  branch(region: Partial<Region> = {}): Lexical {
    const { guard, iteration } = this.region;
    return new Lexical(this.package, this.component, this.bindings, { guard, iteration, ...region });
  }

  /** The local variables that are not hidden by others. */
  locals(): LocalVariable[] {
    const visible = new Map<number, LocalVariable>();
    for (let binding = this.bindings; binding; binding = binding.outer) {
      const { variable } = binding;
      if (!visible.has(variable.name.fingerprint)) visible.set(variable.name.fingerprint, variable);
    }
    return [...visible.values()];
  }

  /** The component that `xsl:original` means here. */
  original(name: QName, kind: Component['kind'], element?: StyleElement): Component | undefined {
    if (name.uri !== XSLT_NS || name.local !== 'original' || this.component?.kind !== kind) return undefined;
    const { original } = this.component;
    if (original?.declaredVisibility === 'abstract') {
      (element ?? this.component.element).fail(
        'XTSE3075',
        'xsl:original cannot refer to an abstract component.',
      );
    }
    return original ?? undefined;
  }

  protected findVariable(name: QName): Variable | undefined {
    for (let binding = this.bindings; binding; binding = binding.outer) {
      if (binding.variable.name.fingerprint !== name.fingerprint) continue;
      this.usedLocal = true;
      return binding.variable;
    }
    const original = this.original(name, 'variable');
    if (original?.kind === 'variable') return { name, emit: (scope) => original.read(scope) };
    const global = this.package.find('variable', name);
    return global === this.component ? undefined : global;
  }

  protected override parseContext(element: StyleElement, place: XdmNode): ParseContext {
    const context = super.parseContext(element, place);
    const { compilation, undeclaredParameters } = this.package;
    if (compilation.xslt10 && undeclaredParameters.isOpen) {
      context.undeclaredVariable = (name, error) => {
        locateInExpression(error, place, compilation.options.loader);
        return undeclaredParameters.add(name, error.diagnostic);
      };
      context.unknownFunction = (arity, error) => {
        locateInExpression(error, place, compilation.options.loader);
        return failingCallee(arity, compilation.postpone(error));
      };
    }
    return context;
  }

  protected variableNames(): string[] {
    return [...this.locals(), ...this.package.all('variable')].map((variable) => variable.name.lexical);
  }

  protected findFunction(name: QName, arity: number, element: StyleElement): Callee | undefined {
    if (name.uri === FN_NS) return this.findStandardFunction(name, arity, element);
    const original = this.original(name, 'function', element);
    if (original?.kind === 'function') return original.arity === arity ? original.callee(true) : undefined;
    const callee = this.package.library.find(name, arity);
    if (callee) return this.package.find('function', name, arity) ? callee : withPlace(callee, element);
    const special = this.package.compilation.lexicalFunctions.get(name.fingerprint);
    if (special?.arity === arity) return withPlace(special.calleeAt(this, element), element);
    if (!element.compatible || name.uri === '') return undefined;
    const message = `There is no function ${name.lexical}() with ${arity} argument(s), in the namespace "${name.uri}".`;
    return failingCallee(arity, call(fail, 'XTDE1425', message));
  }

  private findStandardFunction(name: QName, arity: number, element: StyleElement): Callee | undefined {
    const callee = this.package.library.find(name, arity);
    if (!callee) return undefined;
    if (name.local === 'element-available') this.probed = true;
    if (name.local === 'document' || name.local === 'trace') return withPlace(callee, element);
    if (!name.local.startsWith('current-merge-')) return callee;
    if (element.kind === 'merge-action' || element.enclosing('merge-action')) return callee;
    const code = name.local === 'current-merge-key' ? 'XTDE3510' : 'XTDE3480';
    return failingCallee(
      arity,
      call(fail, code, `${name.local}() can only be used inside xsl:merge-action.`),
    );
  }

  protected override parsed(expression: Expression): Expression {
    if (this.usedLocal) noteReferences(expression.expr, this.region);
    if (this.probed && probesForSaxonOutput(expression)) this.package.compilation.knowsSaxonOutput = true;
    this.usedLocal = this.probed = false;
    return expression;
  }

  pattern(element: StyleElement, attribute: string): Pattern {
    const place = element.placeOf(attribute);
    const context = this.parseContext(element, place);
    const expr = this.located(place, () => parsePattern(element.attribute(attribute)!, context));
    return this.parsed({ expr, site: context.site, place });
  }

  optionalPattern(element: StyleElement, attribute: string): Pattern | null {
    return element.has(attribute) ? this.pattern(element, attribute) : null;
  }
}
