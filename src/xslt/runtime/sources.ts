import type { Reporter } from '../../diagnostics/diagnostic.js';
import { DiagnosticError, withCode } from '../../diagnostics/error.js';
import type { CollectionListing, DocumentLoader, SpaceRules } from '../../documents/loader.js';
import { selectFragment } from '../../documents/xpointer.js';
import { ResourceError } from '../../resources/error.js';
import { DOCUMENT, type XdmNode } from '../../tree/node.js';
import { counterpartOf, stripSpace } from '../../tree/strip.js';
import type { Tree } from '../../tree/tree.js';
import { isRefusal } from './catching.js';

/** What one transformation has read under one set of whitespace rules. One URI always gives the same tree. */
export class Sources {
  private readonly documents = new Map<string, XdmNode>();
  /** By base URI, and then by reference. */
  private readonly resolved = new Map<string | null, Map<string, readonly XdmNode[]>>();
  private readonly stripped = new Map<Tree, XdmNode>();
  private readonly collections = new Map<string | null, readonly XdmNode[]>();

  constructor(
    private readonly loader: DocumentLoader,
    readonly space: SpaceRules | null,
    private readonly report: Reporter,
  ) {}

  /** Failures keep the loader's own codes. */
  load(uri: string, role: 'source' | 'document'): XdmNode {
    let document = this.documents.get(uri);
    if (document) return document;
    const canonical = this.loader.resolve(uri, null);
    document = this.documents.get(canonical);
    if (!document) {
      document = this.loader.load(canonical, { space: this.space, role });
      document.tree.rankLast();
    }
    this.documents.set(uri, document).set(canonical, document);
    return document;
  }

  /**
   * A node that the caller supplied, in a tree without the whitespace that is to be stripped. That tree then
   * stands for its URI. Null if the node itself is stripped.
   */
  adopt(node: XdmNode): XdmNode | null {
    const { space, stripped } = this;
    const { tree } = node;
    let root = stripped.get(tree);
    if (!root) {
      root = space?.strips && tree.root.kind === DOCUMENT ? stripSpace(tree.root, space.strips) : tree.root;
      stripped.set(tree, root);
      if (tree.documentUri !== null) this.documents.set(tree.documentUri, root);
    }
    return root === tree.root ? node : counterpartOf(node, root);
  }

  hasRead(uri: string): boolean {
    return this.documents.has(uri);
  }

  document(uri: string): XdmNode {
    return this.documents.get(uri) ?? withCode('FODC0002', () => this.load(uri, 'document'));
  }

  resolve(reference: string, base: string | null): readonly XdmNode[] {
    let known = this.resolved.get(base);
    if (!known) this.resolved.set(base, (known = new Map()));
    let nodes = known.get(reference);
    if (!nodes) {
      nodes = this.select(withCode('FODC0005', () => this.loader.resolve(reference, base)));
      known.set(reference, nodes);
    }
    return nodes;
  }

  /** The nodes for a URI that may have a fragment. */
  select(uri: string): readonly XdmNode[] {
    const hash = uri.indexOf('#');
    if (hash < 0) return [this.document(uri)];
    const document = this.document(uri.slice(0, hash));
    return withCode('XTDE1160', () => selectFragment(document, uri.slice(hash + 1)));
  }

  text(uri: string, encoding: string | null): string {
    try {
      return this.loader.loadText(this.loader.resolve(uri, null), encoding);
    } catch (error) {
      throw error instanceof ResourceError ? error.amend({ code: 'FOUT1170' }) : error;
    }
  }

  listing(uri: string | null): CollectionListing {
    return withCode('FODC0002', () => this.loader.list(uri ?? ''));
  }

  collection(uri: string | null): readonly XdmNode[] {
    let members = this.collections.get(uri);
    if (!members) {
      const { uris, onError } = this.listing(uri);
      this.collections.set(uri, (members = uris.flatMap((member) => this.member(member, onError))));
    }
    return members;
  }

  private member(uri: string, onError: CollectionListing['onError']): readonly XdmNode[] {
    try {
      return this.select(uri);
    } catch (error) {
      if (onError === 'fail' || !(error instanceof DiagnosticError) || isRefusal(error)) throw error;
      if (onError === 'warning') this.report({ ...error.diagnostic, severity: 'warning' });
      return [];
    }
  }
}
