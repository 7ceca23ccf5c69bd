import { fail } from '../../diagnostics/error.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import type { XdmNode } from '../../tree/node.js';
import { xmlToJson } from '../json/from-xml.js';
import { parseJson } from '../json/parse.js';
import { escapeSpecialCharacters, replaceNonXmlCharacters } from '../json/strings.js';
import { jsonToItem, jsonToXml, type JsonMapping } from '../json/to-xdm.js';
import { XS } from '../types/atomic-types.js';
import { atomicSequenceType } from '../types/sequence-type.js';
import { itemToString } from '../values/atomize.js';
import { firstOf, type FunctionItem, type Item } from '../values/items.js';
import type { XdmMap } from '../values/map.js';
import { FunctionSet, type DynamicContext } from './definition.js';
import { Options } from './options.js';
import { readText, resolveTextUri } from './resources.js';

export const jsonFunctions = new FunctionSet(FN_NS);

function readFallback(options: Options): FunctionItem | null {
  const string = atomicSequenceType(XS.string);
  const signature = { parameters: [string], result: string };
  const fallback = options.get('fallback', { item: { is: 'function', signature }, occurrence: '1' });
  return firstOf(fallback ?? null) as FunctionItem | null;
}

function readMapping(
  context: DynamicContext,
  options: Options,
  policies: readonly JsonMapping['duplicates'][],
): JsonMapping {
  const duplicates = options.choice('duplicates', policies);
  const escape = options.boolean('escape') ?? false;
  const fallback = readFallback(options);
  if (escape && fallback) fail('FOJS0005', 'The options "escape" and "fallback" cannot be used together.');
  if (escape) return { duplicates, escape, convertString: escapeSpecialCharacters };
  const substitute = (sequence: string): string =>
    fallback ? itemToString(firstOf(fallback.call(context, [sequence]))!) : '\uFFFD';
  return { duplicates, escape, convertString: (text) => replaceNonXmlCharacters(text, substitute) };
}

function parseToItem(context: DynamicContext, text: string, options: Options, uri?: string): Item | null {
  const mapping = readMapping(context, options, ['use-first', 'use-last', 'reject']);
  return jsonToItem(parseJson(text, options.boolean('liberal') ?? false, uri), mapping);
}

jsonFunctions.defineContextual(
  'parse-json(xs:string?, [map(*)]) as item()?',
  (context: DynamicContext, _site, text: string | null, map?: XdmMap) =>
    text === null ? null : parseToItem(context, text, new Options(map, 'parse-json')),
);

jsonFunctions.defineContextual(
  'json-doc(xs:string?, [map(*)]) as item()?',
  (context: DynamicContext, site, href: string | null, map?: XdmMap) => {
    if (href === null) return null;
    const uri = resolveTextUri(href, site);
    return parseToItem(context, readText(context, uri), new Options(map, 'json-doc'), uri);
  },
);

jsonFunctions.defineContextual(
  'json-to-xml(xs:string?, [map(*)]) as document-node()?',
  (context: DynamicContext, site, text: string | null, map?: XdmMap) => {
    if (text === null) return null;
    const options = new Options(map, 'json-to-xml');
    if (options.boolean('validate')) {
      fail('FOJS0004', 'json-to-xml() cannot validate its result: there is no schema support.');
    }
    const mapping = readMapping(context, options, ['retain', 'use-first', 'reject']);
    return jsonToXml(parseJson(text, options.boolean('liberal') ?? false), mapping, site.baseUri);
  },
  { impure: true },
);

jsonFunctions.define('xml-to-json(node()?, [map(*)]) as xs:string?', (node: XdmNode | null, map?: XdmMap) =>
  node === null ? null : xmlToJson(node, new Options(map, 'xml-to-json').boolean('indent') ?? false),
);
