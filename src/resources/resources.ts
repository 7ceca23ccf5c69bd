import { isAbsoluteUri } from '../tree/uri.js';
import { attemptRead, ResourceError } from './error.js';
import { unbundleFiles, type FileBundle } from './file-bundle.js';
import { currentStamp, readFile } from './files.js';
import { Grants } from './grants.js';
import { HeldFiles } from './held-files.js';
import { HttpClient } from './http.js';
import { inputLimits, type InputLimits } from './limits.js';
import { listCollection, type Listing } from './listing.js';
import type { AccessPolicy } from './policy.js';
import { contentHash, isSameVersion, readKey, type Read } from './reads.js';
import { filePathOf, folderUri, isFileUri, isRemoteUri, resolveReference, splitAtQuery } from './uris.js';

export interface ResourceOptions {
  /** Without one, everything may be read. */
  readonly policy?: AccessPolicy;
  /** Remote reads use the HTTP cache alone. */
  readonly offline?: boolean;
  readonly httpCacheFolder?: string;
  /** Tried first, for every URI. What it gives is recorded like any other read, and is not subject to the policy. */
  readonly resolver?: (uri: string) => string | Uint8Array | undefined;
  /** The folder, as a URI or a path, against which documents inside it resolve references that start with `/`. */
  readonly webRoot?: string;
  /** Folders in which a resource that cannot be read is looked for by its last name, as with `xsltproc --path`. */
  readonly searchPaths?: readonly string[];
  readonly limits?: Partial<InputLimits>;
  /** Nothing will ever be revalidated, so content is neither hashed nor recorded. */
  readonly isOneOff?: boolean;
}

export interface ReadOptions {
  /** Retrieve again, past the HTTP cache. */
  readonly fresh?: boolean;
  /** The file was named by the user's settings and not by content, so the policy does not apply. */
  readonly trusted?: boolean;
  /** A remote URI is tried with the resolver and the search paths only. */
  readonly local?: boolean;
  /** The next read of the file may get the same content, until `held` is cleared. */
  readonly hold?: boolean;
}

export interface Resource {
  /** Where it was found, after redirects and search paths: the base for its references. */
  readonly uri: string;
  readonly content: string | Uint8Array;
  /** From the HTTP media type. */
  readonly charset?: string;
}

/** The outcome of some work, with its reads whether it returned or threw. */
export type Recorded<T> =
  | { readonly ok: true; readonly result: T; readonly reads: Read[] }
  | { readonly ok: false; readonly error: unknown; readonly reads: Read[] };

interface Retrieved extends Resource {
  readonly stamp?: string;
}

/** A page may ask a resolver for a word or a path at each of its links. Such an answer serves as its own hash. */
function isShortText(content: string | Uint8Array): boolean {
  return typeof content === 'string' && content.length <= 80;
}

function contentRead(uri: string, found: Retrieved | ResourceError): Read {
  if (found instanceof ResourceError) return { kind: 'content', uri, hash: null, failure: found.category };
  const { content, charset, stamp } = found;
  let hash = isShortText(content) ? `=${content}` : contentHash(content);
  // These decide how the same bytes are understood.
  if (charset || found.uri !== uri) hash = contentHash(`${hash} ${charset} ${found.uri}`);
  return stamp ? { kind: 'content', uri, hash, stamp } : { kind: 'content', uri, hash };
}

function listingRead(uri: string, found: Listing | ResourceError): Read {
  if (found instanceof ResourceError) return { kind: 'listing', uri, hash: null, failure: found.category };
  return { kind: 'listing', uri, hash: contentHash(found.names.join('\0')) };
}

/** The only door to files and HTTP. It applies the access policy and records what passes through. */
export class Resources {
  readonly limits: InputLimits;
  readonly policy: AccessPolicy | undefined;
  readonly grants: Grants;
  readonly held = new HeldFiles();
  /** Counts calls of `revalidate`. What was found current in this generation is not looked at again. */
  generation = 0;
  private readonly webRoot: string | undefined;
  private readonly searchFolders: readonly string[];
  private readonly http: HttpClient;
  private readonly observed = new Map<string, Read>();
  private recording: Map<string, Read> | null = null;

  constructor(private readonly options: ResourceOptions = {}) {
    this.limits = inputLimits(options.limits);
    this.policy = options.policy;
    this.grants = options.policy?.grants ?? new Grants();
    this.webRoot = options.webRoot && folderUri(options.webRoot);
    this.searchFolders = (options.searchPaths ?? []).map(folderUri);
    this.http = new HttpClient(options, this.limits);
  }

  /** The canonical absolute URI for a reference. */
  resolve(reference: string, base: string | null): string {
    return resolveReference(reference, base, this.webRoot);
  }

  /** Throws a `ResourceError` if the content cannot be had. */
  read(uri: string, options: ReadOptions = {}): Resource {
    const found = this.tryRead(uri, options);
    if (found instanceof ResourceError) throw found;
    return found;
  }

