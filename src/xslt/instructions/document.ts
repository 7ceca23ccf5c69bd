import { js } from '../../xpath/compiler/code.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import type { StyleElement } from '../syntax/style-element.js';
import { isDocumentOfXslt11 } from '../syntax/style-tree.js';
import { compileSubsidiaryDocument } from './subsidiary-document.js';

export function compileDocument(element: StyleElement, lexical: Lexical): Instruction {
  if (isDocumentOfXslt11(element)) return compileSubsidiaryDocument(element, lexical);
  const content = compileContent(element, lexical);
  return {
    emit: (frame) => js`${frame.out}.startDocument(${element.settings.baseUri});
      ${content.emit(frame.with())}
      ${frame.out}.endDocument();`,
  };
}
