/** `exsl:document`, which XSLT 1.1 calls `xsl:document` and Saxon 6 `saxon:output`. */
import type { SerializationParameters } from '../../serialize/parameters.js';
import { Identifier, call, js } from '../../xpath/compiler/code.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { withAttributes, type OutputAttributes } from '../runtime/result-documents.js';
import { writeSubsidiary } from '../runtime/subsidiaries.js';
import type { StyleElement } from '../syntax/style-element.js';
import { compileOutputAttributes } from './output-attributes.js';

/** A template cannot leave an attribute out, so stylesheets give it an empty value instead. */
function parametersOf(
  attributes: OutputAttributes,
  element: StyleElement,
  xslt10: boolean,
): SerializationParameters {
  return withAttributes(
    { xslt10 },
    attributes.filter(([, value]) => value !== ''),
    element,
  );
}

export function compileSubsidiaryDocument(
  element: StyleElement,
  lexical: Lexical,
  hrefAttribute = 'href',
): Instruction {
  const href =
    lexical.valueTemplate(element, hrefAttribute) ??
    element.fail('XTSE0010', `${element.name.lexical} needs an "href" attribute.`);
  const emitAttributes = compileOutputAttributes(element, lexical, 'version');
  const content = compileContent(element, lexical);
  const { xslt10 } = lexical.package.compilation;
  return {
    emit(frame) {
      const [target, attributes, out] = [new Identifier(), new Identifier(), new Identifier()];
      const parameters = call(parametersOf, attributes, element, xslt10);
      const request = js`{ href: ${target}, parameters: ${parameters}, origin: ${element.location} }`;
      const write = js`(${out}) => { ${content.emit(frame.with({ out }))} ${frame.mark(element.node)}; }`;
      return js`const ${target} = ${frame.string(href)}, ${attributes} = ${emitAttributes(frame)};
        ${frame.running(element)} ${call(writeSubsidiary, frame.out, request, write)};`;
    },
  };
}
