/** Advice for static errors, most of which come from the habits of other languages. */
import { didYouMean } from '../../diagnostics/suggest.js';
import { ARRAY_NS, ERR_NS, FN_NS, MAP_NS, MATH_NS, XS_NS } from '../../tree/namespace-uris.js';
import type { Namespaces } from '../../tree/namespaces.js';
import type { QName } from '../../tree/qname.js';

/** Each pattern is tried where the error is. */
const SYNTAX_REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/(?<=[=!])=/y, 'XPath compares with = and !=.'],
  [/(?<=<)>/y, 'Write != for "not equal".'],
  [/(?<==)</y, 'Write <=, which in a stylesheet is &lt;=.'],
  [/&(?:[a-z]+|#\w+);/y, 'A reference such as &lt; is expanded in XML only, and only once.'],
  [/&/y, 'Write "and" to join conditions.'],
  [/!(?!=)/y, 'Write not(…) to negate a condition.'],
  [/%/y, 'Write "mod" for a remainder.'],
  [/[‘’“”`]/y, 'Put a string between straight quotation marks: \' or ".'],
  [/(?<=')\w+'|(?<=")\w+"/y, 'To put a quotation mark inside a string, use the other kind around it.'],
  [/\\/y, 'Steps are joined with /, and strings have no backslash escapes.'],
  [/[^\S \t\r\n]|\u200B/y, 'This is a special space, perhaps from pasted text. Type an ordinary one.'],
  [/;/y, 'Separate arguments and items with commas.'],
  [/(?<=\bif\s*\([^]{0,500}\)\s*)\{/y, 'Write if (…) then … else ….'],
  [/\{/y, 'Leave out the braces: they belong in attribute value templates, not in expressions.'],
  [/(?:AND|OR|DIV|MOD|And|Or)\b/y, 'Operators are written in lower case.'],
  [/(?<=\bfor\s*\$[^]{0,500})where\b/y, 'XPath has no "where": filter with a predicate, as in $items[…].'],
  [/order\s+by\b/y, 'XPath has no "order by": use sort(…) or xsl:sort.'],
  [/(?:let|for)\s*\$/y, 'Put "return" before each further "for" or "let".'],
  [/(?<=\$[\w.:-]{1,99}-)\$/y, 'A name may hold "-", so put spaces around a minus sign.'],
];

const CLOSERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** `expected` is the symbol or keyword that had to come at `position`, if there was just one. */
export function syntaxRemedy(text: string, position: number, expected = ''): string | undefined {
  for (const [pattern, remedy] of SYNTAX_REMEDIES) {
    pattern.lastIndex = position;
    if (pattern.test(text)) return remedy;
  }
  if (expected === 'else') return 'Every "if" needs an "else". To give nothing, write "else ()".';
  if (expected === ':=') return 'Write let $name := value return ….';
  if (position < text.length || !Object.hasOwn(CLOSERS, expected)) return undefined;
  return `A "${CLOSERS[expected]}" is still open: add "${expected}".`;
}

const CONVENTIONAL_NAMESPACES = new Map([
  ['xs', XS_NS],
  ['xsd', XS_NS],
  ['fn', FN_NS],
  ['map', MAP_NS],
  ['array', ARRAY_NS],
  ['math', MATH_NS],
  ['err', ERR_NS],
  ['exsl', 'http://exslt.org/common'],
  ['set', 'http://exslt.org/sets'],
  ['str', 'http://exslt.org/strings'],
  ['date', 'http://exslt.org/dates-and-times'],
  ['dyn', 'http://exslt.org/dynamic'],
  ['regexp', 'http://exslt.org/regular-expressions'],
  ['res', 'http://exslt.org/resource'],
  ['site', 'urn:treepress:site'],
]);

function declaration(prefix: string, uri = '…'): string {
  return `xmlns:${prefix}="${uri}"`;
}

export function prefixRemedy(prefix: string, namespaces: Namespaces): string {
  const uri = CONVENTIONAL_NAMESPACES.get(prefix);
  const similar = uri ? undefined : didYouMean(prefix, namespaces.bindings.keys());
  return similar ?? `Add ${declaration(prefix, uri)} to the stylesheet.`;
}

/** `namesIn` gives the local names of the functions in a namespace. */
export function functionRemedy(
  { uri, local }: QName,
  namespaces: Namespaces,
  namesIn: (uri: string) => Iterable<string>,
): string | undefined {
  const has = (other: string): boolean => other !== uri && [...namesIn(other)].includes(local);
  if (has(FN_NS)) return `Did you mean ${local}(), without a prefix?`;
  for (const [prefix, other] of namespaces.bindings) {
    if (prefix !== '' && has(other)) return `Did you mean ${prefix}:${local}()?`;
  }
  for (const [prefix, other] of CONVENTIONAL_NAMESPACES) {
    if (has(other)) return `Did you mean ${prefix}:${local}(), with ${declaration(prefix, other)}?`;
  }
  const names = [...namesIn(uri)];
  if (names.length > 0) return didYouMean(local, names);
  return 'This namespace has no functions here. Check its URI. Site functions, and those of a config, exist only in site builds.';
}

export function variableRemedy(name: string, known: readonly string[]): string | undefined {
  if (known.some((other) => name.startsWith(`${other}-`) && /^-\d*$/.test(name.slice(other.length)))) {
    return 'A name may hold "-", so put spaces around a minus sign.';
  }
  const field = /^([^.]+)\.(.+)$/.exec(name);
  if (field && known.includes(field[1])) {
    return `Write $${field[1]}/${field[2]} for a child, or $${field[1]}?${field[2]} for an entry of a map.`;
  }
  return didYouMean(name, known);
}
