import { attributesOf } from '../../src/tree/accessors.js';
import { COMMENT, ELEMENT, PROCESSING_INSTRUCTION, TEXT, type XdmNode } from '../../src/tree/node.js';
import type { QName } from '../../src/tree/qname.js';
import { traverse } from '../../src/tree/replay.js';

export function canonicalText(text: string): string {
  return text.replace(/[&<"]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '"': '&quot;' })[character]!);
}

/**
 * A form in which equal trees are equal strings, after Canonical XML. It does not use the serializer, which
 * is under test. With `ignorePrefixes`, names are expanded and namespace nodes left out.
 */
export function canonicalForm(top: XdmNode, ignorePrefixes = false): string {
  const nameOf = (name: QName) => (ignorePrefixes ? name.expanded : name.lexical);
  const declarations = (element: XdmNode) => {
    const inner = element.namespaces.bindings;
    const outer = element === top ? new Map<string, string>() : element.parent!.namespaces.bindings;
    // Only the default namespace can be undeclared in XML 1.0.
    return [...new Set(['', ...inner.keys()])]
      .filter((prefix) => inner.get(prefix) !== outer.get(prefix))
      .map((prefix) => ` xmlns${prefix && ':'}${prefix}="${canonicalText(inner.get(prefix) ?? '')}"`);
  };
  let form = '';
  const enter = (node: XdmNode) => {
    if (node.kind === TEXT) form += canonicalText(node.value);
    if (node.kind === COMMENT) form += `<!--${node.value}-->`;
    if (node.kind === PROCESSING_INSTRUCTION) form += `<?${node.name.local} ${node.value}?>`;
    if (node.kind !== ELEMENT) return;
    const attributes = attributesOf(node).map(
      ({ name, value }) => ` ${nameOf(name)}="${canonicalText(value)}"`,
    );
    const namespaces = ignorePrefixes ? [] : declarations(node);
    form += `<${nameOf(node.name)}${namespaces.sort().join('')}${attributes.sort().join('')}>`;
  };
  traverse(top, enter, (element) => (form += `</${nameOf(element.name)}>`));
  return form;
}
