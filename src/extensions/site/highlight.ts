import { createRequire } from 'node:module';
import type { HLJSApi } from 'highlight.js';
import { TreeBuilder } from '../../tree/builder.js';
import { Namespaces } from '../../tree/namespaces.js';
import type { XdmNode } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';

const ALIASES: ReadonlyMap<string, string> = new Map([
  ['xslt', 'xml'],
  ['dtd', 'xml'],
]);

const ESCAPES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

/** Pure cache. */
let common: HLJSApi | undefined;

/**
 * All the grammars take five times as long to load as the common ones. Each set has an instance to itself,
 * because a grammar that embeds others would otherwise depend on what earlier pages had loaded.
 */
function highlighterFor(language: string): HLJSApi | undefined {
  const require = createRequire(import.meta.url);
  common ??= copyOf(require('highlight.js/lib/common') as HLJSApi);
  if (common.getLanguage(language)) return common;
  const all = require('highlight.js') as HLJSApi;
  return all.getLanguage(language) ? all : undefined;
}

function copyOf(shared: HLJSApi): HLJSApi {
  const copy = shared.newInstance();
  for (const name of shared.listLanguages()) {
    copy.registerLanguage(name, shared.getLanguage(name)!.rawDefinition!);
  }
  return copy;
}

/** A document of text and `span` elements. Code in an unknown language comes back as text alone. */
export function highlight(code: string, language: string, namespace: string): XdmNode {
  const builder = TreeBuilder.forDocument(null);
  const name = ALIASES.get(language.toLowerCase()) ?? language;
  const highlighter = name === '' ? undefined : highlighterFor(name);
  if (!highlighter) {
    if (code !== '') builder.text(code);
    return builder.root;
  }
  const { value } = highlighter.highlight(code, { language: name, ignoreIllegals: true });
  for (const [, classes, text] of value.matchAll(/<span class="([^"]*)">|<\/span>|([^<]+)/g)) {
    if (text !== undefined) {
      builder.text(text.replace(/&[^;]+;/g, (escape) => ESCAPES[escape]));
    } else if (classes !== undefined) {
      builder.openElement(qname('span', namespace), Namespaces.EMPTY.with('', namespace));
      builder.addAttribute(qname('class'), classes);
    } else {
      builder.endElement();
    }
  }
  return builder.root;
}
