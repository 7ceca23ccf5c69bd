/** `xsl:map` and `xsl:map-entry`. */
import { call, js } from '../../xpath/compiler/code.js';
import { one } from '../../xpath/compiler/compiled.js';
import { compileSelectOrContent, computing, sequenceOf } from '../compiler/content.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { combineMaps, mapEntry } from '../runtime/maps.js';
import type { StyleElement } from '../syntax/style-element.js';

export function compileMap(element: StyleElement, lexical: Lexical): Instruction {
  const content = compileContent(element, lexical);
  return computing((frame) => {
    const { setup, value } = sequenceOf(content, frame, element);
    return { setup: js`${setup} ${frame.mark(element.node)};`, value: one('item', call(combineMaps, value)) };
  });
}

export function compileMapEntry(element: StyleElement, lexical: Lexical): Instruction {
  const key = lexical.expression(element, 'key');
  const content = compileSelectOrContent(element, lexical, 'XTSE3280');
  return computing((frame) => {
    const { setup, value } = sequenceOf(content, frame, element);
    return { setup, value: one('item', call(mapEntry, frame.sequence(key), value)) };
  });
}
