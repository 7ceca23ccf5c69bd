import { NOTHING, js, type Code } from '../../xpath/compiler/code.js';
import type { Compiled } from '../../xpath/compiler/compiled.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Expression } from './expressions.js';
import type { Frame } from './frame.js';
import type { Lexical } from './lexical.js';

/** Takes a value that is wanted whole, rather than written to an output. */
export interface Sink {
  /** The statement that takes the value. */
  take(value: Compiled, frame: Frame): Code;
  /** Takes an expression before it is emitted, to find tail calls in it. */
  takeExpression?(expression: Expression, frame: Frame): Code;
}

/** A checked instruction or sequence constructor. Code is emitted from it on first use. */
export interface Instruction {
  /** Statements that write its result to the frame's output. */
  emit(frame: Frame): Code;
  /** If it can give nothing but text nodes: an expression for all their text. */
  readonly text?: (frame: Frame) => Code;
  /** If it can do without an output: statements that hand its result to a sink. */
  readonly deliver?: (frame: Frame, sink: Sink) => Code;
}

export type InstructionCompiler = (element: StyleElement, lexical: Lexical) => Instruction;

export const NO_INSTRUCTION: Instruction = {
  emit: () => NOTHING,
  text: () => js`''`,
  deliver: (frame, sink) => sink.take({ code: js`null`, kind: 'item', shape: 'optional' }, frame),
};
