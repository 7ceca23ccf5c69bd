import { warning, type Reporter } from '../diagnostics/diagnostic.js';
import { DiagnosticError } from '../diagnostics/error.js';
import { atMost, ResourceCache } from '../resources/cache.js';
import { ResourceError } from '../resources/error.js';
import type { Resources } from '../resources/resources.js';
import { canonicalUri, locationUri } from '../resources/uris.js';
import { splitTokens } from '../tree/characters.js';
import { Catalog, normalizeIdentifier, type CatalogEntry } from './catalog.js';
import type { IdentifierMap } from './external-entities.js';
import { parseXml } from './parse.js';

const SYSTEM_CATALOGS = ['file:///etc/xml/catalog'];
/** Homebrew keeps its catalog under its own prefix. */
const MAC_CATALOGS = ['file:///opt/homebrew/etc/xml/catalog', 'file:///usr/local/etc/xml/catalog'];

/** The entries that map an address: exactly, by prefix, by suffix and by delegation. */
const SYSTEM_ENTRIES = ['system', 'rewriteSystem', 'systemSuffix', 'delegateSystem'] as const;
const URI_ENTRIES = ['uri', 'rewriteURI', 'uriSuffix', 'delegateURI'] as const;

interface Query {
  readonly kinds: typeof SYSTEM_ENTRIES | typeof URI_ENTRIES;
  readonly address: string | null;
  readonly publicId: string | null;
  readonly report: Reporter;
  /** Catalogs may name each other in a circle. */
  readonly visited: Set<string>;
}

/** The catalogs of `XML_CATALOG_FILES`, else the system's. */
export function defaultCatalogs(): string[] {
  const listed = process.env.XML_CATALOG_FILES;
  if (listed !== undefined) return splitTokens(listed);
  if (process.platform === 'win32') return [];
  return process.platform === 'darwin' ? [...MAC_CATALOGS, ...SYSTEM_CATALOGS] : [...SYSTEM_CATALOGS];
}

function longestFirst(entries: CatalogEntry[]): CatalogEntry[] {
  return entries.sort((a, b) => b.match.length - a.match.length);
}

/** A rewritten address must stay under its prefix, since what catalogs map may be read. */
function rewrite({ match, target }: CatalogEntry, address: string): string | null {
  const rewritten = canonicalUri(target + address.slice(match.length));
  return rewritten.startsWith(canonicalUri(target)) ? rewritten : null;
}

/** Resolution through a list of OASIS XML catalogs. A catalog is read only when a look-up reaches it. */
export class Catalogs implements IdentifierMap {
  readonly uris: readonly string[];
  private readonly files: ResourceCache<Catalog>;
  private readonly answers: ResourceCache<string | null>;

  /** `locations` are paths or URIs. */
  constructor(
    private readonly resources: Resources,
    locations: readonly string[],
  ) {
    this.uris = locations.map(locationUri);
    this.files = new ResourceCache(resources, atMost(1000));
    this.answers = new ResourceCache(resources, atMost(10_000));
  }

  /** Like libxml2, this tries an address as a system identifier and then as a URI: catalogs mix the two up. */
  lookUp(publicId: string | null, systemId: string, report: Reporter): string | null {
    if (this.uris.length === 0) return null;
    return this.answers.get(`${publicId}\0${systemId}`, report, (warn) => {
      const address = normalizeIdentifier(systemId);
      const found =
        this.search(this.uris, {
          kinds: SYSTEM_ENTRIES,
          address,
          publicId,
          report: warn,
          visited: new Set(),
        }) ??
        this.search(this.uris, {
          kinds: URI_ENTRIES,
          address,
          publicId: null,
          report: warn,
          visited: new Set(),
        });
      if (found === null) return null;
      const uri = canonicalUri(found);
      this.resources.allowMapped(uri);
      return uri;
    });
  }

  private search(uris: readonly string[], query: Query): string | null {
    for (const uri of uris) {
      const visit = `${query.address === null} ${query.publicId === null} ${uri}`;
      if (query.visited.has(visit)) continue;
      query.visited.add(visit);
      const catalog = this.load(canonicalUri(uri), query.report);
      const found =
        this.mapAddress(catalog, query) ??
        this.mapPublicId(catalog, query) ??
        this.follow(
          catalog.matching('nextCatalog', () => true),
          query,
        );
      if (found !== null) return found;
    }
    return null;
  }

  private follow(entries: readonly CatalogEntry[], query: Query): string | null {
    return this.search(
      entries.map(({ target }) => target),
      query,
    );
  }

  private mapAddress(catalog: Catalog, query: Query): string | null {
    const { address, kinds } = query;
    if (address === null) return null;
    const [exactKind, rewriteKind, suffixKind, delegateKind] = kinds;
    const starts = ({ match }: CatalogEntry): boolean => address.startsWith(match);
    const [exact] = catalog.matching(exactKind, ({ match }) => match === address);
    if (exact) return exact.target;
    const [prefix] = longestFirst(catalog.matching(rewriteKind, starts));
    if (prefix) return rewrite(prefix, address);
    const [suffix] = longestFirst(catalog.matching(suffixKind, ({ match }) => address.endsWith(match)));
    return (
      suffix?.target ??
      this.follow(longestFirst(catalog.matching(delegateKind, starts)), { ...query, publicId: null })
    );
  }

  private mapPublicId(catalog: Catalog, query: Query): string | null {
    const { publicId, address } = query;
    if (publicId === null) return null;
    const applies = (entry: CatalogEntry): boolean => entry.prefersPublic || address === null;
    const [exact] = catalog.matching('public', (entry) => applies(entry) && entry.match === publicId);
    if (exact) return exact.target;
    const delegates = catalog.matching(
      'delegatePublic',
      (entry) => applies(entry) && publicId.startsWith(entry.match),
    );
    return this.follow(longestFirst(delegates), { ...query, address: null });
  }

  /** A catalog that cannot be read counts as empty (section 8). Only one that the user named is worth a warning. */
  private load(uri: string, report: Reporter): Catalog {
    return this.files.get(uri, report, (warn) => {
      try {
        const { content } = this.resources.read(uri, { trusted: true, local: true });
        return new Catalog(parseXml(content, { uri, loadDtd: false }));
      } catch (error) {
        if (!(error instanceof DiagnosticError)) throw error;
        const isNamed =
          this.uris.includes(uri) && !SYSTEM_CATALOGS.includes(uri) && !MAC_CATALOGS.includes(uri);
        if (isNamed || !(error instanceof ResourceError)) {
          const { location } = error.diagnostic;
          warn(warning('catalog-skipped', `An XML catalog is skipped. ${error.message}`, { location }));
        }
        return new Catalog();
      }
    });
  }
}
