/** The stack of running templates and functions: its limits, tail calls, and the trace in errors. */
import type { StackFrame } from '../../diagnostics/diagnostic.js';
import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { explainExhaustion } from '../../diagnostics/exhaustion.js';
import { locationOf } from '../../tree/accessors.js';
import { XdmNode } from '../../tree/node.js';
import type { Item } from '../../xpath/values/items.js';
import { spanOf } from '../syntax/style-element.js';
import type { Transformation } from './transformation.js';

/** Up to this depth a tail call is an ordinary call, which is faster and shows in traces. */
export const TAIL_CALL_DEPTH = 200;

const TRACED_FRAMES = 40;

export function tooDeep({ depthLimit }: Transformation): never {
  return fail('recursion-limit', `Templates and functions are nested more than ${depthLimit} deep.`, {
    remedy:
      'Check that the recursion has a case that ends it. ' +
      'If it has, raise "limits.depth" in the config, or --maxdepth.',
  });
}

export function tooManyTailCalls({ tailCallLimit }: Transformation): never {
  return fail('recursion-limit', `The recursion went on for more than ${tailCallLimit} calls in a row.`, {
    remedy:
      'Check that the recursion has a case that ends it. ' +
      'If it has, raise "limits.tailCalls" in the config, or pass --huge.',
  });
}

/** What a template returns: the call that it leaves to its caller, if any. */
export type Pending = TailCall | undefined;

export class TailCall {
  constructor(
    readonly run: () => Pending,
    /** For the trace, since the template that made the call is no longer on the stack. */
    readonly label: string,
    readonly place: XdmNode,
  ) {}
}

function runTailCalls(transformation: Transformation, first: TailCall): void {
  // Each call that is handed back ends a run of ordinary ones, from this depth on.
  const callsInRun = Math.max(1, TAIL_CALL_DEPTH + 1 - transformation.depth);
  let count = 0;
  for (let pending: Pending = first; pending !== undefined; pending = pending.run()) {
    if ((count += callsInRun) <= transformation.tailCallLimit) continue;
    try {
      tooManyTailCalls(transformation);
    } catch (error) {
      throw traced(error, pending.label, pending.place, null);
    }
  }
}

/** Completes a call that is not in tail position. */
export function settle(transformation: Transformation, pending: Pending): void {
  if (pending !== undefined) runTailCalls(transformation, pending);
}

function withFrame(stack: readonly StackFrame[], frame: StackFrame): readonly StackFrame[] {
  const last = stack.at(-1);
  if (last?.label !== frame.label || last.location?.line !== frame.location?.line) return [...stack, frame];
  return [...stack.slice(0, -1), { ...last, repeats: (last.repeats ?? 1) + 1 }];
}

/** Adds a template or function to an error that is leaving it. */
export function traced(thrown: unknown, label: string, place: XdmNode, subject: Item | null): unknown {
  const error = explainExhaustion(thrown);
  if (!(error instanceof DiagnosticError)) return error;
  const { stack = [], source } = error.diagnostic;
  if (stack.length >= TRACED_FRAMES) return error;
  const location = spanOf(place);
  return error.locate(location).amend({
    stack: withFrame(stack, { label, location }),
    source: source ?? (subject instanceof XdmNode ? locationOf(subject) : undefined),
  });
}
