import type { Reporter } from '../diagnostics/diagnostic.js';
import { ResourceError } from '../resources/error.js';
import { suggestFile } from '../resources/files.js';
import type { ReadOptions, Resource, Resources } from '../resources/resources.js';
import { filePathOf, isFileUri, isRemoteUri } from '../resources/uris.js';
import { XSLT_NS } from '../tree/namespace-uris.js';
import type { Catalogs } from '../xml/catalogs.js';
import { headOf } from './prolog.js';

/** Whether the root element, or a DOCTYPE that may define it as an entity, names the namespace of XSLT. */
function looksLikeStylesheet(content: Resource['content']): boolean {
  return headOf(content).includes(XSLT_NS);
}

/** Finds the bytes for the URI of a document, with the help of catalogs. */
export class Locator {
  constructor(
    private readonly resources: Resources,
    private readonly catalogs: Catalogs,
  ) {}

  /** Catalogs come before the network, but after a file that exists, so that most builds never read one. */
  read(uri: string, report: Reporter, options: ReadOptions = {}): Resource {
    const { resources } = this;
    const direct = isRemoteUri(uri) ? null : resources.tryRead(uri, options);
    if (direct && !(direct instanceof ResourceError)) return direct;
    const mapped = this.catalogs.lookUp(null, uri, report);
    const found = direct && mapped === null ? direct : resources.tryRead(mapped ?? uri, options);
    if (!(found instanceof ResourceError)) return found;
    const mayList = found.isMissing && (resources.policy?.allowsPath(filePathOf(found.uri)) ?? true);
    const remedy = mayList ? suggestFile(found.uri) : undefined;
    throw remedy ? found.amend({ remedy }) : found;
  }

  /**
   * A stylesheet module may lie anywhere, and opens its folder to reading. Any other file is refused
   * before it is parsed, since an error message would show its text.
   */
  readModule(uri: string, report: Reporter): Resource {
    const { policy } = this.resources;
    const resource = this.read(uri, report, { trusted: true });
    if (!policy || !isFileUri(resource.uri)) return resource;
    const path = filePathOf(resource.uri);
    if (looksLikeStylesheet(resource.content)) policy.allowModule(path);
    policy.checkPath(resource.uri, path);
    return resource;
  }
}
