import { normalizeSpace } from './characters.js';
import { XML_NS } from './namespace-uris.js';
import { nextWithin, type XdmNode } from './node.js';
import { qname } from './qname.js';

export interface UnparsedEntity {
  /** Absolute. */
  readonly systemId: string;
  readonly publicId: string;
}

/** What few trees have. It is kept apart so that temporary trees are cheap to make. */
class TreeAnnotations {
  /** The file of each element or instruction that starts an external entity or an inclusion. */
  readonly entityUris = new Map<XdmNode, string>();
  /** The base URI of each node that starts an inclusion. It accounts for the node's own `xml:base`. */
  readonly inclusionBases = new Map<XdmNode, string>();
  readonly idAttributes = new Set<XdmNode>();
  /** Attributes declared as IDREF or IDREFS. */
  readonly idrefAttributes = new Set<XdmNode>();
  readonly unparsedEntities = new Map<string, UnparsedEntity>();
  /** Start and end offsets of the parts of a text node that have output escaping disabled. */
  readonly unescapedRanges = new Map<XdmNode, number[]>();
  readonly namespaceNodes = new Map<XdmNode, readonly XdmNode[]>();
}

const XML_ID = qname('id', XML_NS, 'xml');
const NAMES_PICKED_OUT = 6;
const NO_NODES: readonly XdmNode[] = [];
let nextRank = 0;

/** What the nodes of one tree share. A tree does not change once it is built, so indexes stay valid. */
export class Tree {
  /** Set by the builder as soon as there is one. */
  root = null as unknown as XdmNode;
  /** The order among trees. */
  rank = nextRank++;
  /** The number of nodes. */
  size = 0;
  /** The absolute URI that the tree was read from. */
  documentUri: string | null = null;
  annotations: TreeAnnotations | null = null;
  /** In document order. A pass over a list is several times faster than a walk from node to node. */
  readonly elements: XdmNode[] = [];
  private hasAllNames = false;
  private elementsByName: Map<number, XdmNode[]> | null = null;
  private elementsById: Map<string, XdmNode> | null = null;

  constructor(public baseUri: string | null) {}

  annotate(): TreeAnnotations {
    return (this.annotations ??= new TreeAnnotations());
  }

  /** Puts a cached tree after all others, so that order does not depend on what ran before. */
  rankLast(): void {
    this.rank = nextRank++;
  }

  /** All elements with a name code, in document order. A few names are picked out faster than all are sorted. */
  elementsNamed(nameCode: number): readonly XdmNode[] {
    const byName = (this.elementsByName ??= new Map<number, XdmNode[]>());
    const known = byName.get(nameCode);
    if (known || this.hasAllNames) return known ?? NO_NODES;
    if (byName.size < NAMES_PICKED_OUT) {
      const named = this.elements.filter((element) => element.nameCode === nameCode);
      byName.set(nameCode, named);
      return named;
    }
    byName.clear();
    for (const element of this.elements) {
      const named = byName.get(element.nameCode);
      if (named) named.push(element);
      else byName.set(element.nameCode, [element]);
    }
    this.hasAllNames = true;
    return byName.get(nameCode) ?? NO_NODES;
  }

  /** The first element with this `xml:id` or attribute of type ID. */
  elementWithId(id: string): XdmNode | null {
    if (!this.elementsById) {
      this.elementsById = new Map();
      const declared = this.annotations?.idAttributes;
      for (let node: XdmNode | null = this.root; node !== null; node = nextWithin(node, null)) {
        for (let attribute = node.firstAttribute; attribute !== null; attribute = attribute.nextSibling) {
          if (attribute.name !== XML_ID && !declared?.has(attribute)) continue;
          const value = normalizeSpace(attribute.value);
          if (!this.elementsById.has(value)) this.elementsById.set(value, node);
        }
      }
    }
    return this.elementsById.get(id) ?? null;
  }
}
