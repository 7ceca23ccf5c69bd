import type { DiagnosticDetails } from '../diagnostics/diagnostic.js';
import { DiagnosticError, fail } from '../diagnostics/error.js';
import { ResourceError } from '../resources/error.js';
import { depthError, raiseLimitRemedy, type InputLimits } from '../resources/limits.js';
import { describeUri, relativeReference } from '../resources/uris.js';
import { attributeNode, attributeValue, baseUriOf, childElements, locationOf } from '../tree/accessors.js';
import { isWhitespace } from '../tree/characters.js';
import { TreeCopier } from '../tree/copier.js';
import { XML_NS } from '../tree/namespace-uris.js';
import { ATTRIBUTE, DOCUMENT, ELEMENT, NAMESPACE, nextWithin, TEXT, type XdmNode } from '../tree/node.js';
import { qname } from '../tree/qname.js';
import { SpaceStripping } from '../tree/space-stripping.js';
import type { SpaceOptions } from '../xml/assembler.js';
import { COST_OF_A_NODE, GROWTH_FACTOR } from '../xml/expansion.js';
import { textFragment } from './text-fragment.js';
import { selectPointer } from './xpointer.js';

/** The second is that of a draft, which libxml2 accepts and old DocBook sources use. */
const XINCLUDE_NAMESPACES = ['http://www.w3.org/2001/XInclude', 'http://www.w3.org/2003/XInclude'];
/** Each level takes room on the stack. */
const MOST_NESTED_INCLUSIONS = 200;

export interface InclusionSources {
  readonly limits: InputLimits;
  resolve(reference: string, base: string | null): string;
  /** A document as it was parsed: with its whitespace, and its own inclusions not yet made. */
  document(uri: string): XdmNode;
  text(uri: string, encoding: string | null): string;
}

function isXInclude(node: XdmNode, local: 'include' | 'fallback'): boolean {
  return node.name.local === local && node.kind === ELEMENT && XINCLUDE_NAMESPACES.includes(node.name.uri);
}

export function hasInclusions(document: XdmNode): boolean {
  for (let node: XdmNode | null = document; node !== null; node = nextWithin(node, null)) {
    if (isXInclude(node, 'include') || isXInclude(node, 'fallback')) return true;
  }
  return false;
}

function reject(element: XdmNode, message: string, details?: DiagnosticDetails, code = 'xinclude'): never {
  return fail(code, message, { location: locationOf(element), ...details });
}

function costOf(node: XdmNode): number {
  let cost = COST_OF_A_NODE + node.value.length;
  for (let attribute = node.firstAttribute; attribute !== null; attribute = attribute.nextSibling) {
    cost += COST_OF_A_NODE + attribute.value.length;
  }
  return cost;
}

function fallbackOf(include: XdmNode): XdmNode | undefined {
  const children = childElements(include).filter(({ name }) => XINCLUDE_NAMESPACES.includes(name.uri));
  const stray = children.find((child, index) => index > 0 || !isXInclude(child, 'fallback'));
  if (stray) {
    reject(stray, `<${stray.name.lexical}> cannot stand here: an inclusion holds one fallback at most.`);
  }
  return children[0];
}

/** One tree in the making. */
interface Target {
  readonly copier: TreeCopier;
  depth: number;
}

/** XInclude 1.0 for one document and all that it includes. */
export class Inclusions {
  private remaining: number;
  /** What is being included, outermost first. */
  private readonly open: string[] = [];
  private readonly inputs = new Set<string | null>();
  /** Documents with their inclusions made, as pointers see them. */
  private readonly completed = new Map<string, XdmNode>();

  constructor(private readonly sources: InclusionSources) {
    this.remaining = sources.limits.entityExpansion;
  }

  /** A copy of a document with its inclusions made. */
  expand(document: XdmNode, strips?: SpaceOptions['strips']): XdmNode {
    const stripping = strips ? new SpaceStripping(strips) : null;
    const copier = new TreeCopier(document.tree, stripping);
    this.addInput(document);
    copier.enter(document);
    this.copyChildren(document, { copier, depth: 0 }, false);
    const result = copier.finish();
    const roots = childElements(result).length;
    if (roots !== 1) {
      reject(childElements(document)[0], `After this inclusion the document has ${roots} root elements.`, {
        remedy: 'Put one element around it.',
      });
    }
    return result;
  }

