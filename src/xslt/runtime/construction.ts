/** The names and values of nodes that instructions compute: XSLT 3.0, section 11. */
import { fail } from '../../diagnostics/error.js';
import { isNCName, normalizeSpace, splitQName, trimSpace } from '../../tree/characters.js';
import { XML_NS, XMLNS_NS } from '../../tree/namespace-uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import { XdmNode } from '../../tree/node.js';
import { qname, type QName } from '../../tree/qname.js';
import { describeValue } from '../../xpath/values/describe.js';
import { countOf, firstOf, itemsOf, type Item, type Sequence } from '../../xpath/values/items.js';
import type { Output } from './outputs/output.js';

interface NameProblem {
  readonly code: string;
  readonly message: string;
}

const NAME_CODES = {
  element: { malformed: 'XTDE0820', undeclared: 'XTDE0830', reserved: 'XTDE0835' },
  attribute: { malformed: 'XTDE0850', undeclared: 'XTDE0860', reserved: 'XTDE0865' },
};

/** From the `name` and `namespace` attributes of `xsl:element` or `xsl:attribute`. */
export function computeName(
  kind: keyof typeof NAME_CODES,
  text: string,
  namespace: string | undefined,
  namespaces: Namespaces,
): QName | NameProblem {
  const codes = NAME_CODES[kind];
  const parts = splitQName(trimSpace(text));
  if (!parts) return { code: codes.malformed, message: `"${text}" is not a valid ${kind} name.` };
  const [prefix, local] = parts;
  if (kind === 'attribute' && prefix === '' && local === 'xmlns' && !namespace) {
    return {
      code: 'XTDE0855',
      message: 'A namespace declaration is not an attribute, so it cannot be made as one.',
    };
  }
  const uri = namespace ?? (kind === 'attribute' && prefix === '' ? '' : namespaces.uriFor(prefix));
  if (uri === undefined) {
    return { code: codes.undeclared, message: `The prefix of the ${kind} name "${text}" is not declared.` };
  }
  if (uri === XMLNS_NS) {
    return { code: codes.reserved, message: `No ${kind} can be in the namespace ${uri}.` };
  }
  if (uri === XML_NS) return qname(local, uri, 'xml');
  return qname(local, uri, uri === '' || prefix === 'xmlns' || prefix === 'xml' ? '' : prefix);
}

/** Returns whether the element was started. XSLT 1.0 recovers from a bad name by giving only the content. */
export function startComputedElement(out: Output, name: QName | NameProblem, inherited: boolean): boolean {
  if ('code' in name) {
    out.transformation.recover(name.code, name.message);
    return false;
  }
  out.startElement(name, Namespaces.EMPTY, inherited);
  return true;
}

export function addComputedAttribute(out: Output, name: QName | NameProblem, value: string): void {
  if ('code' in name) return out.transformation.recover(name.code, name.message);
  out.attribute(name, name.uri === XML_NS && name.local === 'id' ? normalizeSpace(value) : value);
}

export function addComment(out: Output, value: string): void {
  out.comment(value.replace(/-(?=-|$)/g, '- '));
}

export function addProcessingInstruction(out: Output, name: string, value: string): void {
  const target = trimSpace(name);
  if (!isNCName(target) || target.toLowerCase() === 'xml') {
    return out.transformation.recover('XTDE0890', `"${name}" cannot name a processing instruction.`);
  }
  out.processingInstruction(target, value.replace(/^[ \t\r\n]+/, '').replaceAll('?>', '? >'));
}

export function addNamespace(out: Output, name: string, uri: string): void {
  const prefix = trimSpace(name);
  if (prefix === 'xmlns' || (prefix !== '' && !isNCName(prefix))) {
    fail('XTDE0920', `"${name}" cannot be a namespace prefix.`);
  }
  if (uri === '') fail('XTDE0930', 'A namespace node cannot have an empty URI.');
  if (uri === XMLNS_NS) fail('XTDE0905', `"${uri}" cannot be the URI of a namespace node.`);
  if ((prefix === 'xml') !== (uri === XML_NS)) {
    fail('XTDE0925', `The prefix "xml" and the namespace ${XML_NS} go only with each other.`);
  }
  out.namespace(prefix, uri);
}

export function copyAll(out: Output, value: Sequence, withNamespaces: boolean): void {
  for (const item of itemsOf(value)) {
    if (item instanceof XdmNode) out.copy(item, withNamespaces);
    else out.append(item);
  }
}

/** `xsl:copy-of` in XSLT 1.0 mode, where a value that is no node becomes text. */
export function copyAll10(out: Output, value: Sequence, withNamespaces: boolean): void {
  copyAll(out, value, withNamespaces);
  if (!(firstOf(value) instanceof XdmNode)) out.text('');
}

export function itemToCopy(value: Sequence, selected: boolean): Item | null {
  if (!selected && value === null) fail('XTTE0945', 'xsl:copy has no context item to copy.');
  if (countOf(value) > 1) fail('XTTE3180', `xsl:copy takes one item at most, not ${describeValue(value)}.`);
  return firstOf(value);
}

/** Returns whether the copy takes content. */
export function startCopy(
  out: Output,
  item: Item | null,
  withNamespaces: boolean,
  inherited: boolean,
): boolean {
  if (item instanceof XdmNode) return out.startCopy(item, withNamespaces, inherited);
  out.appendAll(item);
  return false;
}
