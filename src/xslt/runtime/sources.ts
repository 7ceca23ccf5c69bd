import type { Reporter } from '../../diagnostics/diagnostic.js';
import { DiagnosticError } from '../../diagnostics/error.js';
import type { CollectionListing, DocumentLoader, SpaceRules } from '../../documents/loader.js';
import { selectFragment } from '../../documents/xpointer.js';
import { ResourceError } from '../../resources/error.js';
import type { XdmNode } from '../../tree/node.js';

function withCode<T>(code: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof DiagnosticError ? error.amend({ code }) : error;
  }
}

/** What one transformation has read. One URI gives one tree, however often it is asked for. */
export class Sources {
  private readonly documents = new Map<string, XdmNode>();
  private readonly resolved = new Map<string, readonly XdmNode[]>();
  private readonly collections = new Map<string | null, readonly XdmNode[]>();

  constructor(
    private readonly loader: DocumentLoader,
    private readonly space: SpaceRules | null,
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

  /** Makes a source that the caller supplied the tree for its own URI. */
  adopt({ tree }: XdmNode): void {
    if (tree.documentUri !== null) this.documents.set(tree.documentUri, tree.root);
  }

  document(uri: string): XdmNode {
    return this.documents.get(uri) ?? withCode('FODC0002', () => this.load(uri, 'document'));
  }

  resolve(reference: string, base: string | null): readonly XdmNode[] {
    const key = `${base} ${reference}`;
    let nodes = this.resolved.get(key);
    if (!nodes) {
      nodes = this.select(withCode('FODC0005', () => this.loader.resolve(reference, base)));
      this.resolved.set(key, nodes);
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

/** The access policy's answer, which no kind of recovery may hide. */
export function isRefusal(error: unknown): boolean {
  return error instanceof ResourceError && error.isRefusal;
}
