/** `xsl:sequence`, and the instructions that only pass their content on. */
import { compileSelectOrContent } from '../compiler/content.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import type { StyleElement } from '../syntax/style-element.js';

export function compileSequence(element: StyleElement, lexical: Lexical): Instruction {
  return compileSelectOrContent(
    element,
    element.kind === 'sequence' ? lexical : lexical.branch(),
    'XTSE3185',
  );
}

/** Without streaming, the prongs simply run in turn. */
export function compileFork(element: StyleElement, lexical: Lexical): Instruction {
  const groups = element.childrenNamed('for-each-group');
  if (groups.length > 0 && groups.length + element.childrenNamed('sequence').length > 1) {
    groups[0].fail('XTSE0010', 'xsl:for-each-group must be alone in xsl:fork.');
  }
  return compileContent(element, lexical);
}
