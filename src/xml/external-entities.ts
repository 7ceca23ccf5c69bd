import type { Reporter } from '../diagnostics/diagnostic.js';
import { atMost, ResourceCache } from '../resources/cache.js';
import { attemptRead, ResourceError } from '../resources/error.js';
import type { Resource, Resources } from '../resources/resources.js';
import { isAbsoluteUri } from '../tree/uri.js';
import type { Declarations, ExternalId } from './dtd/declarations.js';
import type { EntityText } from './entity-text.js';
import { openEntity } from './open-entity.js';

/** Maps identifiers to local copies, as catalogs do. */
export interface IdentifierMap {
  lookUp(publicId: string | null, systemId: string, report: Reporter): string | null;
}

export interface EntityRequest {
  readonly version: EntityText['version'];
  /** A part of a DTD is never fetched from the network. */
  readonly inDtd: boolean;
  readonly report: Reporter;
}

/** Finds and reads external entities, and keeps what many documents share. */
export class ExternalEntities {
  /** Parsed external subsets. */
  readonly subsets: ResourceCache<Declarations>;
  private readonly texts: ResourceCache<EntityText>;

  constructor(
    readonly resources: Resources,
    private readonly catalogs: IdentifierMap | null = null,
  ) {
    this.subsets = new ResourceCache(resources, atMost(16));
    this.texts = new ResourceCache(resources, {
      capacity: 4_000_000,
      least: 0,
      weigh: ({ text }) => text.length + 1000,
    });
  }

  absoluteUri({ systemId, baseUri }: ExternalId): string {
    return this.resources.resolve(systemId, baseUri);
  }

  /** Equal for identifiers that lead to the same entity. */
  keyOf(id: ExternalId): string {
    return `${this.absoluteUri(id)}\0${id.publicId ?? ''}`;
  }

  read(id: ExternalId, { version, inDtd, report }: EntityRequest): EntityText | ResourceError {
    return attemptRead(() =>
      this.texts.get(`${version} ${inDtd} ${this.keyOf(id)}`, report, (warn) => {
        const { uri, content, charset } = this.find(id, inDtd, warn);
        return openEntity(content, { uri, charset, within: version, report: warn });
      }),
    );
  }

  /** A file that lies where a relative identifier says is preferred to what catalogs offer, as in libxml2. */
  private find(id: ExternalId, local: boolean, report: Reporter): Resource {
    const { resources } = this;
    const uri = this.absoluteUri(id);
    const isRelative = !isAbsoluteUri(id.systemId) && !id.systemId.startsWith('/') && uri.startsWith('file:');
    const nearby = isRelative ? resources.tryRead(uri, { local }) : undefined;
    if (nearby && !(nearby instanceof ResourceError)) return nearby;
    const mapped =
      this.catalogs?.lookUp(id.publicId, id.systemId, report) ??
      (uri === id.systemId ? null : this.catalogs?.lookUp(null, uri, report));
    if (nearby && !mapped) throw nearby;
    return resources.read(mapped ?? uri, { local });
  }
}

/** The failure for a parse that was given nothing to read with. */
export function noResources({ systemId }: ExternalId): ResourceError {
  return new ResourceError(
    'scheme',
    systemId,
    `Cannot read "${systemId}": external entities are not read here.`,
  );
}
