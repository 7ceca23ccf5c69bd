/** `xsl:if` and `xsl:choose`. */
import { NOTHING, js, type Code } from '../../xpath/compiler/code.js';
import { deliver } from '../compiler/content.js';
import type { Expression } from '../compiler/expressions.js';
import type { Frame } from '../compiler/frame.js';
import { NO_INSTRUCTION, type Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import type { StyleElement } from '../syntax/style-element.js';

interface Branch {
  readonly test: Expression;
  readonly content: Instruction;
}

function conditional(
  element: StyleElement,
  branches: readonly Branch[],
  otherwise: Instruction,
): Instruction {
  const chain = (frame: Frame, emitContent: (content: Instruction) => Code): Code => {
    const tested = branches.reduce(
      (code, { test, content }) => js`${code} if (${frame.boolean(test)}) { ${emitContent(content)} } else`,
      NOTHING,
    );
    return js`${tested} { ${emitContent(otherwise)} }`;
  };
  const text = (frame: Frame): Code => {
    const tested = branches.reduce(
      (code, { test, content }) => js`${code} ${frame.boolean(test)} ? ${content.text!(frame)} :`,
      NOTHING,
    );
    return js`(${tested} ${otherwise.text!(frame)})`;
  };
  return {
    emit: (frame) => chain(frame, (content) => content.emit(frame)),
    deliver: (frame, sink) => chain(frame, (content) => deliver(content, frame, sink, element)),
    text: otherwise.text && branches.every(({ content }) => content.text) ? text : undefined,
  };
}

function compileBranch(element: StyleElement, lexical: Lexical): Branch {
  return { test: lexical.expression(element, 'test'), content: compileContent(element, lexical.branch()) };
}

export function compileIf(element: StyleElement, lexical: Lexical): Instruction {
  return conditional(element, [compileBranch(element, lexical)], NO_INSTRUCTION);
}

export function compileChoose(element: StyleElement, lexical: Lexical): Instruction {
  const [whens, rest] = element.splitLeading('when');
  const [otherwise, extra] = rest as StyleElement[];
  if (whens.length === 0) element.fail('XTSE0010', 'xsl:choose must start with an xsl:when.');
  if (extra) {
    lexical.package.compilation.tolerate(() => extra.fail('XTSE0010', 'Nothing can follow xsl:otherwise.'));
  }
  const branches = whens.map((when, index) => compileBranch(when, index === 0 ? lexical : lexical.branch()));
  return conditional(
    element,
    branches,
    otherwise ? compileContent(otherwise, lexical.branch()) : NO_INSTRUCTION,
  );
}
