import { DiagnosticError } from '../../diagnostics/error.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { commaList, js } from '../../xpath/compiler/code.js';
import type { Binding } from '../compiler/bindings.js';
import { emitCall } from '../compiler/calls.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileWithParams, emitParameterList, emitWithParams } from '../compiler/with-params.js';
import type { Template } from '../declarations/template.js';
import { spanOf, type StyleElement } from '../syntax/style-element.js';

function checkParameters(element: StyleElement, template: Template, bindings: readonly Binding[]): void {
  const declared = template.ordinaryParameters;
  const passed = bindings.filter((binding) => !binding.element.boolean('tunnel'));
  const called = `The template "${template.name.lexical}"`;
  // XSLT 1.0 ignores a parameter that the template does not have.
  const checked = element.compatible ? [] : passed;
  for (const { name, element: withParam } of checked) {
    if (declared.some((parameter) => parameter.name.fingerprint === name.fingerprint)) continue;
    const remedy = didYouMean(
      name.lexical,
      declared.map((parameter) => parameter.name.lexical),
    );
    withParam.fail('XTSE0680', `${called} has no parameter named "${name.lexical}".`, 'name', remedy);
  }
  for (const { name, element: parameter } of declared) {
    if (
      parameter.boolean('required') &&
      !passed.some((binding) => binding.name.fingerprint === name.fingerprint)
    ) {
      element.fail('XTSE0690', `${called} needs a value for its parameter "${name.lexical}".`);
    }
  }
}

export function compileCallTemplate(element: StyleElement, lexical: Lexical): Instruction {
  const name = element.declaredName();
  const original = lexical.original(name, 'template', element) as Template | undefined;
  const template = original ?? lexical.package.find('template', name);
  if (!template) {
    const remedy = didYouMean(
      name.lexical,
      lexical.package.all('template').map((other) => other.name.lexical),
    );
    const location = spanOf(element.placeOf('name'));
    const error = new DiagnosticError('XTSE0650', `There is no template named "${name.lexical}".`, {
      location,
      remedy,
    });
    const failure = lexical.package.compilation.postpone(error);
    return { emit: () => js`${failure};` };
  }
  const parameters = compileWithParams(element, lexical);
  checkParameters(element, template, parameters);
  return {
    emit(frame) {
      const target = original ?? template.effective;
      const { setup, values, context } = emitWithParams(parameters, frame.with());
      const passed = target.isRule
        ? [emitParameterList(values)]
        : target.ordinaryParameters.map((parameter) => values.get(parameter.name.fingerprint));
      const inner = target.contextItem?.use === 'absent' ? js`${context}.withoutRule()` : context;
      const args = commaList([inner, frame.out, frame.focus.parameters, ...passed]);
      return js`${setup} ${emitCall(js`${target}.body(${args})`, element, frame)}`;
    },
  };
}
