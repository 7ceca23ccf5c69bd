import { js, joinStrings, statements, type Code } from '../../xpath/compiler/code.js';
import { compileInstruction } from '../instructions/index.js';
import { compileConditionalContent } from '../instructions/on-empty.js';
import { compileText } from '../instructions/text.js';
import { compileLocalVariable } from '../instructions/variable.js';
import { StyleText, type StyleElement, type StyleNode } from '../syntax/style-element.js';
import { deliver } from './content.js';
import type { Frame } from './frame.js';
import { NO_INSTRUCTION, type Instruction } from './instruction.js';
import type { Lexical } from './lexical.js';

/** One child of a sequence constructor. */
export interface Part {
  /** The XSLT element's local name, if it is one. */
  readonly kind: string;
  readonly instruction: Instruction;
}

function emitAll(parts: readonly Part[], frame: Frame): Code {
  const inner = frame.with();
  return statements(
    parts.map(({ instruction }, index) => instruction.emit(index === parts.length - 1 ? frame : inner)),
  );
}

function block(parts: readonly Part[], parent: StyleElement): Instruction {
  const last = parts[parts.length - 1];
  const leading = parts.slice(0, -1);
  const yieldsLast = last.kind !== 'variable' && leading.every(({ kind }) => kind === 'variable');
  return {
    emit: (frame) => emitAll(parts, frame),
    text: parts.every(({ instruction }) => instruction.text)
      ? (frame) => joinStrings(parts.map(({ instruction }) => instruction.text!(frame)))
      : undefined,
    deliver: yieldsLast
      ? (frame, sink) =>
          js`${emitAll(leading, frame.with())} ${deliver(last.instruction, frame, sink, parent)}`
      : undefined,
  };
}

/** Compiles the children of an element, or those of them that make up its sequence constructor. */
export function compileContent(
  parent: StyleElement,
  outer: Lexical,
  nodes: readonly StyleNode[] = parent.children,
): Instruction {
  const parts: Part[] = [];
  let lexical = outer;
  for (const node of nodes) {
    if (node instanceof StyleText) {
      parts.push({ kind: '', instruction: compileText(node, lexical) });
    } else if (node.kind === 'variable') {
      const { instruction, variable } = compileLocalVariable(node, lexical);
      parts.push({ kind: node.kind, instruction });
      lexical = lexical.binding(variable);
    } else if (node.kind !== 'fallback') {
      parts.push({ kind: node.kind, instruction: compileInstruction(node, lexical) });
    }
  }
  if (parts.length === 0) return NO_INSTRUCTION;
  if (parts.some(({ kind }) => kind === 'on-empty' || kind === 'on-non-empty')) {
    return compileConditionalContent(parts, parent);
  }
  return parts.length === 1 ? parts[0].instruction : block(parts, parent);
}
