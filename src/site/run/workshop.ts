import type { Diagnostic, Reporter } from '../../diagnostics/diagnostic.js';
import { Documents } from '../../documents/documents.js';
import { CONTENT_FORMATS } from '../../documents/formats/index.js';
import { atMost, ResourceCache } from '../../resources/cache.js';
import { attemptRead } from '../../resources/error.js';
import { contentHash } from '../../resources/reads.js';
import type { Resources } from '../../resources/resources.js';
import { defaultCatalogs } from '../../xml/catalogs.js';
import type { Config } from '../config/config.js';
import type { Settings } from '../config/settings.js';
import type { LinkSite } from '../links/page-links.js';
import { Folder } from '../paths.js';
import { FACTS, SiteFacts } from '../site-facts.js';
import { BatchBytes } from './batch-bytes.js';

/** What the tasks of one thread work with. It lives as long as the thread, which keeps its caches warm. */
export class Workshop {
  readonly root: Folder;
  readonly out: Folder;
  readonly facts: SiteFacts;
  readonly resources: Resources;
  readonly documents: Documents;
  readonly bytes = new BatchBytes();
  /** Of the task that is running. */
  diagnostics: Diagnostic[] = [];
  messages: string[] = [];
  readonly report: Reporter = (diagnostic) => void this.diagnostics.push(diagnostic);
  private readonly digests: ResourceCache<string | undefined>;
  private readonly places: readonly string[];

  constructor(
    readonly settings: Settings,
    /** Empty unless the config has functions. */
    readonly config: Config,
    clock: number,
  ) {
    this.root = new Folder(settings.root);
    this.out = new Folder(settings.out);
    const places = [this.root, this.out].flatMap(({ path, uri }) => [
      `${path}/`,
      uri.slice('file://'.length),
    ]);
    this.places = [...new Set(places)].filter(
      (place) => !places.some((other) => other !== place && place.startsWith(other)),
    );
    this.facts = new SiteFacts(settings, clock);
    this.resources = this.facts.createResources();
    this.documents = new Documents({
      resources: this.resources,
      report: this.report,
      catalogs: [...settings.catalogs, ...defaultCatalogs()],
      xinclude: settings.xinclude,
      formats: CONTENT_FORMATS,
    });
    this.digests = new ResourceCache(this.resources, atMost(10_000));
  }

  /** Reads a fact, on which the running task then depends. */
  fact(uri: string): string {
    return this.resources.read(uri).content as string;
  }

  /** Text that shows where the project is, through `base-uri()` for one, must be made again when that moves. */
  noteLocation(text: string): void {
    if (this.places.some((place) => text.includes(place))) this.fact(FACTS.location);
  }

  linkSite(): LinkSite {
    const { basePath, url, assets } = this.settings;
    const extensions = this.fact(FACTS.sourceExtensions).split('/');
    return {
      basePath,
      url,
      webRoot: assets === null,
      isSourceExtension: (extension) => extensions.includes(extension),
      outputOf: (source) => this.fact(FACTS.pageOf + source) || undefined,
    };
  }

  /** Of the file that is copied to a path in the site. */
  assetDigest(path: string): string | undefined {
    return this.digests.get(path, this.report, () => {
      const uri = this.fact(FACTS.fileOf + path);
      const found = uri && attemptRead(() => contentHash(this.resources.read(this.root.expand(uri)).content));
      return typeof found === 'string' && found !== '' ? found : undefined;
    });
  }
}
