import type { Reporter } from '../diagnostics/diagnostic.js';
import { ResourceCache } from '../resources/cache.js';
import type { InputLimits } from '../resources/limits.js';
import type { Resource, Resources } from '../resources/resources.js';
import type { XdmNode } from '../tree/node.js';
import { Catalogs, defaultCatalogs } from '../xml/catalogs.js';
import { ExternalEntities } from '../xml/external-entities.js';
import type { CollectionListing, DocumentLoader, LoadOptions, SpaceRules } from './loader.js';
import { Locator } from './locator.js';
import { parseModule, parseResource, textOf, type ContentFormats, type Parsing } from './parse-resource.js';
import { parseText } from './parse-text.js';
import { hasInclusions, Inclusions } from './xinclude.js';

export interface DocumentsOptions {
  readonly resources: Resources;
  /** Takes warnings. */
  readonly report: Reporter;
  /** Paths or URIs. By default those of `XML_CATALOG_FILES`, else the system's. */
  readonly catalogs?: readonly string[];
  /** Make the inclusions of sources and documents. */
  readonly xinclude?: boolean;
  /** Parse every source as HTML. */
  readonly html?: boolean;
  /** False leaves the external DTDs of sources and documents unread. */
  readonly loadDtd?: boolean;
  /** Parsers by lower-case extension. With them, a `.html` file that is not XML is parsed as HTML. */
  readonly formats?: ContentFormats;
  /** False parses `.html` files as XML even with `formats`, as xsltproc does. */
  readonly detectHtml?: boolean;
}

interface Loaded {
  readonly document: XdmNode;
  /** Roughly the memory that it holds, in nodes. */
  readonly weight: number;
}

const BYTES_OF_A_NODE = 128;
const weigh = ({ weight }: Loaded): number => weight;
/** Only the last source stays, for a second rule that matches it. Keeping more doubles the time to read many. */
const SOURCE_BOUNDS = { capacity: 0, least: 1, weigh };
const DOCUMENT_BOUNDS = { capacity: 1_000_000, least: 2, weigh };

/** Turns URIs into trees, and keeps them: one instance serves any number of transformations. */
export class Documents implements DocumentLoader {
  /** Takes warnings. A host may change it between transformations. */
  report: Reporter;
  private readonly resources: Resources;
  private readonly limits: InputLimits;
  private readonly locator: Locator;
  private readonly externals: ExternalEntities;
  private readonly sources: ResourceCache<Loaded>;
  private readonly documents: ResourceCache<Loaded>;

  constructor(private readonly options: DocumentsOptions) {
    const { resources } = options;
    const catalogs = new Catalogs(resources, options.catalogs ?? defaultCatalogs());
    this.report = options.report;
    this.resources = resources;
    this.limits = resources.limits;
    this.locator = new Locator(resources, catalogs);
    this.externals = new ExternalEntities(resources, catalogs);
    this.sources = new ResourceCache(resources, SOURCE_BOUNDS);
    this.documents = new ResourceCache(resources, DOCUMENT_BOUNDS);
  }

  resolve(reference: string, base: string | null): string {
    return this.resources.resolve(reference, base);
  }

  load(uri: string, options: LoadOptions = {}): XdmNode {
    const { role = 'document', space, fresh } = options;
    if (fresh) return this.retrieve(uri, options, this.report).document;
    const cache = role === 'source' ? this.sources : this.documents;
    const key = `${role}\0${space?.key ?? ''}\0${uri}`;
    return cache.get(key, this.report, (report) => this.retrieve(uri, options, report)).document;
  }

  loadText(uri: string, encoding: string | null): string {
    return textOf(this.locator.read(uri, this.report), encoding, this.report);
  }

  list(uri: string): CollectionListing {
    return this.resources.list(uri);
  }

  parse(text: string, baseUri: string | null, fragment: boolean, space: SpaceRules | null = null): XdmNode {
    const { externals, limits, report } = this;
    return parseText(text, baseUri, fragment, { externals, limits, report, space });
  }

  private retrieve(uri: string, { role, space = null, fresh }: LoadOptions, report: Reporter): Loaded {
    const { externals, limits, locator, options } = this;
    const isModule = role === 'stylesheet';
    const resource = isModule ? locator.readModule(uri, report) : locator.read(uri, report, { fresh });
    const parsing: Parsing = { externals, limits, report, space };
    const document = isModule
      ? parseModule(resource, parsing)
      : this.parseContent(resource, { html: role === 'source' && options.html, ...parsing }, fresh);
    document.tree.documentUri = resource.uri;
    return { document, weight: document.tree.size + resource.content.length / BYTES_OF_A_NODE };
  }

  private parseContent(resource: Resource, given: Parsing, fresh?: boolean): XdmNode {
    const { formats, detectHtml, loadDtd, xinclude } = this.options;
    const parsing = { formats, detectHtml, loadDtd, ...given };
    const document = parseResource(resource, parsing);
    if (!xinclude || !hasInclusions(document)) return document;
    const { report, space } = parsing;
    // Whitespace can be judged only after inclusion, which may put text beside it.
    const unstripped = { ...parsing, space: { ...space, strips: undefined } };
    const whole = space?.strips ? parseResource(resource, { ...unstripped, report() {} }) : document;
    const included = new Map<string, XdmNode>();
    const inclusions = new Inclusions({
      limits: this.limits,
      resolve: (reference, base) => this.resolve(reference, base),
      text: (uri, encoding) => textOf(this.locator.read(uri, report, { fresh }), encoding, report),
      document: (uri) => {
        if (!included.has(uri)) {
          const found = this.locator.read(uri, report, { fresh });
          included.set(uri, parseResource(found, { ...unstripped, html: false }));
        }
        return included.get(uri)!;
      },
    });
    return inclusions.expand(whole, space?.strips);
  }
}
