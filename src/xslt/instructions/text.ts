/** Text nodes: literal text, `xsl:text` and `xsl:value-of`. */
import { call, js, type Code } from '../../xpath/compiler/code.js';
import { one } from '../../xpath/compiler/compiled.js';
import { compileSimpleContent } from '../compiler/content.js';
import type { ValueTemplate } from '../compiler/expressions.js';
import type { Frame } from '../compiler/frame.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { textNode } from '../runtime/outputs/sequence-output.js';
import { StyleText, type StyleElement } from '../syntax/style-element.js';

/** An instruction that gives one text node. */
export function textInstruction(text: (frame: Frame) => Code, unescaped = false): Instruction {
  if (unescaped) return { emit: (frame) => js`${frame.out}.unescapedText(${text(frame)});` };
  return {
    emit: (frame) => js`${frame.out}.text(${text(frame)});`,
    text,
    deliver: (frame, sink) => sink.take(one('node', call(textNode, text(frame))), frame),
  };
}

function compileTemplate(value: string, parent: StyleElement, lexical: Lexical): (frame: Frame) => Code {
  const template: ValueTemplate = parent.settings.expandText
    ? lexical.parseTemplate(parent, parent.node, value)
    : [value];
  return (frame) => frame.string(template, false);
}

export function compileText({ value, parent }: StyleText, lexical: Lexical): Instruction {
  return textInstruction(compileTemplate(value, parent, lexical));
}

export function compileTextInstruction(element: StyleElement, lexical: Lexical): Instruction {
  const pieces = element.children.map((child) =>
    child instanceof StyleText ? child.value : child.fail('XTSE0010', 'xsl:text can hold only text.'),
  );
  return textInstruction(
    compileTemplate(pieces.join(''), element, lexical),
    element.boolean('disable-output-escaping'),
  );
}

export function compileValueOf(element: StyleElement, lexical: Lexical): Instruction {
  if (lexical.package.compilation.xslt10 && !element.has('select') && element.children.length === 0) {
    element.fail('XTSE0870', 'xsl:value-of needs a "select" attribute.');
  }
  const content = compileSimpleContent(element, lexical, 'XTSE0870', '');
  const unescaped = element.boolean('disable-output-escaping');
  if (content.inline) return textInstruction(content.inline, unescaped);
  return {
    emit(frame) {
      const { setup, value } = content.prepare(frame);
      return js`${setup} ${textInstruction(() => value, unescaped).emit(frame)}`;
    },
  };
}
