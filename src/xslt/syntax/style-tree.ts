/** Turns the nodes of a stylesheet module into style elements: XSLT 3.0, sections 3.13 and 4.3. */
import { attributeValue } from '../../tree/accessors.js';
import { isWhitespace } from '../../tree/characters.js';
import { XML_NS, XSLT_NS } from '../../tree/namespace-uris.js';
import { ELEMENT, TEXT, type XdmNode } from '../../tree/node.js';
import type { Compilation } from '../compiler/compilation.js';
import { checkAttributes, checkChildren } from './check.js';
import { syntaxOf } from './elements.js';
import { STANDARD_ATTRIBUTES, applySetting, applyXmlSettings, type Settings } from './settings.js';
import type { StaticScope } from './static-scope.js';
import { StyleElement, StyleText, isKind, type StyleNode } from './style-element.js';

/** Whitespace before these is stripped, whatever `xml:space` says. */
const STRIP_BEFORE = ['param', 'sort', 'context-item', 'on-completion'];

/** Most elements have no attribute that changes how they are read, which one pass shows. */
function hasSpecialAttribute(node: XdmNode): boolean {
  const standardUri = node.name.uri === XSLT_NS ? '' : XSLT_NS;
  for (let attribute = node.firstAttribute; attribute; attribute = attribute.nextSibling) {
    const { uri, local } = attribute.name;
    if (uri === XML_NS) return true;
    if (uri === standardUri && (STANDARD_ATTRIBUTES.has(local) || local.startsWith('_'))) return true;
  }
  return node.tree.annotations?.entityUris.has(node) ?? false;
}

export class StyleTreeReader {
  constructor(
    private readonly compilation: Compilation,
    private readonly statics: StaticScope,
  ) {}

  /** An element without its children, or null if `use-when` leaves it out. */
  open(node: XdmNode, parent: StyleElement | null, settings: Settings): StyleElement | null {
    const element = new StyleElement(node, parent, settings);
    if (hasSpecialAttribute(node) && !this.applySpecialAttributes(element)) return null;
    const syntax = syntaxOf(element.kind);
    if (syntax && !isDocumentOfXslt11(element)) checkAttributes(element, syntax, this.compilation);
    return element;
  }

  private applySpecialAttributes(element: StyleElement): boolean {
    applyXmlSettings(element);
    const early = ['version', 'xpath-default-namespace'];
    for (const name of early) {
      this.evaluateShadow(element, name);
      applySetting(element, name);
    }
    this.evaluateShadow(element, 'use-when');
    if (!this.statics.isIncluded(element)) return false;
    for (let attribute = element.node.firstAttribute; attribute; attribute = attribute.nextSibling) {
      const { uri, local } = attribute.name;
      if (uri === '' && local.startsWith('_')) this.evaluateShadow(element, local.slice(1));
    }
    for (const name of STANDARD_ATTRIBUTES) {
      if (!early.includes(name)) applySetting(element, name);
    }
    return true;
  }

  private evaluateShadow(element: StyleElement, name: string): void {
    if (!element.kind || attributeValue(element.node, `_${name}`) === undefined) return;
    const value = this.statics.evaluateTemplate(element, `_${name}`);
    (element.shadowed ??= new Map()).set(name, value);
  }

  readChildren(element: StyleElement): void {
    if (element.node.firstChild === null) return;
    const syntax = syntaxOf(element.kind);
    const onlyFallback = this.isUnknownInstruction(element);
    const children: StyleNode[] = [];
    let text = '';
    for (let node: XdmNode | null = element.node.firstChild; node; node = node.nextSibling) {
      if (node.kind === TEXT && !onlyFallback) text += node.value;
      if (node.kind !== ELEMENT) continue;
      if (onlyFallback && (node.name.uri !== XSLT_NS || node.name.local !== 'fallback')) continue;
      const child = this.readChild(node, element);
      if (!child) continue;
      if (text && isKept(text, element, children.at(-1), child)) children.push(new StyleText(text, element));
      text = '';
      children.push(child);
    }
    if (text && isKept(text, element, children.at(-1), undefined)) {
      children.push(new StyleText(text, element));
    }
    // An array that has grown has room to spare, and these live as long as the stylesheet.
    element.children = children.slice();
    if (syntax) checkChildren(element, syntax, this.compilation);
  }

  private readChild(node: XdmNode, parent: StyleElement): StyleElement | null {
    const child = this.open(node, parent, parent.settings);
    if (child) this.readChildren(child);
    return child;
  }

  /** What such an element holds follows rules that are not known, so only its fallback is read. */
  private isUnknownInstruction({ kind, name, settings }: StyleElement): boolean {
    if (kind) return !syntaxOf(kind);
    return settings.extensionNamespaces.includes(name.uri) && !this.compilation.knowsExtension(name);
  }
}

function isKept(
  text: string,
  { kind, settings }: StyleElement,
  previous: StyleNode | undefined,
  next: StyleNode | undefined,
): boolean {
  if (!isWhitespace(text)) return true;
  const keepsSpace = kind === 'text' || (settings.preserveSpace && !syntaxOf(kind)?.children?.length);
  return keepsSpace && !isKind(previous, 'catch') && !STRIP_BEFORE.some((before) => isKind(next, before));
}

/** XSLT 1.1 gave the name `xsl:document` to what became `exsl:document`. */
export function isDocumentOfXslt11(element: StyleElement): boolean {
  return element.kind === 'document' && element.compatible && element.has('href');
}
