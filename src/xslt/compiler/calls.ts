import { call, js, type Code } from '../../xpath/compiler/code.js';
import { TAIL_CALL_DEPTH, TailCall, settle } from '../runtime/stack.js';
import type { StyleElement } from '../syntax/style-element.js';
import type { Frame } from './frame.js';
import { labelOf } from './routines.js';

/**
 * A statement that runs templates. Deep in a recursion, a call in tail position is handed back to the
 * caller instead, so that the stack stops growing. Its arguments must be variables.
 */
export function emitCall(invocation: Code, element: StyleElement, frame: Frame): Code {
  const { transformation } = frame;
  const mark = frame.mark(element.node);
  if (!frame.tail) return js`${mark}; ${call(settle, transformation, invocation)};`;
  const deferred = js`new ${TailCall}(() => ${invocation}, ${labelOf(frame.routine.element)}, ${element.node})`;
  return js`${mark}; return ${transformation}.depth > ${TAIL_CALL_DEPTH} ? ${deferred} : ${invocation};`;
}
