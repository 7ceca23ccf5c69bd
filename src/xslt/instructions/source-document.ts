import type { XdmNode } from '../../tree/node.js';
import { resolveUri } from '../../tree/uri.js';
import { call } from '../../xpath/compiler/code.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { emitLoop } from '../compiler/loops.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { usedAccumulators, type Accumulator } from '../declarations/accumulator.js';
import { AccumulatorValues } from '../runtime/accumulators.js';
import type { Transformation } from '../runtime/transformation.js';
import type { StyleElement } from '../syntax/style-element.js';

export function readSource(
  transformation: Transformation,
  href: string,
  element: StyleElement,
  accumulators: readonly Accumulator[],
): readonly XdmNode[] {
  const nodes = transformation.sources.select(resolveUri(href, element.settings.baseUri));
  if (transformation.compilation.hasAccumulators) {
    for (const node of nodes) AccumulatorValues.of(transformation).allow(node, accumulators);
  }
  return nodes;
}

export function compileSourceDocument(element: StyleElement, lexical: Lexical): Instruction {
  const href = lexical.valueTemplate(element, 'href')!;
  const accumulators = usedAccumulators(element, lexical.package);
  const content = compileContent(element, lexical);
  return {
    emit(frame) {
      const read = call(readSource, frame.transformation, frame.string(href), element, accumulators);
      const loop = { entries: frame.at(element.node, read), type: { kind: 'node', shape: 'array' } as const };
      return emitLoop(frame, loop, (inner) => content.emit(inner));
    },
  };
}
