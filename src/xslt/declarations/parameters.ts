/** The parameters of templates and their kin: XSLT 3.0, section 9.2. */
import { fail } from '../../diagnostics/error.js';
import type { QName } from '../../tree/qname.js';
import { NOTHING, call, js, type Code } from '../../xpath/compiler/code.js';
import { asSequence, staticTypeOf, unknown } from '../../xpath/compiler/compiled.js';
import { declare } from '../../xpath/compiler/scope.js';
import { ANY_SEQUENCE, type SequenceType } from '../../xpath/types/sequence-type.js';
import { Binding, isImplicitlyMandatory, refuseDuplicates } from '../compiler/bindings.js';
import type { Frame } from '../compiler/frame.js';
import type { Lexical } from '../compiler/lexical.js';
import { LocalVariable } from '../compiler/local-variable.js';
import type { Package } from '../packages/package.js';
import type { StyleElement } from '../syntax/style-element.js';

/** What callers need to know, before any body is checked. */
export interface Parameter {
  readonly element: StyleElement;
  readonly name: QName;
  readonly type: SequenceType | null;
  readonly tunnel: boolean;
  readonly required: boolean;
}

export interface BoundParameter extends Parameter {
  readonly binding: Binding;
  readonly variable: LocalVariable;
}

export function readParameters(elements: readonly StyleElement[], owner: Package): Parameter[] {
  const parameters = elements.map((element) => {
    const tunnel = element.boolean('tunnel') ?? false;
    if (element.boolean('static')) {
      element.fail('XTSE0020', 'Only a global parameter can be static.', 'static');
    }
    if (tunnel && element.parent!.kind !== 'template') {
      element.fail('XTSE0020', 'Only the parameters of templates can tunnel.', 'tunnel');
    }
    const type = owner.statics.sequenceType(element);
    const required = element.boolean('required') === true || isImplicitlyMandatory(element, type);
    return { element, name: element.declaredName(), type, tunnel, required };
  });
  refuseDuplicates(parameters, 'XTSE0580');
  return parameters;
}

/** Each parameter is in scope for the defaults of those after it. Also returns the scope of the body. */
export function bindParameters(
  parameters: readonly Parameter[],
  outer: Lexical,
): [BoundParameter[], Lexical] {
  let lexical = outer;
  const bound = parameters.map((parameter) => {
    const binding = new Binding(parameter.element, lexical.branch());
    const variable = new LocalVariable(parameter.name, lexical.region);
    lexical = lexical.binding(variable);
    return { ...parameter, binding, variable };
  });
  return [bound, lexical];
}

/** Declares a parameter. `supplied` gives undefined where the caller gave no value. */
export function emitParameter(parameter: BoundParameter, supplied: Code, frame: Frame, owner: Package): Code {
  const { element, binding, variable, type, required } = parameter;
  const missing = `The parameter $${parameter.name.lexical} is required, and was given no value.`;
  const fallback = required ? null : binding.evaluate(frame);
  const name = declare(frame.scope(owner.siteOf(element)), variable, staticTypeOf(type ?? ANY_SEQUENCE));
  const withDefault = fallback
    ? js`${fallback.setup} ${name} = ${asSequence(fallback.value)};`
    : js`${frame.mark(element.node)}; ${call(fail, 'XTDE0700', missing)};`;
  const withSupplied = type
    ? js`else { ${frame.mark(element.node)}; ${name} = ${binding.fit(unknown(name), frame, 'XTTE0590').code}; }`
    : NOTHING;
  return js`let ${name} = ${supplied}; if (${name} === undefined) { ${withDefault} } ${withSupplied}`;
}
