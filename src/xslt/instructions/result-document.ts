import { Identifier, call, js } from '../../xpath/compiler/code.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { usedCharacterMaps } from '../declarations/character-map.js';
import { writeResultDocument, type ResultDocumentSite } from '../runtime/result-documents.js';
import type { StyleElement } from '../syntax/style-element.js';
import { compileOutputAttributes } from './output-attributes.js';

export function compileResultDocument(element: StyleElement, lexical: Lexical): Instruction {
  const owner = lexical.package;
  const characterMap = usedCharacterMaps(element, (name) => owner.characterMaps.get(name));
  const site: ResultDocumentSite = { element, owner, characterMap };
  const [href, format, parameterDocument] = ['href', 'format', 'parameter-document'].map((name) =>
    lexical.valueTemplate(element, name),
  );
  const emitAttributes = compileOutputAttributes(element, lexical, 'output-version');
  const content = compileContent(element, lexical);
  return {
    emit(frame) {
      const [values, context, out] = [new Identifier(), new Identifier(), new Identifier()];
      const write = js`(${context}, ${out}) => { ${content.emit(frame.with({ context, out }))} ${frame.mark(element.node)}; }`;
      return js`const ${values} = {
          href: ${frame.optionalString(href)},
          format: ${frame.optionalString(format)},
          parameterDocument: ${frame.optionalString(parameterDocument)},
          attributes: ${emitAttributes(frame)},
        };
        ${frame.running(element)} ${call(writeResultDocument, frame.context, frame.out, site, values, write)};`;
    },
  };
}
