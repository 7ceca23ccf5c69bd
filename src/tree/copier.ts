import { TreeBuilder } from './builder.js';
import { isWhitespace } from './characters.js';
import { DOCUMENT, ELEMENT, TEXT, type XdmNode } from './node.js';
import type { SpaceStripping } from './space-stripping.js';
import type { Tree } from './tree.js';

/** Builds a tree from the nodes of parsed trees, keeping what the parser knew: positions, files and types. */
export class TreeCopier {
  readonly builder: TreeBuilder;
  private pendingText = '';

  /** The new tree has the URIs and unparsed entities of `original`. */
  constructor(
    original: Tree,
    private readonly stripping: SpaceStripping | null,
  ) {
    this.builder = new TreeBuilder(original.baseUri);
    this.builder.tree.documentUri = original.documentUri;
    this.adoptUnparsedEntities(original);
  }

  adoptUnparsedEntities(original: Tree): void {
    for (const [name, entity] of original.annotations?.unparsedEntities ?? []) {
      const { unparsedEntities } = this.builder.tree.annotate();
      if (!unparsedEntities.has(name)) unparsedEntities.set(name, entity);
    }
  }

  text(value: string): void {
    this.pendingText += value;
  }

  /** Copies a node without its children. An element stays open until `leave`. Text has no copy of its own yet. */
  enter(node: XdmNode): XdmNode | null {
    if (node.kind === TEXT && node.parent !== null) {
      this.text(node.value);
      return null;
    }
    this.flushText();
    const { builder } = this;
    const copy =
      node.kind === ELEMENT
        ? builder.openElement(node.name, node.namespaces)
        : builder.append(node.kind, node.name, node.value, node.namespaces);
    if (node.kind === DOCUMENT) builder.current = copy;
    this.carryOver(node, copy);
    for (let attribute = node.firstAttribute; attribute !== null; attribute = attribute.nextSibling) {
      this.carryOver(attribute, builder.addAttribute(attribute.name, attribute.value));
    }
    if (node.kind === ELEMENT) this.stripping?.enter(copy);
    return copy;
  }

  leave(): void {
    this.flushText();
    this.builder.endElement();
    this.stripping?.leave();
  }

  finish(): XdmNode {
    this.flushText();
    return this.builder.root;
  }

  private carryOver(node: XdmNode, copy: XdmNode): void {
    copy.line = node.line;
    copy.column = node.column;
    const { annotations } = node.tree;
    if (annotations === null) return;
    const target = copy.tree.annotate();
    const entityUri = annotations.entityUris.get(node);
    if (entityUri !== undefined) target.entityUris.set(copy, entityUri);
    const base = annotations.inclusionBases.get(node);
    if (base !== undefined) target.inclusionBases.set(copy, base);
    if (annotations.idAttributes.has(node)) target.idAttributes.add(copy);
    if (annotations.idrefAttributes.has(node)) target.idrefAttributes.add(copy);
  }

  private flushText(): void {
    const text = this.pendingText;
    this.pendingText = '';
    if (text !== '' && !(this.stripping?.active && isWhitespace(text))) this.builder.text(text);
  }
}
