import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Namespaces } from '../tree/namespaces.js';
import type { XdmNode } from '../tree/node.js';
import type { Item } from './values/items.js';

/** The properties of a decimal format, by their names in XPath 3.1, section 2.1.1. */
export interface DecimalFormat {
  readonly 'decimal-separator': string;
  readonly 'exponent-separator': string;
  readonly 'grouping-separator': string;
  readonly percent: string;
  readonly 'per-mille': string;
  readonly 'zero-digit': string;
  readonly digit: string;
  readonly 'pattern-separator': string;
  readonly infinity: string;
  readonly NaN: string;
  readonly 'minus-sign': string;
}

/** The part of an expression's static context that functions may need when they run. */
export interface StaticContext {
  readonly namespaces: Namespaces;
  readonly defaultElementNamespace: string;
  readonly baseUri: string | null;
  /** A collation URI. */
  readonly defaultCollation: string;
  /** By expanded name. The unnamed format, if it was declared, has the key ''. */
  readonly decimalFormats: ReadonlyMap<string, DecimalFormat>;
  /** XPath 1.0 compatibility mode. */
  readonly compatible: boolean;
  /** XSLT 1.0 mode: on top of compatibility, XPath 1.0's own number formats and error recovery. */
  readonly xslt10: boolean;
  /** The XSLT package that the expression is in. Only the environment looks into it. */
  readonly package: object | null;
}

/** Everything outside the expression. One environment serves one whole transformation. */
export interface Environment {
  /** Milliseconds since 1970, the same on every call. */
  now(): number;
  /** In minutes east of UTC. */
  readonly implicitTimezone: number;
  /** A seed for random numbers, the same on every call. */
  randomSeed(): number;
  environmentVariables(): ReadonlyMap<string, string>;
  /** The one tree for an absolute URI without a fragment. Throws FODC0002. */
  document(uri: string, site: StaticContext): XdmNode;
  /** The text at an absolute URI. Throws FOUT1170, or the error that decoding gave. */
  unparsedText(uri: string, encoding: string | null): string;
  /** Null asks for the default collection. Throws FODC0002. */
  collection(uri: string | null, site: StaticContext): readonly Item[];
  uriCollection(uri: string | null): readonly string[];
  /** Parses a document, or an external parsed entity if `fragment` is set. Throws FODC0006. */
  parseXml(text: string, baseUri: string | null, fragment: boolean): XdmNode;
  generateId(node: XdmNode): string;
  /** Takes warnings. One without a location gets that of the running instruction. */
  readonly report: Reporter;
  /** Takes the text of `fn:trace` and `xsl:message`. */
  message(text: string): void;
}

/** What running code passes down. XSLT adds its own components. The focus travels in arguments. */
export interface DynamicContext {
  readonly environment: Environment;
  /** The context inside a function, which sees none of the state that instructions set. */
  forFunction(): DynamicContext;
}
