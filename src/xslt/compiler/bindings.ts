/** The values of variables and parameters: XSLT 3.0, section 9.3. */
import type { QName } from '../../tree/qname.js';
import { Identifier, NOTHING, js, type Code } from '../../xpath/compiler/code.js';
import { converted } from '../../xpath/compiler/coercions.js';
import { asSequence, one, staticTypeOf, typed, type Compiled } from '../../xpath/compiler/compiled.js';
import type { StaticContext } from '../../xpath/context.js';
import { allowsEmpty, type SequenceType } from '../../xpath/types/sequence-type.js';
import { refuseContentWithSelect } from '../syntax/check.js';
import type { StyleElement } from '../syntax/style-element.js';
import { deliver, temporary, temporaryTree, type Prepared } from './content.js';
import type { Expression } from './expressions.js';
import type { Frame } from './frame.js';
import type { Instruction } from './instruction.js';
import type { Lexical } from './lexical.js';
import { compileContent } from './sequence-constructor.js';

/** Whether a parameter has no default that could fit its type. */
export function isImplicitlyMandatory(element: StyleElement, type: SequenceType | null): boolean {
  return (
    type !== null && !allowsEmpty(type.occurrence) && !element.has('select') && element.children.length === 0
  );
}

/** An `xsl:variable`, `xsl:param` or `xsl:with-param`. */
export class Binding {
  readonly name: QName;
  readonly type: SequenceType | null;
  readonly select: Expression | null;
  readonly content: Instruction | null;
  private readonly site: StaticContext;

  constructor(
    readonly element: StyleElement,
    lexical: Lexical,
  ) {
    const check = (): void => refuseContentWithSelect(element, 'XTSE0620');
    if (element.kind === 'with-param') lexical.package.compilation.tolerate(check);
    else check();
    this.name = element.declaredName();
    this.type = lexical.sequenceType(element);
    this.select = lexical.optionalExpression(element, 'select');
    this.content = !this.select && element.children.length > 0 ? compileContent(element, lexical) : null;
    this.site = lexical.package.siteOf(element);
    if (element.boolean('required') && (this.select || this.content)) {
      element.fail('XTSE0010', 'A required parameter cannot have a default value.');
    }
  }

  /** A value converted to the declared type. */
  fit(value: Compiled, frame: Frame, code: string): Compiled {
    const { type } = this;
    if (!type) return value;
    const label = `the ${this.element.kind === 'variable' ? 'variable' : 'parameter'} $${this.name.lexical}`;
    return converted(value, type, { label, code }, frame.scope(this.site));
  }

  /** The value that the element itself gives. */
  evaluate(frame: Frame): Prepared {
    const { element, select, content, type } = this;
    const code = element.kind === 'param' ? 'XTTE0600' : 'XTTE0570';
    if (select) return { setup: NOTHING, value: this.fit(frame.value(select), frame, code) };
    if (content && !type) return temporaryTree(content, frame, element);
    if (!type) return { setup: NOTHING, value: one('string', js`''`) };
    const marked = (value: Compiled): Compiled => frame.marked(value, element.node);
    if (!content) {
      const nothing: Compiled = { code: js`null`, kind: 'item', shape: 'optional' };
      return { setup: NOTHING, value: this.fit(marked(nothing), frame, code) };
    }
    const result = new Identifier();
    const take = (value: Compiled): Code =>
      js`${result} = ${asSequence(this.fit(marked(value), frame, code))};`;
    const setup = js`let ${result}; { ${deliver(content, temporary(frame), { take }, element)} }`;
    return { setup, value: typed(result, staticTypeOf(type)) };
  }
}

/** Fails if two of these elements have one name. */
export function refuseDuplicates(bindings: readonly Pick<Binding, 'name' | 'element'>[], code: string): void {
  if (bindings.length < 2) return;
  bindings.forEach(({ name, element }, index) => {
    const first = bindings.findIndex((other) => other.name.fingerprint === name.fingerprint);
    if (first < index) {
      element.conflict(
        code,
        `There are two ${element.name.lexical} elements named "${name.lexical}".`,
        bindings[first].element,
      );
    }
  });
}
