/** Static variables, and the expressions that are evaluated while a stylesheet is read: section 9.7. */
import { DiagnosticError } from '../../diagnostics/error.js';
import type { QName } from '../../tree/qname.js';
import { js } from '../../xpath/compiler/code.js';
import { unknown } from '../../xpath/compiler/compiled.js';
import { compileExpression } from '../../xpath/compiler/expression.js';
import { deepEqual } from '../../xpath/functions/equality.js';
import type { Callee, Variable } from '../../xpath/parser/ast.js';
import { convert } from '../../xpath/types/convert.js';
import { allowsEmpty } from '../../xpath/types/sequence-type.js';
import { effectiveBooleanValue } from '../../xpath/values/atomize.js';
import { CODEPOINT_COLLATION } from '../../xpath/values/collation.js';
import { itemsOf, type Sequence } from '../../xpath/values/items.js';
import { ExpressionReader, type Expression } from '../compiler/expressions.js';
import type { Package } from '../packages/package.js';
import { simpleContent } from '../runtime/outputs/text-output.js';
import { refuseContentWithSelect } from './check.js';
import type { Level } from './modules.js';
import { spanOf, type StyleElement } from './style-element.js';

interface StaticVariable extends Variable {
  readonly element: StyleElement;
  readonly level: Level;
  readonly value: Sequence;
}

export class StaticScope extends ExpressionReader {
  private readonly variables = new Map<number, StaticVariable>();
  /** The value of every static declaration, also of those that others hide. */
  readonly values = new Map<StyleElement, Sequence>();

  constructor(owner: Package) {
    super(owner);
  }

  protected findVariable(name: QName): Variable | undefined {
    return this.variables.get(name.fingerprint);
  }

  protected variableNames(): string[] {
    return [...this.variables.values()].map((variable) => variable.name.lexical);
  }

  protected findFunction(name: QName, arity: number): Callee | undefined {
    return this.package.compilation.staticLibrary.find(name, arity);
  }

  private evaluate<T>({ expr, site, place }: Expression, use: (value: Sequence) => T): T {
    const { staticContext } = this.package.compilation;
    try {
      return use(compileExpression(expr, site, [], true)(staticContext, null, 0, 0, []));
    } catch (error) {
      throw error instanceof DiagnosticError ? error.locate(spanOf(place)) : error;
    }
  }

  isIncluded(element: StyleElement): boolean {
    const text = element.standardAttribute('use-when');
    if (text === undefined) return true;
    return this.evaluate(this.parse(element, element.placeOf('use-when'), text), effectiveBooleanValue);
  }

  evaluateTemplate(element: StyleElement, attribute: string): string {
    const evaluatePart = (part: string | Expression): string =>
      typeof part === 'string' ? part : this.evaluate(part, (value) => simpleContent(value, ' '));
    return this.valueTemplate(element, attribute)!.map(evaluatePart).join('');
  }

  private initialValue(element: StyleElement, name: QName): Sequence {
    refuseContentWithSelect(element, 'XTSE0620');
    if (element.children.length > 0) element.fail('XTSE0010', 'A static variable cannot have content.');
    const { options } = this.package.compilation;
    const supplied = element.kind === 'param' ? options.staticParameters?.get(name.expanded) : undefined;
    const select = supplied === undefined ? this.optionalExpression(element, 'select') : null;
    const type = this.sequenceType(element);
    const mandatory = element.boolean('required') || (!select && type && !allowsEmpty(type.occurrence));
    if (element.kind === 'param' && supplied === undefined && mandatory) {
      element.fail('XTDE0050', `The static parameter $${name.lexical} needs a value.`);
    }
    const role = { label: `$${name.lexical}`, code: supplied === undefined ? 'XTTE0570' : 'XTTE0590' };
    const fit = (value: Sequence): Sequence => (type ? convert(value, type, role) : value);
    if (supplied !== undefined) return fit(supplied);
    return select ? this.evaluate(select, fit) : fit(type ? null : '');
  }

  declare(element: StyleElement, level: Level): void {
    const name = element.declaredName();
    const value = this.initialValue(element, name);
    this.values.set(element, value);
    const earlier = this.variables.get(name.fingerprint);
    // A level that is still being read imports this one, and so has the higher precedence.
    if (earlier && earlier.level !== level && !earlier.level.complete) return;
    if (earlier && earlier.level !== level) {
      const comparer = { collation: CODEPOINT_COLLATION, implicitTimezone: 0 };
      if (
        earlier.element.kind !== element.kind ||
        !deepEqual(itemsOf(earlier.value), itemsOf(value), comparer)
      ) {
        const message = `The static variable $${name.lexical} contradicts one that was imported before it.`;
        element.conflict('XTSE3450', message, earlier.element);
      }
    }
    this.variables.set(name.fingerprint, { name, element, level, value, emit: () => unknown(js`${value}`) });
  }
}
