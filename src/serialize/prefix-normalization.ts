/** HTML5 knows XHTML, SVG and MathML elements only without a prefix (Serialization 3.1, section 6). */
import { XHTML_NS } from '../tree/namespace-uris.js';
import type { Namespaces } from '../tree/namespaces.js';
import { qname, type QName } from '../tree/qname.js';
import type { AttributeList } from '../tree/receiver.js';

function isHtml5Namespace(uri: string): boolean {
  return (
    uri === XHTML_NS || uri === 'http://www.w3.org/2000/svg' || uri === 'http://www.w3.org/1998/Math/MathML'
  );
}

export function normalizedName(name: QName): QName {
  return name.prefix !== '' && isHtml5Namespace(name.uri) ? qname(name.local, name.uri) : name;
}

/** Pure cache. */
const withoutPrefixes = new WeakMap<Namespaces, Namespaces>();

/** The namespaces of an element that has the normalized `name`. */
export function normalizedNamespaces(
  name: QName,
  namespaces: Namespaces,
  attributes: AttributeList,
): Namespaces {
  let result = withoutPrefixes.get(namespaces);
  if (!result) {
    result = namespaces;
    for (const [prefix, uri] of namespaces.bindings) {
      if (prefix !== '' && isHtml5Namespace(uri)) result = result.with(prefix, '');
    }
    withoutPrefixes.set(namespaces, result);
  }
  if (result === namespaces) return result;
  for (let index = 0; index < attributes.length; index++) {
    const { prefix, uri } = attributes.names[index];
    if (prefix !== '') result = result.with(prefix, uri);
  }
  return result.with(name.prefix, name.uri);
}
