import type { Reporter } from '../diagnostics/diagnostic.js';
import { DiagnosticError } from '../diagnostics/error.js';
import { depthError, type InputLimits } from '../resources/limits.js';
import type { Resource } from '../resources/resources.js';
import { isFileUri, splitAtQuery } from '../resources/uris.js';
import { childElements, locationOf } from '../tree/accessors.js';
import { XSLT_NS } from '../tree/namespace-uris.js';
import { ELEMENT, type XdmNode } from '../tree/node.js';
import type { QName } from '../tree/qname.js';
import { traverse } from '../tree/replay.js';
import { stripSpace } from '../tree/strip.js';
import type { SpaceOptions } from '../xml/assembler.js';
import { asBuffer, declaredEncoding, decodeText, withoutByteOrderMark } from '../xml/encoding.js';
import { EntityText } from '../xml/entity-text.js';
import type { ExternalEntities } from '../xml/external-entities.js';
import { checkCharacters } from '../xml/open-entity.js';
import { parseXml } from '../xml/parse.js';
import { decodeHtml, parseHtml } from './html.js';

export type ContentFormats = Readonly<Record<string, (text: string, uri: string) => XdmNode>>;

export interface Parsing {
  readonly externals: ExternalEntities;
  readonly limits: InputLimits;
  readonly report: Reporter;
  readonly space: SpaceOptions | null;
  readonly formats?: ContentFormats;
  readonly detectHtml?: boolean;
  readonly loadDtd?: boolean;
  readonly html?: boolean;
}

function extensionOf(uri: string): string {
  return /\.[^./]*$/.exec(splitAtQuery(uri)[0])?.[0].toLowerCase() ?? '';
}

function stripped(document: XdmNode, space: SpaceOptions | null): XdmNode {
  return space?.strips ? stripSpace(document, space.strips) : document;
}

function checkDepth(document: XdmNode, limit: number): void {
  if (document.tree.size <= limit) return;
  let depth = 0;
  const enter = (node: XdmNode): void => {
    if (node.kind === ELEMENT && ++depth > limit) throw depthError(limit, locationOf(node));
  };
  traverse(document, enter, () => depth--);
}

function asXml({ uri, content, charset }: Resource, parsing: Parsing): XdmNode {
  const { externals, limits, report, space, loadDtd } = parsing;
  return parseXml(content, { uri, charset, externals, limits, report, space, loadDtd });
}

function asHtml({ uri, content, charset }: Resource, { limits, report, space }: Parsing): XdmNode {
  const text = typeof content === 'string' ? content : decodeHtml(content, { uri, charset, report });
  return stripped(parseHtml(withoutByteOrderMark(text), uri, limits), space);
}

/** Whether a file shows by a declaration or an instruction that it is meant to be XML. */
function claimsXml({ content }: Resource): boolean {
  const head =
    typeof content === 'string' ? content.slice(0, 200) : asBuffer(content).toString('latin1', 0, 200);
  return /^[^<]*<\?xml/.test(head.replaceAll('\0', ''));
}

/** Sites keep XML in files named `.html` too. An `html` element in no namespace is HTML, however tidy. */
function asXmlOrHtml(resource: Resource, parsing: Parsing): XdmNode {
  if (claimsXml(resource)) return asXml(resource, parsing);
  try {
    const trial = asXml(resource, { ...parsing, loadDtd: false, report() {} });
    if (childElements(trial)[0].name.expanded.toLowerCase() !== 'html') return asXml(resource, parsing);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
  }
  return asHtml(resource, parsing);
}

/** XSLT 3.0, section 4.3. Done while parsing, it spares a large stylesheet nearly half of its nodes. */
const MODULE_SPACE = { strips: ({ local, uri }: QName): boolean => local !== 'text' || uri !== XSLT_NS };

export function parseModule({ uri, content, charset }: Resource, parsing: Parsing): XdmNode {
  const { externals, limits, report } = parsing;
  const options = { uri, charset, externals, limits, report };
  return parseXml(content, { ...options, space: MODULE_SPACE, withoutRemarks: true });
}

/** Chooses the parser by the settings and the extension. A media type decides nothing. */
export function parseResource(resource: Resource, parsing: Parsing): XdmNode {
  const { formats, report } = parsing;
  if (parsing.html) return asHtml(resource, parsing);
  if (!formats) return asXml(resource, parsing);
  const { uri, content, charset } = resource;
  const extension = extensionOf(uri);
  if (Object.hasOwn(formats, extension)) {
    const text = typeof content === 'string' ? content : decodeText(content, { uri, charset, report });
    const document = formats[extension](withoutByteOrderMark(text), uri);
    checkDepth(document, parsing.limits.elementDepth);
    return stripped(document, parsing.space);
  }
  const mayBeHtml = (extension === '.html' || extension === '.htm') && isFileUri(uri);
  return mayBeHtml && parsing.detectHtml !== false
    ? asXmlOrHtml(resource, parsing)
    : asXml(resource, parsing);
}

/**
 * A resource as a string of XML characters, with its line ends as they are. The encoding comes from a
 * byte-order mark, else HTTP, else the caller, else an XML declaration.
 */
export function textOf(
  { uri, content, charset }: Resource,
  encoding: string | null,
  report: Reporter,
): string {
  const text =
    typeof content === 'string'
      ? withoutByteOrderMark(content)
      : decodeText(content, {
          uri,
          report,
          charset: charset ?? encoding ?? declaredEncoding(asBuffer(content)),
        });
  checkCharacters(new EntityText(text, uri), 'bad-character');
  return text;
}
