import { fail } from '../../diagnostics/error.js';
import { isWhitespace } from '../../tree/characters.js';
import { Namespaces } from '../../tree/namespaces.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import { OutputBuffer } from '../buffer.js';
import { doctypeDeclaration, requireNoDoctypeParameters } from '../doctype.js';
import { quote, requireXmlCharacters, XML_10, XML_11, XSLT10_XML, type Escapes } from '../escapes.js';
import { CharacterExpansion, decimalReference, type Escape } from '../expansion.js';
import type { Layout } from '../layout/layout.js';
import { XmlLayout } from '../layout/xml-layout.js';
import { markupOf, type Markup } from '../markup.js';
import { isStandaloneSet, type SerializationParameters } from '../parameters.js';
import { withEncoding, type Serializer } from './method.js';

/** Checks the parameters that only XML has, and gives the escapes of its version. */
function escapesFor(parameters: SerializationParameters): Escapes {
  if (parameters.xslt10 && parameters.version !== '1.1') return XSLT10_XML;
  const { version = '1.0', omitXmlDeclaration } = parameters;
  if (version !== '1.0' && version !== '1.1') {
    fail('SESU0013', `XML version "${version}" is not supported`, { remedy: 'Use 1.0 or 1.1.' });
  }
  if (omitXmlDeclaration && isStandaloneSet(parameters)) {
    fail('SEPM0009', 'standalone needs the XML declaration, but omit-xml-declaration is set');
  }
  if (omitXmlDeclaration && version !== '1.0' && parameters.doctypeSystem) {
    fail('SEPM0009', `An XML ${version} document needs its declaration, but omit-xml-declaration is set`);
  }
  if (parameters.undeclarePrefixes && version === '1.0') {
    fail('SEPM0010', 'XML 1.0 cannot undeclare prefixes', { remedy: 'Add version="1.1".' });
  }
  return version === '1.0' ? XML_10 : XML_11;
}

/** The XML output method (Serialization 3.1, section 5). The other markup methods are variations of it. */
export class XmlSerializer implements Serializer {
  readonly parameters: SerializationParameters;
  empty = true;
  protected readonly buffer = new OutputBuffer();
  protected readonly expansion: CharacterExpansion;
  protected readonly escapeAttribute: Escape;
  protected escapeText: Escape;
  protected layout: Layout | null;
  protected readonly openElements: Markup[] = [];
  /** The latest start tag still lacks its `>`. */
  protected inStartTag = false;
  /** Outside all elements, there has been text other than whitespace. */
  protected hasTopLevelText = false;
  private readonly outerScopes: Namespaces[] = [];
  private scope = Namespaces.EMPTY;
  /** Whether text must be written a whole node at a time. It then waits in `pendingText`. */
  private readonly joinsText: boolean;
  private pendingText = '';
  private readonly declaresEncoding: boolean;
  private hasRoot = false;
  private hasOwnDoctype = false;
  /** In XSLT 1.0 mode the doctype comes before everything else, so it waits here for `finish`. */
  private leadingDoctype = '';
  private afterTopLevelComment = false;

  constructor(
    parameters: SerializationParameters,
    protected readonly escapes: Escapes = escapesFor(parameters),
  ) {
    this.parameters = withEncoding(parameters);
    this.expansion = new CharacterExpansion(parameters);
    this.escapeText = this.expansion.referencing(escapes.text);
    this.escapeAttribute = this.expansion.referencing(escapes.attribute);
    this.layout = parameters.indent ? new XmlLayout(this.buffer, parameters) : null;
    this.joinsText = this.expansion.normalize !== null || Boolean(parameters.cdataSectionElements?.length);
    this.declaresEncoding = !parameters.xslt10 || Boolean(parameters.encoding);
  }

  startElement(name: QName, namespaces: Namespaces, attributes: AttributeList): void {
    this.writeStartTag(markupOf(name), 0, namespaces, attributes);
  }

  endElement(): void {
    if (this.pendingText !== '') this.flushText();
    const element = this.openElements.pop()!;
    this.scope = this.outerScopes.pop()!;
    this.layout?.endTag();
    this.buffer.tail += this.inStartTag ? this.emptyElementEnd(element) : this.endTag(element);
    this.buffer.compact();
    this.inStartTag = false;
  }

