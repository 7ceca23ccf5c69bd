/** The functions that ask about the processor: XSLT 3.0, sections 20.4 and 24. */
import manifest from '../../../package.json' with { type: 'json' };
import { FN_NS, XS_NS, XSLT_NS } from '../../tree/namespace-uris.js';
import { qname } from '../../tree/qname.js';
import { definedFamily, type FunctionFamily, type FunctionLibrary } from '../../xpath/function-library.js';
import { FunctionSet, type StaticContext } from '../../xpath/functions/definition.js';
import { castTargetNamed } from '../../xpath/parser/type-parser.js';
import { qnameValue } from '../../xpath/values/items.js';
import type { Compilation } from '../compiler/compilation.js';
import { isInstruction } from '../instructions/index.js';
import { syntaxOf } from '../syntax/elements.js';
import { requireEQName } from '../syntax/names.js';

const PROPERTIES = new Map([
  ['version', '3.0'],
  ['vendor', 'treepress'],
  ['vendor-url', 'https://www.npmjs.com/package/treepress'],
  ['product-name', 'treepress'],
  ['product-version', manifest.version],
  ['is-schema-aware', 'no'],
  ['supports-serialization', 'yes'],
  ['supports-backwards-compatibility', 'yes'],
  ['supports-namespace-axis', 'yes'],
  ['supports-streaming', 'no'],
  ['supports-dynamic-evaluation', 'yes'],
  ['supports-higher-order-functions', 'yes'],
  ['xpath-version', '3.1'],
  ['xsd-version', '1.1'],
]);

const ABSTRACT_TYPES = ['anyType', 'anySimpleType', 'untyped'];

/** By its local name in the XSLT namespace. */
export function systemPropertyNamed(local: string): string | undefined {
  return PROPERTIES.get(local);
}

function systemProperty(_: unknown, site: StaticContext, text: string): string {
  const { uri, local } = requireEQName(text, site.namespaces, 'XTDE1390');
  if (uri !== XSLT_NS) return '';
  return local === 'version' && site.xslt10 ? '1.0' : (PROPERTIES.get(local) ?? '');
}

function isTypeAvailable(_: unknown, site: StaticContext, text: string): boolean {
  const { uri, local } = requireEQName(text, site.namespaces, 'XTDE1428', site.defaultElementNamespace);
  return uri === XS_NS && (ABSTRACT_TYPES.includes(local) || Boolean(castTargetNamed(local)));
}

export function introspectionFunctions(
  compilation: Compilation,
  library: () => FunctionLibrary,
): FunctionFamily[] {
  const isFunctionAvailable = (_: unknown, site: StaticContext, text: string, arity?: number): boolean => {
    const name = requireEQName(text, site.namespaces, 'XTDE1400', FN_NS);
    const special = compilation.lexicalFunctions.get(name.fingerprint);
    if (arity === undefined) return special !== undefined || library().has(name);
    return special?.arity === arity || library().findDynamically(name, arity) !== undefined;
  };
  const isElementAvailable = (_: unknown, site: StaticContext, text: string): boolean => {
    const name = requireEQName(text, site.namespaces, 'XTDE1440', site.namespaces.defaultUri);
    const { uri, local } = name;
    if (uri !== XSLT_NS) {
      return site.xslt10 ? compilation.instructions.has(name.fingerprint) : compilation.knowsExtension(name);
    }
    return site.xslt10 ? isInstruction(local) : local !== 'import-schema' && syntaxOf(local) !== undefined;
  };
  const functions = new FunctionSet(FN_NS);
  functions.defineContextual('system-property(xs:string) as xs:string', systemProperty);
  functions.define('available-system-properties() as xs:QName*', () =>
    [...PROPERTIES.keys()].map((local) => qnameValue(qname(local, XSLT_NS, 'xsl'))),
  );
  functions.defineContextual('function-available(xs:string, [int]) as xs:boolean', isFunctionAvailable);
  functions.defineContextual('element-available(xs:string) as xs:boolean', isElementAvailable);
  functions.defineContextual('type-available(xs:string) as xs:boolean', isTypeAvailable);
  return functions.definitions.map(definedFamily);
}
