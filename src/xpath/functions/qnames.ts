import { fail } from '../../diagnostics/error.js';
import { splitQName } from '../../tree/characters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import type { XdmNode } from '../../tree/node.js';
import { qname, type QName } from '../../tree/qname.js';
import { XS } from '../types/atomic-types.js';
import { describeValue, quote } from '../values/describe.js';
import { anyURI, AtomicValue, qnameValue } from '../values/items.js';
import { FunctionSet } from './definition.js';

export const qnameFunctions = new FunctionSet(FN_NS);

type OptionalName = AtomicValue<QName> | null;

function partsOf(lexical: string): [prefix: string, local: string] {
  return (
    splitQName(lexical) ??
    fail('FOCA0002', `${quote(lexical)} is not a name of the form local or prefix:local.`)
  );
}

qnameFunctions.define('QName(xs:string?, xs:string) as xs:QName', (uri: string | null, lexical: string) => {
  const [prefix, local] = partsOf(lexical);
  if (prefix && !uri) fail('FOCA0002', `The name ${quote(lexical)} has a prefix, so it needs a namespace.`);
  return qnameValue(qname(local, uri ?? '', prefix));
});

qnameFunctions.define(
  'resolve-QName(xs:string?, element()) as xs:QName?',
  (lexical: string | null, element: XdmNode) => {
    if (lexical === null) return null;
    const [prefix, local] = partsOf(lexical);
    const uri =
      element.namespaces.uriFor(prefix) ??
      fail('FONS0004', `The prefix of ${quote(lexical)} is not declared on ${describeValue(element)}.`);
    return qnameValue(qname(local, uri, prefix));
  },
);

qnameFunctions.define('prefix-from-QName(xs:QName?) as xs:NCName?', (name: OptionalName) =>
  name?.value.prefix ? new AtomicValue(XS.NCName, name.value.prefix) : null,
);
qnameFunctions.define(
  'local-name-from-QName(xs:QName?) as xs:NCName?',
  (name: OptionalName) => name && new AtomicValue(XS.NCName, name.value.local),
);
qnameFunctions.define(
  'namespace-uri-from-QName(xs:QName?) as xs:anyURI?',
  (name: OptionalName) => name && anyURI(name.value.uri),
);
qnameFunctions.define(
  'namespace-uri-for-prefix(xs:string?, element()) as xs:anyURI?',
  (prefix: string | null, element: XdmNode) => {
    const uri = element.namespaces.uriFor(prefix ?? '');
    return uri ? anyURI(uri) : null;
  },
);
qnameFunctions.define('in-scope-prefixes(element()) as xs:string*', (element: XdmNode) => [
  'xml',
  ...element.namespaces.bindings.keys(),
]);
