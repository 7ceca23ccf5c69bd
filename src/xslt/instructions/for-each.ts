/** `xsl:for-each` and `xsl:perform-sort`. */
import { NOTHING, js } from '../../xpath/compiler/code.js';
import { asArray } from '../../xpath/compiler/compiled.js';
import { collect } from '../compiler/content.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { emitLoop } from '../compiler/loops.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { compileSortKeys, emitSorted } from '../compiler/sort-keys.js';
import { isKind, type StyleElement } from '../syntax/style-element.js';

export function compileForEach(element: StyleElement, lexical: Lexical): Instruction {
  const select = lexical.expression(element, 'select');
  const [sorts, rest] = element.splitLeading('sort');
  const keys = compileSortKeys(sorts, lexical);
  const content = compileContent(element, lexical.branch(), rest);
  return {
    emit(frame) {
      const type = frame.items(select);
      const entries = emitSorted(asArray(type), keys, { type }, frame);
      return emitLoop(frame, { entries, type }, (inner) => content.emit(inner));
    },
  };
}

export function compilePerformSort(element: StyleElement, lexical: Lexical): Instruction {
  const select = lexical.optionalExpression(element, 'select');
  const [sorts, rest] = element.splitLeading('sort');
  if (sorts.length === 0) element.fail('XTSE0010', 'xsl:perform-sort must start with an xsl:sort.');
  if (select && !rest.every((child) => isKind(child, 'fallback'))) {
    element.fail('XTSE1040', 'xsl:perform-sort cannot have both a select attribute and content.', 'select');
  }
  const keys = compileSortKeys(sorts, lexical);
  const content = compileContent(element, lexical, rest);
  return {
    emit(frame) {
      const { setup, value } = select
        ? { setup: NOTHING, value: frame.items(select) }
        : collect(content, frame, element);
      return js`${setup} ${frame.out}.appendAll(${emitSorted(asArray(value), keys, { type: value }, frame)});`;
    },
  };
}
