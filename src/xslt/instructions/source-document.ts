import { call } from '../../xpath/compiler/code.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { emitLoop } from '../compiler/loops.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { usedAccumulators } from '../declarations/accumulator.js';
import { readSource } from '../runtime/source-documents.js';
import type { StyleElement } from '../syntax/style-element.js';

export function compileSourceDocument(element: StyleElement, lexical: Lexical): Instruction {
  const href = lexical.valueTemplate(element, 'href')!;
  const accumulators = usedAccumulators(element, lexical.package);
  const site = lexical.package.siteOf(element);
  const content = compileContent(element, lexical);
  return {
    emit(frame) {
      const read = call(readSource, frame.transformation, frame.string(href), site, accumulators);
      const loop = { entries: frame.at(element.node, read), type: { kind: 'node', shape: 'array' } as const };
      return emitLoop(frame, loop, (inner) => content.emit(inner));
    },
  };
}
