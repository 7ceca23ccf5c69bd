import { Identifier, call, js } from '../../xpath/compiler/code.js';
import { compileSimpleContent } from '../compiler/content.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { addComputedAttribute } from '../runtime/construction.js';
import type { StyleElement } from '../syntax/style-element.js';
import { compileName } from './element.js';

export function compileAttribute(element: StyleElement, lexical: Lexical): Instruction {
  const emitName = compileName(element, lexical);
  const content = compileSimpleContent(element, lexical, 'XTSE0840', '');
  return {
    emit(frame) {
      const [name, text] = [new Identifier(), new Identifier()];
      const { setup, value } = content.prepare(frame);
      return js`const ${name} = ${emitName(frame)}; ${setup} const ${text} = ${value};
        ${frame.running(element)} ${call(addComputedAttribute, frame.out, name, text)};`;
    },
  };
}
