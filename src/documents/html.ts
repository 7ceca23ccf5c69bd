import { createRequire } from 'node:module';
import type * as Parse5 from 'parse5';
import { depthError, type InputLimits } from '../resources/limits.js';
import { TreeBuilder } from '../tree/builder.js';
import { XHTML_NS, XML_NS, XMLNS_NS } from '../tree/namespace-uris.js';
import { Namespaces } from '../tree/namespaces.js';
import type { XdmNode } from '../tree/node.js';
import { qname, type QName } from '../tree/qname.js';
import { asBuffer, declaredEncoding, decodeText, type DecodeOptions } from '../xml/encoding.js';

export type HtmlElement = Parse5.DefaultTreeAdapterTypes.Element;
type HtmlNode = Parse5.DefaultTreeAdapterTypes.ChildNode;

/** Browsers look at 1024 bytes first, but obey a later declaration too. */
const BYTES_TO_PRESCAN = 16_384;

function metaCharset(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, BYTES_TO_PRESCAN).replace(/<!--[^]*?(?:-->|$)/g, '');
  for (const [tag] of head.matchAll(/<meta\s[^<>]*/gi)) {
    const declares = /http-equiv\s*=\s*["']?content-type/i.test(tag) || !/\scontent\s*=/i.test(tag);
    const label = /charset\s*=\s*["']?\s*([\w.:-]+)/i.exec(tag)?.[1];
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    if (declares && label) return /^utf-?16/i.test(label) ? 'UTF-8' : label;
  }
  return undefined;
}

/** Decodes HTML by its byte-order mark, else the charset, else its own declaration, else as UTF-8. */
export function decodeHtml(content: Uint8Array, options: DecodeOptions): string {
  const bytes = asBuffer(content);
  const label = options.charset ?? metaCharset(bytes) ?? declaredEncoding(bytes);
  const isWestern = /^(iso[-_]?8859-?1|latin-?1|(us-)?ascii)$/i.test(label ?? '');
  return decodeText(
    bytes,
    { ...options, charset: isWestern ? 'windows-1252' : label },
    'Save the file as UTF-8, or declare its encoding, such as <meta charset="windows-1252">.',
  );
}

/** Null for a namespace declaration, and for what stray quotes and brackets leave behind. */
export function attributeName({ name, namespace, prefix }: Parse5.Token.Attribute): QName | null {
  if (namespace === XMLNS_NS || /^xmlns(:|$)|["'<=]/.test(name)) return null;
  if (namespace) return qname(name, namespace, prefix);
  return name.startsWith('xml:') ? qname(name.slice('xml:'.length), XML_NS, 'xml') : qname(name);
}

function place(node: XdmNode, position: Parse5.Token.Location | null | undefined): void {
  node.line = position?.startLine ?? 0;
  node.column = position?.startCol ?? 0;
}

/** HTML elements are in no namespace, as with xsltproc; SVG and MathML keep theirs. */
export function openHtmlElement(
  builder: TreeBuilder,
  local: string,
  namespace: string,
  attributeNames: readonly (QName | null)[],
): XdmNode {
  const uri = namespace === XHTML_NS ? '' : namespace;
  let namespaces = Namespaces.EMPTY.with('', uri);
  for (const name of attributeNames) {
    if (name?.prefix) namespaces = namespaces.with(name.prefix, name.uri);
  }
  return builder.openElement(qname(local, uri), namespaces);
}

/** Adds the parser's nodes to a tree, at any depth. `open` starts an element, with its attributes. */
export function appendHtml(
  builder: TreeBuilder,
  nodes: readonly HtmlNode[],
  open: (element: HtmlElement) => void,
): void {
  // What is still to come, last first. Null ends an element.
  const pending: (HtmlNode | null)[] = nodes.toReversed();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node === null) builder.endElement();
    else if ('value' in node) builder.text(node.value);
    else if ('data' in node) place(builder.comment(node.data), node.sourceCodeLocation);
    else if ('tagName' in node) {
      open(node);
      pending.push(null);
      const { childNodes } = 'content' in node ? node.content : node;
      for (let index = childNodes.length - 1; index >= 0; index--) pending.push(childNodes[index]);
    }
  }
}

function openWithPositions(builder: TreeBuilder, element: HtmlElement): void {
  const names = element.attrs.map(attributeName);
  place(openHtmlElement(builder, element.tagName, element.namespaceURI, names), element.sourceCodeLocation);
  element.attrs.forEach(({ name, value }, index) => {
    if (names[index] === null) return;
    const attribute = builder.addAttribute(names[index], value);
    place(attribute, element.sourceCodeLocation?.attrs?.[name]);
    if (name === 'id') builder.tree.annotate().idAttributes.add(attribute);
  });
}

/** Parses as a browser does with scripts off, so that `noscript` holds elements. */
export function parseHtml(text: string, uri: string, { elementDepth }: InputLimits): XdmNode {
  const { parse, defaultTreeAdapter } = createRequire(import.meta.url)('parse5') as typeof Parse5;
  let depth = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush({ sourceCodeLocation: at }) {
      if (++depth <= elementDepth) return;
      throw depthError(elementDepth, { uri, line: at?.startLine ?? 0, column: at?.startCol ?? 0 });
    },
    onItemPop: () => void depth--,
  };
  const document = parse(text, { treeAdapter, sourceCodeLocationInfo: true, scriptingEnabled: false });
  const builder = TreeBuilder.forDocument(uri);
  appendHtml(builder, document.childNodes, (element) => openWithPositions(builder, element));
  return builder.root;
}
