import { fail } from '../../diagnostics/error.js';
import { call, js, statements } from '../../xpath/compiler/code.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import type { StyleElement } from '../syntax/style-element.js';

/** An instruction that is not known. It is an error only if it runs: XSLT 3.0, section 24.2.3. */
export function compileFallback(element: StyleElement, lexical: Lexical): Instruction {
  const contents = element.childrenNamed('fallback').map((child) => compileContent(child, lexical));
  if (contents.length > 0) {
    return { emit: (frame) => statements(contents.map(({ emit }) => emit(frame.with()))) };
  }
  const { lexical: name, uri } = element.name;
  const message = `The extension instruction ${name}, in the namespace "${uri}", is not implemented.`;
  const remedy = 'Give it an xsl:fallback, or test for it with element-available().';
  return {
    emit: (frame) => js`${frame.mark(element.node)}; ${call(fail, 'XTDE1450', message, { remedy })};`,
  };
}