  text(value: string): void {
    this.startNode();
    if (this.openElements.length === 0 && !isWhitespace(value)) {
      this.hasTopLevelText = true;
      this.requireFragmentAllowed('text outside its root element');
    }
    this.layout?.text(value);
    if (this.joinsText) this.pendingText += value;
    else this.buffer.tail += this.escapeText(value);
  }

  unescapedText(value: string): void {
    this.startMarkup();
    if (this.openElements.length === 0 && !isWhitespace(value)) this.hasTopLevelText = true;
    this.layout?.text(value);
    this.buffer.tail += this.expansion.toReferences(value);
  }

  comment(value: string): void {
    this.writeOtherMarkup(`<!--${value}-->`, 'a comment');
    this.afterTopLevelComment = this.openElements.length === 0 && this.breaksTopLevelLines();
  }

  processingInstruction(target: string, value: string): void {
    const start = value === '' ? `<?${target}` : `<?${target} ${value}`;
    this.writeOtherMarkup(start + this.instructionEnd(value), 'a processing instruction');
  }

  doctype(declaration: string): void {
    if (this.hasRoot || this.hasOwnDoctype) {
      const earlier = this.hasRoot ? 'the first element' : 'another saxon:doctype';
      fail('doctype-misplaced', `saxon:doctype comes after ${earlier} of the document`, {
        remedy: 'Use it once, before the root element is written.',
      });
    }
    requireNoDoctypeParameters(this.parameters);
    this.startMarkup();
    this.hasOwnDoctype = true;
    this.writeDoctype(this.expansion.toReferences(declaration));
  }

  finish(): string {
    if (this.pendingText !== '') this.flushText();
    const { xslt10, indent } = this.parameters;
    if (xslt10 && this.empty) return '';
    const content = this.leadingDoctype + this.buffer.toString();
    const declaration = this.xmlDeclaration();
    // A line break next to top-level text would become part of it.
    const isDocument = this.hasRoot && !this.hasTopLevelText;
    const startsLine = xslt10 || (isDocument && (indent || content.startsWith('<!DOCTYPE')));
    const start = declaration && startsLine ? `${declaration}\n` : declaration;
    const endsLine = xslt10 ? this.endsWithLineBreak() : isDocument && indent;
    return endsLine ? `${start}${content}\n` : start + content;
  }

  protected writeStartTag(
    element: Markup,
    traits: number,
    namespaces: Namespaces,
    attributes: AttributeList,
  ): void {
    this.startMarkup();
    if (this.openElements.length === 0) this.startTopLevelElement(element);
    this.layout?.startTag(element, traits, attributes);
    if (this.expansion.contains !== null) this.requireNames(element.name, attributes);
    let tag = element.startTag;
    if (namespaces !== this.scope) tag += this.namespaceDeclarations(namespaces);
    for (let index = 0; index < attributes.length; index++) {
      tag += this.attribute(markupOf(attributes.names[index]), attributes.values[index], element);
    }
    this.buffer.tail += tag;
    this.inStartTag = true;
    this.openElements.push(element);
    this.outerScopes.push(this.scope);
    this.scope = namespaces;
  }

  protected attribute(attribute: Markup, value: string, _element: Markup): string {
    const escaped = this.escapeAttribute(value);
    // Only a character map can leave a quotation mark in the value.
    if (this.parameters.useCharacterMaps) return ` ${attribute.name.lexical}=${quote(escaped)}`;
    return `${attribute.attributeStart}${escaped}"`;
  }

  /** What follows the attributes of an element without content. */
  protected emptyElementEnd(_element: Markup): string {
    return '/>';
  }

  protected endTag(element: Markup): string {
    return element.endTag;
  }

  protected instructionEnd(_value: string): string {
    return '?>';
  }

  /** The document type declaration that the parameters ask for, if any. */
  protected doctypeFor(root: Markup): string {
    const { doctypePublic, doctypeSystem } = this.parameters;
    return doctypeSystem ? doctypeDeclaration(root.name.lexical, doctypePublic, doctypeSystem) : '';
  }

  protected usesCdata(element: Markup): boolean {
    return this.parameters.cdataSectionElements?.includes(element.name.expanded) ?? false;
  }

  /** In XSLT 1.0 mode, whether the document's last line is ended. */
  protected endsWithLineBreak(): boolean {
    return this.parameters.indent !== false;
  }

  /** Ends all that must end before a tag, comment or instruction. */
  protected startMarkup(): void {
    if (this.pendingText !== '') this.flushText();
    this.startNode();
  }

