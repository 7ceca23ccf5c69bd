/** `xsl:comment`, `xsl:processing-instruction` and `xsl:namespace`. */
import { Identifier, call, js } from '../../xpath/compiler/code.js';
import { compileSimpleContent } from '../compiler/content.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { addComment, addNamespace, addProcessingInstruction } from '../runtime/construction.js';
import type { StyleElement } from '../syntax/style-element.js';

type Adder = typeof addComment | typeof addNamespace;

function compileLeaf(element: StyleElement, lexical: Lexical, add: Adder, code: string): Instruction {
  const name = lexical.valueTemplate(element, 'name');
  const content = compileSimpleContent(element, lexical, code, element.compatible ? '' : ' ');
  return {
    emit(frame) {
      const text = new Identifier();
      const { setup, value } = content.prepare(frame);
      const args = name ? [frame.string(name), text] : [text];
      return js`${setup} const ${text} = ${value}; ${frame.running(element)} ${call(add, frame.out, ...args)};`;
    },
  };
}

export function compileComment(element: StyleElement, lexical: Lexical): Instruction {
  return compileLeaf(element, lexical, addComment, 'XTSE0940');
}

export function compileProcessingInstruction(element: StyleElement, lexical: Lexical): Instruction {
  return compileLeaf(element, lexical, addProcessingInstruction, 'XTSE0880');
}

export function compileNamespace(element: StyleElement, lexical: Lexical): Instruction {
  if (!element.has('select') && element.children.length === 0) {
    element.fail('XTSE0910', 'xsl:namespace needs a select attribute or content.');
  }
  return compileLeaf(element, lexical, addNamespace, 'XTSE0910');
}
