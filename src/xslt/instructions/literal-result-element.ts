/** Literal result elements: XSLT 3.0, section 11.1. */
import { attributesOf } from '../../tree/accessors.js';
import { XML_NS, XSLT_NS } from '../../tree/namespace-uris.js';
import { call, js, statements } from '../../xpath/compiler/code.js';
import type { Instruction } from '../compiler/instruction.js';
import type { Lexical } from '../compiler/lexical.js';
import { compileContent } from '../compiler/sequence-constructor.js';
import { compileUsedSets } from '../declarations/attribute-set.js';
import { addComputedAttribute } from '../runtime/construction.js';
import { checkValidation } from '../syntax/check.js';
import { readBoolean } from '../syntax/names.js';
import { STANDARD_ATTRIBUTES } from '../syntax/settings.js';
import type { StyleElement } from '../syntax/style-element.js';

const OWN_ATTRIBUTES = ['use-attribute-sets', 'inherit-namespaces', 'type', 'validation'];

function checkXsltAttribute(element: StyleElement, local: string, lexical: Lexical): void {
  if (local === 'type' || local === 'validation') checkValidation(element);
  if (STANDARD_ATTRIBUTES.has(local) || OWN_ATTRIBUTES.includes(local) || element.forwardsCompatible) return;
  const message = `A literal result element has no attribute named xsl:${local}.`;
  lexical.package.compilation.tolerate(() => element.fail('XTSE0805', message, local));
}

export function compileLiteralResultElement(element: StyleElement, lexical: Lexical): Instruction {
  const { aliases } = lexical.package;
  const attributes = attributesOf(element.node).flatMap((node) => {
    const { name, value } = node;
    if (name.uri !== XSLT_NS) return { name, value: lexical.parseTemplate(element, node, value) };
    checkXsltAttribute(element, name.local, lexical);
    return [];
  });
  const inherited =
    readBoolean(element.standardAttribute('inherit-namespaces') ?? 'yes') ??
    element.fail('XTSE0020', 'xsl:inherit-namespaces must be yes or no.', 'inherit-namespaces');
  const sets = compileUsedSets(element, lexical);
  const content = compileContent(element, lexical);
  return {
    emit(outer) {
      const frame = outer.with();
      const { out } = frame;
      const added = attributes.map(({ name, value }) => {
        const text = frame.string(value);
        // That helper normalizes the value of xml:id.
        if (name.uri === XML_NS) return js`${call(addComputedAttribute, out, name, text)};`;
        return js`${out}.attribute(${name.uri === '' ? name : aliases.resultName(name)}, ${text});`;
      });
      const namespaces = aliases.resultNamespaces(element);
      return js`${out}.startElement(${aliases.resultName(element.name)}, ${namespaces}, ${inherited});
        ${sets.emit(frame)} ${statements(added)}
        ${content.emit(frame)}
        ${out}.endElement();`;
    },
  };
}
