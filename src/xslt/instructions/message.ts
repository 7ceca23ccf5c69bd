/** `xsl:message` and `xsl:assert`. */
import { call, js } from '../../xpath/compiler/code.js';
import { collect, selecting, temporary } from '../compiler/content.js';
import { fixedValue } from '../compiler/expressions.js';
import { NO_INSTRUCTION, type Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { holds, sendMessage } from '../runtime/messages.js';
import { readBoolean } from '../syntax/names.js';
import type { StyleElement } from '../syntax/style-element.js';

export function compileMessage(element: StyleElement, outer: Lexical): Instruction {
  const test = outer.optionalExpression(element, 'test');
  const lexical = outer.branch();
  const select = lexical.optionalExpression(element, 'select');
  const terminate = lexical.valueTemplate(element, 'terminate') ?? [test ? 'yes' : 'no'];
  if (readBoolean(fixedValue(terminate) ?? 'no') === undefined) {
    element.fail('XTSE0020', 'terminate must be yes or no.', 'terminate');
  }
  const errorCode = lexical.valueTemplate(element, 'error-code');
  const selected = select ? selecting(select) : NO_INSTRUCTION;
  const children = compileContent(element, lexical);
  const content: Instruction = { emit: (frame) => js`${selected.emit(frame)} ${children.emit(frame)}` };
  return {
    emit(frame) {
      const { transformation } = frame;
      const { setup, value } = collect(content, temporary(frame), element);
      const evaluate = js`() => { ${setup} ${frame.mark(element.node)}; return ${value.code}; }`;
      const send = call(
        sendMessage,
        transformation,
        element,
        evaluate,
        frame.string(terminate),
        frame.optionalString(errorCode),
      );
      if (!test) return js`${send};`;
      const assertion = call(holds, transformation, js`() => ${frame.boolean(test)}`);
      return js`if (${transformation}.options.assertions !== false && !${assertion}) ${send};`;
    },
  };
}
