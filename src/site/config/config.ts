/** What a `site.config.ts` exports. docs/config.md describes every key. */
export interface Config {
  /** The folder of sources. Default: `content`. */
  readonly content?: string;
  /** The folder of files that are copied as they are. Default: `public`. */
  readonly assets?: string;
  /** The folder that the site is written to. Default: `dist`. */
  readonly out?: string;
  /** Where the site is published. Its path is the base path. */
  readonly url?: string;
  /** Stylesheet parameters for every page. */
  readonly params?: Params;
  readonly pages?: readonly PageRule[];
  /** Globs of files in `content` that are copied as they are, such as images beside their pages. */
  readonly copy?: Globs;
  /** Globs of files in `content` that are neither transformed nor copied. */
  readonly ignore?: Globs;
  /** Prefixes for the expressions in `meta` and `draft`. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Process XInclude in sources and documents. */
  readonly xinclude?: boolean;
  /** XML catalogs, consulted before the system's. */
  readonly catalogs?: readonly string[];
  /** The library packages that `xsl:use-package` can find. */
  readonly packages?: readonly string[];
  /** When `exsl:document` writes. By default the stylesheet decides. */
  readonly documentMode?: 'deferred' | 'immediate';
  /** Build a Pagefind index of the pages. */
  readonly search?: boolean;
  /** Warn of broken internal links. Default: true. */
  readonly checkLinks?: boolean;
  /** Keep the `.xml` address of each page that has an `xml-stylesheet` instruction, as a forwarder. */
  readonly forwardXml?: boolean;
  /** Functions for XPath, by namespace URI and then local name. */
  readonly functions?: Readonly<Record<string, Readonly<Record<string, (...args: never[]) => unknown>>>>;
  /** Gives the text to write in place of a transformed output, or undefined to leave it. */
  readonly postprocess?: (output: TransformedOutput) => string | undefined;
  readonly allow?: Allowances;
  readonly limits?: Partial<SiteLimits>;
}

export type Globs = string | readonly string[];

export type ParamValue = string | number | boolean | readonly (string | number | boolean)[];

/** By name, which may be `Q{uri}local`. An undefined value leaves the stylesheet's default. */
export type Params = Readonly<Record<string, ParamValue | undefined>>;

export interface PageRule {
  /** Globs relative to `content`. Without any, the rule makes one page from `xsl:initial-template`. */
  readonly match?: Globs;
  /** A stylesheet, or several that each transform the result of the one before. */
  readonly stylesheet: string | readonly string[];
  /** A path in the site, in which `{dir}`, `{name}`, `{ext}` and `{path}` stand for those of the source. */
  readonly output?: string | ((source: Source) => string);
  readonly params?: Params | ((source: Source) => Params);
  /** Where the first stylesheet starts. A name in a namespace is written `Q{uri}local`. */
  readonly initialTemplate?: string;
  readonly initialMode?: string;
  /** XPath expressions on the source, whose values appear in `site:pages`. */
  readonly meta?: Readonly<Record<string, string>>;
  /** An XPath expression on the source. Where it is true, the page is built only with `--drafts`. */
  readonly draft?: string;
}

/** A file in `content`. For `posts/2024/tea.xml`, the parts are `posts/2024`, `tea` and `.xml`. */
export interface Source {
  readonly path: string;
  readonly dir: string;
  readonly name: string;
  readonly ext: string;
}

export interface TransformedOutput {
  /** In the site. */
  readonly path: string;
  /** In `content`. */
  readonly source: string | null;
  readonly text: string;
}

/** What content and stylesheets may read outside the project. */
export interface Allowances {
  /** Files and folders. */
  readonly read?: readonly string[];
  /** `example.org`, `example.org:8080`, `*.example.org` or `*`. */
  readonly hosts?: readonly string[];
  /** Names of environment variables. */
  readonly env?: readonly string[];
}

export interface SiteLimits {
  /** Characters that entities and inclusions may add to one document. */
  readonly entityExpansion: number;
  readonly elementDepth: number;
  /** Levels of nesting in one XPath expression. */
  readonly expressionDepth: number;
  /** Imports and includes of one stylesheet, in all. */
  readonly modules: number;
  /** Bytes of one HTTP response. */
  readonly responseSize: number;
  /** Seconds for one HTTP request. */
  readonly responseTime: number;
  readonly redirects: number;
  /** Templates and functions running at once. */
  readonly depth: number;
  /** Tail calls in a row. */
  readonly tailCalls: number;
  /** Result documents of one transform. */
  readonly outputs: number;
  /** Seconds for one transform. */
  readonly time: number;
  /** Megabytes of heap for each thread that transforms. */
  readonly memory: number;
}