  private get isXml(): boolean {
    return this.parameters.method !== 'html';
  }

  private breaksTopLevelLines(): boolean {
    return this.isXml && this.parameters.xslt10 === true && this.parameters.indent !== false;
  }

  private startNode(): void {
    if (this.inStartTag) {
      this.buffer.tail += '>';
      this.inStartTag = false;
    } else if (this.afterTopLevelComment) {
      this.buffer.tail += '\n';
      this.afterTopLevelComment = false;
    }
    this.empty = false;
  }

  private startTopLevelElement(element: Markup): void {
    if (this.hasRoot) return this.requireFragmentAllowed('more than one root element');
    this.hasRoot = true;
    const doctype = this.hasOwnDoctype ? '' : this.doctypeFor(element);
    if (doctype === '') return;
    const declaration = this.expansion.require(doctype, 'the document type declaration');
    if (!this.parameters.xslt10) this.writeDoctype(declaration);
    else this.leadingDoctype = this.endsWithLineBreak() ? `${declaration}\n` : declaration;
  }

  private writeDoctype(declaration: string): void {
    this.layout?.text('\n');
    this.buffer.tail += `${declaration}\n`;
  }

  private requireFragmentAllowed(what: string): void {
    const { parameters } = this;
    if (!this.isXml || parameters.xslt10 || !(parameters.doctypeSystem || isStandaloneSet(parameters))) {
      return;
    }
    const parameter = parameters.doctypeSystem ? 'doctype-system' : 'standalone';
    fail('SEPM0004', `The result has ${what}, so it cannot have ${parameter}`, {
      remedy: `Put all the content inside one element, or remove ${parameter}.`,
    });
  }

  private requireNames(name: QName, attributes: AttributeList): void {
    this.expansion.require(name.lexical, 'an element name');
    for (let index = 0; index < attributes.length; index++) {
      this.expansion.require(attributes.names[index].lexical, 'an attribute name');
    }
  }

  private writeOtherMarkup(markup: string, place: string): void {
    this.startMarkup();
    if (this.isXml && !this.parameters.xslt10) requireXmlCharacters(markup, this.parameters.version ?? '1.0');
    this.layout?.otherMarkup();
    this.buffer.tail += this.expansion.require(markup, place);
  }

  private namespaceDeclarations(namespaces: Namespaces): string {
    const { scope, expansion } = this;
    let declarations = scope.defaultUri !== '' && namespaces.defaultUri === '' ? ' xmlns=""' : '';
    for (const [prefix, uri] of namespaces.bindings) {
      if (scope.bindings.get(prefix) === uri) continue;
      const name = prefix === '' ? 'xmlns' : `xmlns:${expansion.require(prefix, 'a namespace prefix')}`;
      declarations += ` ${name}=${quote(expansion.toReferences(this.escapes.attribute(uri)))}`;
    }
    if (this.parameters.undeclarePrefixes && this.isXml) {
      for (const prefix of scope.bindings.keys()) {
        if (prefix !== '' && !namespaces.bindings.has(prefix)) declarations += ` xmlns:${prefix}=""`;
      }
    }
    return declarations;
  }

  private flushText(): void {
    const parent = this.openElements.at(-1);
    const text = this.pendingText;
    this.pendingText = '';
    this.buffer.tail += parent && this.usesCdata(parent) ? this.cdataSections(text) : this.escapeText(text);
  }

  /** Characters that only a reference can carry interrupt the section. */
  private cdataSections(text: string): string {
    const { normalize, contains } = this.expansion;
    const section = (run: string): string => run && `<![CDATA[${run.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
    let result = '';
    let run = '';
    for (const character of normalize ? normalize(text) : text) {
      const lacking = character > '\x7F' && contains !== null && !contains(character);
      const escaped = lacking ? decimalReference(character) : this.escapes.text(character);
      if (escaped.startsWith('&#')) {
        result += section(run) + escaped;
        run = '';
      } else {
        run += character;
      }
    }
    return result + section(run);
  }

  private xmlDeclaration(): string {
    const { parameters } = this;
    if (!this.isXml || parameters.omitXmlDeclaration) return '';
    const encoding = this.declaresEncoding ? ` encoding="${parameters.encoding}"` : '';
    const standalone = isStandaloneSet(parameters) ? ` standalone="${parameters.standalone}"` : '';
    return `<?xml version="${parameters.version ?? '1.0'}"${encoding}${standalone}?>`;
  }
}