  tryRead(uri: string, options: ReadOptions = {}): Resource | ResourceError {
    const found = this.retrieveAndRecord(uri, options);
    if (!(found instanceof ResourceError)) return found;
    for (const folder of this.searchFolders) {
      const [path] = splitAtQuery(uri);
      const other = this.retrieveAndRecord(folder + path.slice(path.lastIndexOf('/') + 1), options);
      if (!(other instanceof ResourceError)) return other;
    }
    return found;
  }

  /** The members of a folder, a glob or a `?select=` query. */
  list(uri: string): Listing {
    const found = attemptRead(() => listCollection(uri, this.policy));
    if (this.recording) this.replay([listingRead(uri, found)]);
    if (found instanceof ResourceError) throw found;
    return found;
  }

  /** Runs `work` and gives all that it looked at, also if it throws. An outer recording gets the reads too. */
  record<T>(work: () => T): Recorded<T> {
    const outer = this.recording;
    const reads = (this.recording = new Map<string, Read>());
    try {
      const result = work();
      return { ok: true, result, reads: [...reads.values()] };
    } catch (error) {
      return { ok: false, error, reads: [...reads.values()] };
    } finally {
      this.recording = outer;
      if (outer) this.replay(reads.values());
    }
  }

  /** Adds earlier reads to the recording in progress, on behalf of a cache that spares the work. */
  replay(reads: Iterable<Read>): void {
    const { recording } = this;
    if (!recording) return;
    for (const read of reads) {
      // If a file changes during the work, the older version is kept, so that the work counts as stale.
      const key = readKey(read);
      if (!recording.has(key)) recording.set(key, read);
    }
  }

  /** Whether the same look-up would give the same answer now. Each is checked once between calls of `revalidate`. */
  isCurrent(read: Read): boolean {
    return this.refresh(read) !== null;
  }

  /** A current read with today's stamp, which is worth storing in its place; or null if it is stale. */
  refresh(read: Read): Read | null {
    const key = readKey(read);
    let now = this.observed.get(key);
    if (!now || (now.failure === 'policy') !== (read.failure === 'policy')) {
      this.observed.set(key, (now = this.observe(read)));
    }
    return isSameVersion(now, read) ? now : null;
  }

  /** Starts a new build: anything may have changed, so cached values are checked on their next use. */
  revalidate(): void {
    this.generation++;
    this.observed.clear();
    this.http.forgetAnswers();
    this.policy?.forgetLinks();
  }

  /** The next read of each of these files gets this content. Another thread has read them, under the same policy. */
  receive(bundle: FileBundle): void {
    for (const file of unbundleFiles(bundle)) this.held.put(file, contentRead(file.uri, file));
  }

  /** Lets the folder of a file that a catalog maps to be read. */
  allowMapped(uri: string): void {
    if (isFileUri(uri)) attemptRead(() => this.policy?.allowMapped(filePathOf(uri)));
  }

  /** Ends the HTTP helper thread, if there is one. It never keeps the process alive. */
  close(): void {
    this.http.close();
  }

  private observe(read: Read): Read {
    const { uri } = read;
    // Modules and catalogs that allowed the read may not be loaded yet, and only a hash is taken here.
    const trusted = read.failure !== 'policy';
    if (read.kind === 'listing') {
      return listingRead(
        uri,
        attemptRead(() => listCollection(uri, trusted ? undefined : this.policy)),
      );
    }
    if (read.stamp && read.stamp === currentStamp(uri) && this.options.resolver?.(uri) === undefined) {
      return read;
    }
    return contentRead(
      uri,
      attemptRead(() => this.retrieve(uri, { trusted })),
    );
  }

  private retrieveAndRecord(uri: string, options: ReadOptions): Resource | ResourceError {
    const held = options.fresh ? undefined : this.held.take(uri);
    if (held) {
      this.replay([held.read]);
      if (options.hold) this.held.hold(held.resource, held.read);
      return held.resource;
    }
    const found = attemptRead(() => this.retrieve(uri, options));
    // A request that was never going to be made depends on nothing.
    const skipped = options.local && found instanceof ResourceError && isRemoteUri(uri);
    if (!this.recording || skipped || this.options.isOneOff) return found;
    const read = contentRead(uri, found);
    this.replay([read]);
    if (options.hold && !(found instanceof ResourceError)) this.held.hold(found, read);
    return found;
  }

  private retrieve(uri: string, { fresh = false, trusted, local }: ReadOptions): Retrieved {
    const content = this.options.resolver?.(uri);
    if (content !== undefined) return { uri, content };
    if (isFileUri(uri)) return readFile(uri, this.policy, trusted ?? false);
    if (isRemoteUri(uri)) {
      if (local) throw new ResourceError('connection', uri, `"${uri}" is not fetched from the network.`);
      return this.http.get(uri, fresh);
    }
    if (!isAbsoluteUri(uri)) {
      throw new ResourceError('relative-reference', uri, `Cannot resolve "${uri}": there is no base URI.`);
    }
    const scheme = uri.slice(0, uri.indexOf(':') + 1);
    throw new ResourceError(
      'scheme',
      uri,
      `Cannot read "${uri}": nothing here provides it under "${scheme}".`,
      {
        remedy:
          'Use a file:, http: or https: URI, or map this one to a file in an XML catalog. "site:pages" exists in site builds only.',
      },
    );
  }
}
