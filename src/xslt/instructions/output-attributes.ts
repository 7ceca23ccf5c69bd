/** The serialization parameters that an instruction sets through attribute value templates. */
import type { SerializationParameters } from '../../serialize/parameters.js';
import { PARAMETER_NAMES } from '../../serialize/parse-parameters.js';
import { commaList, js, type Code } from '../../xpath/compiler/code.js';
import { fixedValue, type ValueTemplate } from '../compiler/expressions.js';
import type { Frame } from '../compiler/frame.js';
import type { Lexical } from '../compiler/lexical.js';
import { indentSpacesOn, setFixedParameter } from '../declarations/output.js';
import type { StyleElement } from '../syntax/style-element.js';

/** Emits `OutputAttributes`. `versionAttribute` is the name under which the instruction takes `version`. */
export function compileOutputAttributes(
  element: StyleElement,
  lexical: Lexical,
  versionAttribute: string,
): (frame: Frame) => Code {
  const templates = PARAMETER_NAMES.flatMap((name): [string, ValueTemplate][] => {
    const template = lexical.valueTemplate(element, name === 'version' ? versionAttribute : name);
    return template ? [[name, template]] : [];
  });
  const spaces = indentSpacesOn(element);
  if (spaces) templates.push(['indent-spaces', lexical.parseTemplate(element, spaces, spaces.value)]);
  // A bad value that is fixed is a static error.
  const trial: SerializationParameters = {};
  for (const [name, template] of templates) {
    const fixed = fixedValue(template);
    if (fixed) setFixedParameter(trial, name, fixed, element);
  }
  return (frame) =>
    js`[${commaList(templates.map(([name, template]) => js`[${name}, ${frame.string(template)}]`))}]`;
}