  /** Each document may be included a few times for free, however large it is. */
  private addInput(document: XdmNode): void {
    if (this.inputs.has(document.tree.baseUri)) return;
    this.inputs.add(document.tree.baseUri);
    for (let node: XdmNode | null = document; node !== null; node = nextWithin(node, null)) {
      this.remaining += GROWTH_FACTOR * costOf(node);
    }
  }

  private spend(cost: number, node: XdmNode): void {
    this.remaining -= cost;
    if (this.remaining >= 0) return;
    const message = `Inclusions add more than ${this.sources.limits.entityExpansion} characters to this document.`;
    reject(node, message, { remedy: raiseLimitRemedy('entityExpansion') }, 'entity-expansion-limit');
  }

  private copyChildren(parent: XdmNode, target: Target, isIncluded: boolean): void {
    for (let child = parent.firstChild; child !== null; child = child.nextSibling) {
      this.copy(child, target, isIncluded);
    }
  }

  /** A loop and not a recursion, since elements may be nested very deep. */
  private copy(top: XdmNode, target: Target, isIncluded: boolean): void {
    let node = top;
    for (;;) {
      const isOpen = this.enter(node, target, isIncluded && node === top);
      if (isOpen && node.firstChild !== null) {
        node = node.firstChild;
        continue;
      }
      if (isOpen) this.leave(target);
      while (node !== top && node.nextSibling === null) {
        node = node.parent!;
        this.leave(target);
      }
      if (node === top) return;
      node = node.nextSibling!;
    }
  }

  private leave(target: Target): void {
    target.copier.leave();
    target.depth--;
  }

  /** Says whether an element was opened. */
  private enter(node: XdmNode, target: Target, isIncluded: boolean): boolean {
    this.spend(costOf(node), node);
    if (isXInclude(node, 'include')) {
      this.include(node, target);
      return false;
    }
    if (isXInclude(node, 'fallback')) {
      reject(node, `<${node.name.lexical}> must be the child of an inclusion.`);
    }
    if (target.depth === 0 && node.kind === TEXT) {
      if (!isWhitespace(node.value)) reject(node, 'Text cannot be included outside the root element.');
      return false;
    }
    const copy = target.copier.enter(node);
    if (isIncluded && node.kind !== TEXT) markOrigin(node, copy!, target.copier);
    if (node.kind !== ELEMENT) return false;
    const { elementDepth } = this.sources.limits;
    if (++target.depth > elementDepth) throw depthError(elementDepth, locationOf(node));
    return true;
  }

  private include(element: XdmNode, target: Target): void {
    const href = attributeValue(element, 'href') ?? '';
    const pointer = attributeValue(element, 'xpointer') ?? attributeValue(element, 'fragid');
    const parse = attributeValue(element, 'parse') ?? 'xml';
    if (parse !== 'xml' && parse !== 'text') {
      reject(element, `"parse" must be "xml" or "text", not "${parse}".`);
    }
    if (href.includes('#')) {
      reject(element, 'The "href" of an inclusion cannot have a fragment.', {
        remedy: 'Move it to the "xpointer" attribute, or write %23 for a "#" in a file name.',
      });
    }
    if (parse === 'xml' && href === '' && pointer === undefined) {
      reject(element, 'An inclusion needs "href", "xpointer" or both.');
    }
    const fallback = fallbackOf(element);
    const own = element.tree.baseUri ?? '';
    const uri = href === '' ? own : this.sources.resolve(href, baseUriOf(element));
    if (parse === 'text') return this.includeText(element, uri, fallback, target);
    this.guardCycle(element, pointer === undefined ? uri : `${uri}#${pointer}`);
    const nodes = this.attempt(element, fallback, () =>
      this.select(element, uri === own ? null : uri, pointer),
    );
    if (!nodes) {
      this.open.pop();
      return this.copyChildren(fallback!, target, true);
    }
    for (const node of nodes) {
      if (node.kind === ATTRIBUTE || node.kind === NAMESPACE) {
        reject(
          element,
          `The pointer "${pointer}" selects an attribute or a namespace, which cannot be included.`,
        );
      }
      target.copier.adoptUnparsedEntities(node.tree);
      if (node.kind === DOCUMENT) this.copyChildren(node, target, true);
      else this.copy(node, target, true);
    }
    this.open.pop();
  }

