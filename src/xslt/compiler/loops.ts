import { Identifier, js, type Code } from '../../xpath/compiler/code.js';
import type { StaticType } from '../../xpath/compiler/compiled.js';
import { Focus } from '../../xpath/compiler/scope.js';
import type { Frame } from './frame.js';

export interface Loop {
  /** An array. */
  readonly entries: Code;
  /** What is known about the context items. */
  readonly type: StaticType;
  /** The context item for an entry; by default the entry itself. */
  readonly item?: (entry: Code) => Code;
  /** The context for an entry; by default the one outside. Either way it has no current template rule. */
  readonly context?: (entry: Code, outer: Code) => Code;
  /** A condition that ends the loop early. */
  readonly until?: Code;
}

/** Runs a body once for each entry, with a new focus. */
export function emitLoop(frame: Frame, loop: Loop, emitBody: (inner: Frame) => Code): Code {
  const [entries, index, outer, subject] = [
    new Identifier(),
    new Identifier(),
    new Identifier(),
    new Identifier(),
  ];
  const focus = new Focus(loop.type);
  const entry = js`${entries}[${index}]`;
  const context = loop.context ? new Identifier() : outer;
  const current = frame.routine.subject;
  return js`const ${entries} = ${loop.entries}, ${focus.sizeCode} = ${entries}.length;
    const ${outer} = ${frame.context}.withoutRule(), ${subject} = ${current};
    for (let ${index} = 0; ${index} < ${focus.sizeCode}${loop.until ? js` && !${loop.until}` : js``}; ${index}++) {
      const ${focus.itemCode} = ${current} = ${loop.item?.(entry) ?? entry}, ${focus.positionCode} = ${index} + 1;
      ${loop.context ? js`const ${context} = ${loop.context(entry, outer)};` : js``}
      ${emitBody(frame.with({ context, focus }))}
    }
    ${current} = ${subject};`;
}
