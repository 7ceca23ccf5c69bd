/** What the output methods know about HTML's elements and attributes, as bits of one integer per name. */

/** Has an EMPTY content model in HTML 4. */
export const EMPTY_4 = 1 << 0;
export const VOID_5 = 1 << 1;
/** Known not to be inline or phrasing content. */
export const BLOCK = 1 << 2;
/** A block that HTML 4 has. xsltproc breaks lines around these alone. */
export const BLOCK_4 = 1 << 3;
/** Whitespace inside it matters. */
export const FORMATTED = 1 << 4;
/** Its content is not escaped. */
export const RAW_TEXT = 1 << 5;
export const HEAD = 1 << 6;
export const META = 1 << 7;
/** An element of HTML5 that has none of the other traits has at least this one. */
export const KNOWN = 1 << 8;
export const BOOLEAN_4 = 1 << 9;
export const BOOLEAN_5 = 1 << 10;
/** An attribute that holds a URI on some element. */
export const URI = 1 << 11;
/** An attribute that xsltproc takes for a URI on every element. */
export const XSLT10_URI = 1 << 12;

const ELEMENTS_BY_URI_ATTRIBUTE: Readonly<Record<string, string>> = {
  action: 'form',
  archive: 'object',
  background: 'body',
  cite: 'blockquote del ins q',
  classid: 'object',
  codebase: 'applet object',
  data: 'object',
  datasrc: 'button div input object select span table textarea',
  for: 'script',
  formaction: 'button input',
  href: 'a area base link',
  icon: 'command',
  longdesc: 'frame iframe img',
  manifest: 'html',
  name: 'a',
  poster: 'video',
  profile: 'head',
  src: 'audio embed frame iframe img input script source track video',
  usemap: 'img input object',
};

const NAMES_BY_TRAITS: readonly (readonly [traits: number, names: string])[] = [
  [EMPTY_4 | VOID_5, 'area base basefont br col embed frame hr img input isindex link meta param'],
  [VOID_5 | KNOWN, 'command keygen source track wbr'],
  [
    BLOCK | BLOCK_4 | KNOWN,
    'address area base blockquote body caption center col colgroup dd dir div dl dt fieldset form frame ' +
      'frameset h1 h2 h3 h4 h5 h6 head hr html isindex legend li link menu meta noframes noscript ol ' +
      'optgroup option p param pre style table tbody td tfoot th thead title tr ul',
  ],
  [
    BLOCK | KNOWN,
    'article aside details dialog figcaption figure footer header hgroup main nav section summary',
  ],
  [
    KNOWN,
    'a abbr audio b bdi bdo br button canvas cite code data datalist del dfn em embed i iframe img input ' +
      'ins kbd label map mark meter object output picture progress q rb rp rt rtc ruby s samp script ' +
      'select small span strong sub sup template textarea time u var video',
  ],
  [FORMATTED, 'pre script style textarea title'],
  [RAW_TEXT, 'script style'],
  [HEAD, 'head'],
  [META, 'meta'],
  [
    BOOLEAN_4 | BOOLEAN_5,
    'checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected',
  ],
  [
    BOOLEAN_5,
    'allowfullscreen async autofocus autoplay controls default formnovalidate hidden itemscope loop muted ' +
      'novalidate open required reversed scoped seamless typemustmatch',
  ],
  [XSLT10_URI, 'action href src'],
];

function lists(names: string, name: string): boolean {
  return ` ${names} `.includes(` ${name} `);
}

/** The traits of a lower-case name, as an element and as an attribute. Callers cache the result. */
export function htmlTraits(name: string): number {
  let result = Object.hasOwn(ELEMENTS_BY_URI_ATTRIBUTE, name) ? URI : 0;
  for (const [traits, names] of NAMES_BY_TRAITS) {
    if (lists(names, name)) result |= traits;
  }
  return result;
}

/**
 * Serialization 3.1, appendix D, less `input/@value`, whose text escaping would garble. Both names are in
 * lower case, and the attribute has the trait `URI`.
 */
export function holdsUri(element: string, attribute: string): boolean {
  return lists(ELEMENTS_BY_URI_ATTRIBUTE[attribute], element);
}
