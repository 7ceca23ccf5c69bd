import type { XdmNode } from '../tree/node.js';
import type { SpaceOptions } from '../xml/assembler.js';

/** Trees are cached by `key`, so equal keys mean equal rules. */
export interface SpaceRules extends SpaceOptions {
  readonly key: string;
}

export interface LoadOptions {
  readonly space?: SpaceRules | null;
  /**
   * A stylesheet module is always XML, whatever the options for sources. It comes without comments,
   * processing instructions and the whitespace that XSLT strips from it.
   */
  readonly role?: 'source' | 'document' | 'stylesheet';
  /** Retrieve again, past every cache. */
  readonly fresh?: boolean;
}

export interface CollectionListing {
  /** Absolute and sorted. */
  readonly uris: readonly string[];
  readonly onError: 'fail' | 'warning' | 'ignore';
}

/**
 * All that the engine knows of the outside world. URIs are absolute and have no fragment. Failures are
 * `DiagnosticError`s: a `ResourceError` if the bytes could not be had, else a located parse error.
 */
export interface DocumentLoader {
  /**
   * Resolves a reference from a stylesheet or document to the canonical absolute URI of a resource, so
   * that two spellings of one file compare equal. A fragment is kept.
   */
  resolve(reference: string, base: string | null): string;
  /** A document node. The tree may be shared with other transformations. */
  load(uri: string, options?: LoadOptions): XdmNode;
  loadText(uri: string, encoding: string | null): string;
  /** The members of a folder, a glob or a `?select=` query. */
  list(uri: string): CollectionListing;
  /** Parses a document, or an external parsed entity if `fragment` is set. Its nodes have no positions. */
  parse(text: string, baseUri: string | null, fragment: boolean, space?: SpaceRules | null): XdmNode;
}