  private includeText(element: XdmNode, uri: string, fallback: XdmNode | undefined, target: Target): void {
    const encoding = attributeValue(element, 'encoding') ?? null;
    const text = this.attempt(element, fallback, () => this.sources.text(uri, encoding));
    if (text === null) return this.copyChildren(fallback!, target, true);
    if (!this.inputs.has(`text ${uri}`)) this.remaining += GROWTH_FACTOR * text.length;
    this.inputs.add(`text ${uri}`);
    this.spend(text.length, element);
    const fragment = attributeValue(element, 'fragid') ?? attributeValue(element, 'xpointer');
    const part = fragment === undefined ? text : textFragment(text, fragment);
    if (part === null) {
      reject(element, `"${fragment}" does not identify a part of a text.`, {
        remedy: 'Give a range of lines or characters, as in fragid="line=10,20" or fragid="char=0,80".',
      });
    }
    target.copier.text(part);
  }

  private guardCycle(element: XdmNode, key: string): void {
    const { open } = this;
    if (open.includes(key)) {
      const cycle = [...open.slice(open.indexOf(key)), key].map(describeUri);
      reject(element, `This inclusion includes itself: ${cycle.join(' → ')}`);
    }
    if (open.push(key) > MOST_NESTED_INCLUSIONS) {
      reject(element, `Inclusions are nested more than ${MOST_NESTED_INCLUSIONS} deep here.`);
    }
  }

  /**
   * Null if the fallback applies: for a resource that cannot be had or a pointer that fails. A refusal is
   * not hidden by it, and neither is an error inside the resource, which has a location of its own.
   */
  private attempt<T>(element: XdmNode, fallback: XdmNode | undefined, acquire: () => T): T | null {
    try {
      return acquire();
    } catch (error) {
      if (!(error instanceof DiagnosticError) || error.diagnostic.location) throw error;
      const isRecoverable = error instanceof ResourceError ? !error.isRefusal : error.code === 'bad-fragment';
      if (fallback && isRecoverable) return null;
      throw error.locate(locationOf(element));
    }
  }

  /** A pointer into the document itself (`uri` is null) sees it as it was written (section 4.5). */
  private select(element: XdmNode, uri: string | null, pointer: string | undefined): XdmNode[] {
    const document = uri === null ? element.tree.root : this.sources.document(uri);
    this.addInput(document);
    if (pointer === undefined) return [document];
    const nodes = selectPointer(uri === null ? document : this.complete(uri, document), pointer);
    if (nodes.length > 0) return nodes;
    const where = uri === null ? 'this document' : `"${describeUri(uri)}"`;
    return fail('bad-fragment', `The pointer "${pointer}" selects nothing in ${where}.`, {
      remedy: pointer.includes('(')
        ? undefined
        : 'An ID is an xml:id, or an attribute that the DTD declares as ID.',
    });
  }

  private complete(uri: string, document: XdmNode): XdmNode {
    let completed = this.completed.get(uri);
    if (!completed) {
      completed = hasInclusions(document) ? this.expand(document) : document;
      this.completed.set(uri, completed);
    }
    return completed;
  }
}

/**
 * Keeps the file and the base URI of an included node. As in libxml2, `xml:base` is added only for another
 * folder: within one it changes no reference, and stylesheets would copy it to their output.
 */
function markOrigin(node: XdmNode, copy: XdmNode, { builder }: TreeCopier): void {
  const { entityUris, inclusionBases } = copy.tree.annotate();
  const file = locationOf(node)?.uri;
  if (file !== undefined) entityUris.set(copy, file);
  const base = baseUriOf(node);
  if (base === null) return;
  inclusionBases.set(copy, base);
  if (copy.kind !== ELEMENT) return;
  const reference = relativeReference(base, baseUriOf(copy.parent!));
  const written = attributeNode(copy, 'base', XML_NS);
  if (written) written.value = reference;
  else if (reference.includes('/')) builder.addAttribute(qname('base', XML_NS, 'xml'), reference);
}
