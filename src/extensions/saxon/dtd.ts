/** Writes the `dtd:` elements that `saxon:doctype` holds as a document type declaration. */
import { fail } from '../../diagnostics/error.js';
import { externalId } from '../../serialize/doctype.js';
import { createSerializer } from '../../serialize/serializer.js';
import { attributeValue, childrenOf } from '../../tree/accessors.js';
import { isWhitespace, trimSpace } from '../../tree/characters.js';
import { ELEMENT, TEXT, type XdmNode } from '../../tree/node.js';
import { SAXON_NS } from '../../tree/namespace-uris.js';
import { replay } from '../../tree/replay.js';

const DTD_NS = 'http://saxon.sf.net/dtd';

type Writers = Readonly<Record<string, (element: XdmNode) => string>>;

function refuse(message: string, remedy?: string): never {
  return fail('doctype-invalid', message, { remedy });
}

function required(element: XdmNode, name: string): string {
  return (
    attributeValue(element, name) || refuse(`dtd:${element.name.local} must have the attribute "${name}".`)
  );
}

function identifiers(element: XdmNode): string {
  return externalId(attributeValue(element, 'public'), attributeValue(element, 'system'));
}

/** A line for each child. Text is written as it is, for what the elements cannot express. */
function lines(parent: XdmNode, writers: Writers): string[] {
  return childrenOf(parent).flatMap((child) => {
    if (child.kind === TEXT) return isWhitespace(child.value) ? [] : trimSpace(child.value);
    if (child.kind !== ELEMENT) return markup(child);
    const { uri, local, lexical } = child.name;
    if (uri === DTD_NS && Object.hasOwn(writers, local)) return writers[local](child);
    const allowed = Object.keys(writers).map((name) => `dtd:${name}`);
    return refuse(
      `dtd:${parent.name.local} cannot hold ${lexical}.`,
      `It takes ${allowed.join(', ')}, in the namespace ${DTD_NS}.`,
    );
  });
}

/** A node as XML, with its text unescaped. */
function markup(node: XdmNode): string {
  const serializer = createSerializer({ method: 'xml', omitXmlDeclaration: true });
  replay(node, {
    startElement: (name, namespaces, attributes) => {
      // The prefixes of the instruction itself are no part of an entity's value.
      let wanted = namespaces;
      for (const [prefix, uri] of namespaces.bindings) {
        if (uri === DTD_NS || uri === SAXON_NS) wanted = wanted.with(prefix, '');
      }
      serializer.startElement(name, wanted, attributes);
    },
    endElement: () => serializer.endElement(),
    text: (value) => serializer.unescapedText(value),
    unescapedText: (value) => serializer.unescapedText(value),
    comment: (value) => serializer.comment(value),
    processingInstruction: (target, value) => serializer.processingInstruction(target, value),
  });
  return serializer.finish();
}

function entity(element: XdmNode): string {
  const marker = attributeValue(element, 'parameter') === 'yes' ? '% ' : '';
  const name = required(element, 'name');
  const notation = attributeValue(element, 'notation');
  const value = trimSpace(childrenOf(element).map(markup).join(''));
  const definition = identifiers(element) + (notation ? ` NDATA ${notation}` : '') + (value && ` ${value}`);
  return `<!ENTITY ${marker}${name}${definition || ' ""'}>`;
}

const ATTLIST_CONTENT: Writers = {
  attribute: (element) => ['name', 'type', 'value'].map((name) => required(element, name)).join(' '),
};

function attlist(element: XdmNode): string {
  const name = required(element, 'element');
  const definitions = lines(element, ATTLIST_CONTENT).map((line) => `\n    ${line}`);
  return `<!ATTLIST ${name}${definitions.join('')}>`;
}

const SUBSET_CONTENT: Writers = {
  element: (element) => `<!ELEMENT ${required(element, 'name')} ${required(element, 'content')}>`,
  attlist,
  entity,
  notation: (element) => `<!NOTATION ${required(element, 'name')}${identifiers(element)}>`,
};

/** `content` is the document that the instruction's body made. */
export function doctypeFrom(content: XdmNode): string {
  const [doctype, ...others] = childrenOf(content).filter(
    (node) => node.kind !== TEXT || !isWhitespace(node.value),
  );
  if (others.length > 0 || doctype?.kind !== ELEMENT || doctype.name.expanded !== `Q{${DTD_NS}}doctype`) {
    refuse(
      'saxon:doctype must hold one dtd:doctype element, and nothing else.',
      `The namespace of dtd: is ${DTD_NS}.`,
    );
  }
  const start = `<!DOCTYPE ${required(doctype, 'name')}${identifiers(doctype)}`;
  const subset = lines(doctype, SUBSET_CONTENT);
  return subset.length === 0 ? `${start}>` : `${start} [\n  ${subset.join('\n  ')}\n]>`;
}
