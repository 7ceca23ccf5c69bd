import { fail } from '../../diagnostics/error.js';
import { TreeBuilder } from '../../tree/builder.js';
import { splitTokens } from '../../tree/characters.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import type { XdmNode } from '../../tree/node.js';
import { qname } from '../../tree/qname.js';
import { compileRegex, type XPathRegex } from '../regex/regex.js';
import { EMPTY } from '../values/items.js';
import { FunctionSet } from './definition.js';

export const regexFunctions = new FunctionSet(FN_NS);

function consumingRegex(pattern: string, flags: string, owner: string): XPathRegex {
  const regex = compileRegex(pattern, flags);
  if (!regex.matchesEmpty) return regex;
  const message = `The regular expression "${pattern}" matches the empty string, which ${owner}() forbids.`;
  return fail('FORX0003', message, {
    remedy: 'Make it match at least one character, for example with + in place of *.',
  });
}

function analyzeString(input: string, regex: XPathRegex, baseUri: string | null): XdmNode {
  const builder = new TreeBuilder(baseUri);
  const namespaces = Namespaces.EMPTY.with('', FN_NS);
  let copied = 0;
  const open = (local: string): XdmNode => builder.openElement(qname(local, FN_NS), namespaces);
  const copyUpTo = (end: number): void => {
    if (end <= copied) return;
    builder.text(input.slice(copied, end));
    copied = end;
  };
  const addNonMatch = (end: number): void => {
    if (end === copied) return;
    open('non-match');
    copyUpTo(end);
    builder.endElement();
  };
  const addGroup = (group: number, spans: RegExpIndicesArray): void => {
    open(group === 0 ? 'match' : 'group');
    if (group > 0) builder.addAttribute(qname('nr'), String(group));
    for (let inner = group + 1; inner < spans.length; inner++) {
      if (regex.groupParents[inner] !== group || spans[inner] === undefined) continue;
      copyUpTo(spans[inner]![0]);
      addGroup(inner, spans);
    }
    copyUpTo(spans[group]![1]);
    builder.endElement();
  };
  open('analyze-string-result');
  for (const match of regex.matches(input, true)) {
    addNonMatch(match.index);
    addGroup(0, match.indices!);
  }
  addNonMatch(input.length);
  return builder.root;
}

regexFunctions.define(
  'matches(xs:string?, xs:string, [xs:string]) as xs:boolean',
  (input: string | null, pattern: string, flags = '') => compileRegex(pattern, flags).test(input ?? ''),
);

regexFunctions.define(
  'replace(xs:string?, xs:string, xs:string, [xs:string]) as xs:string',
  (input: string | null, pattern: string, replacement: string, flags = '') =>
    consumingRegex(pattern, flags, 'replace').replace(input ?? '', replacement),
);

regexFunctions.define(
  'tokenize(xs:string?, [xs:string], [xs:string]) as xs:string*',
  (input: string | null, pattern?: string, flags = '') => {
    if (pattern === undefined) return splitTokens(input ?? '');
    const regex = consumingRegex(pattern, flags, 'tokenize');
    return input ? regex.split(input) : EMPTY;
  },
);

regexFunctions.defineContextual(
  'analyze-string(xs:string?, xs:string, [xs:string]) as element()',
  (_context, site, input: string | null, pattern: string, flags = '') =>
    analyzeString(input ?? '', consumingRegex(pattern, flags, 'analyze-string'), site.baseUri),
  { impure: true },
);
