import type { Location, Reporter } from '../diagnostics/diagnostic.js';
import type { DocumentLoader, SpaceRules } from '../documents/loader.js';
import type { SerializationParameters } from '../serialize/parameters.js';
import type { XdmNode } from '../tree/node.js';
import type { Receiver } from '../tree/receiver.js';
import type { Item, Sequence } from '../xpath/values/items.js';
import type { Extension } from './extension.js';

/** Values by expanded name (`QName.expanded`). */
export type Parameters = ReadonlyMap<string, Sequence>;

/** A library package that `xsl:use-package` can find. */
export interface PackageSource {
  readonly uri: string;
  /** If absent, these are read from the package itself. */
  readonly name?: string;
  readonly version?: string;
}

export interface CompileOptions {
  readonly loader: DocumentLoader;
  /** Takes warnings. Errors are thrown. */
  readonly report: Reporter;
  readonly extensions?: readonly Extension[];
  readonly staticParameters?: Parameters;
  readonly packages?: readonly PackageSource[];
  /** When `exsl:document` writes. By default the stylesheet decides, by its use of `saxon:output`. */
  readonly documentMode?: 'deferred' | 'immediate';
  /** How deeply expressions may nest. */
  readonly expressionDepth?: number;
  /** How many imports and includes a stylesheet may make in all. */
  readonly modules?: number;
  /** False switches the type-directed fast paths off, to test them against the general path. */
  readonly optimize?: boolean;
  /** Called once, as soon as the modules read so far make a large stylesheet. */
  readonly onLarge?: () => void;
  /** Emit code that times templates and functions. */
  readonly profile?: boolean;
}

export interface Limits {
  /** Templates and functions running at once. */
  readonly depth?: number;
  /** Tail calls in a row. */
  readonly tailCalls?: number;
  /** Result documents of one transformation. */
  readonly outputs?: number;
}

export interface TransformOptions {
  readonly loader: DocumentLoader;
  /** Takes warnings. Errors are thrown. */
  readonly report: Reporter;
  /** Takes the text of `xsl:message` and `fn:trace`. One that `terminates` is also the text of the error. */
  readonly onMessage?: (text: string, content?: XdmNode, terminates?: boolean) => void;
  /** The absolute URI of the principal source, or its node; whitespace is stripped from either. */
  readonly source?: string | XdmNode;
  /** These two default to the source. */
  readonly globalContextItem?: Item;
  readonly initialMatchSelection?: Sequence;
  readonly parameters?: Parameters;
  /** Expanded names. With no source and none of these, `xsl:initial-template` runs. */
  readonly initialTemplate?: string;
  readonly initialMode?: string;
  readonly initialFunction?: { readonly name: string; readonly args: readonly Sequence[] };
  readonly templateParameters?: Parameters;
  readonly tunnelParameters?: Parameters;
  /** The URI of the principal result. Without it, a relative `href` is an error. */
  readonly baseOutputUri?: string;
  /** Resolves the `href` of a result document, where the host has its own rules. */
  readonly resolveOutput?: (href: string, base: string) => string;
  /** How results come back; serialized by default. */
  readonly delivery?: 'serialized' | 'document' | 'raw';
  /** Overrides `xsl:output` for the principal result. */
  readonly serialization?: SerializationParameters;
  /** Puts a filter before the serializer of a result document. */
  readonly filter?: (next: Receiver, uri: string | null, parameters: SerializationParameters) => Receiver;
  /** Each is called only when the stylesheet asks, so that a host can track the dependency. */
  readonly clock?: () => number;
  readonly randomSeed?: () => number;
  readonly environmentVariables?: () => ReadonlyMap<string, string>;
  /** In minutes east of UTC; 0 by default. */
  readonly implicitTimezone?: number;
  /** False leaves `xsl:assert` out. */
  readonly assertions?: boolean;
  readonly limits?: Limits;
  /** Anything that the host's own extension functions need, as `context.environment.host`. */
  readonly host?: unknown;
}

export interface ResultDocument {
  readonly uri: string | null;
  /** The instruction that made a secondary result. */
  readonly origin?: Location;
  /** With `method` and `encoding` settled, if the result was serialized. */
  readonly parameters: SerializationParameters;
  /** Nothing at all was written to it. */
  readonly empty: boolean;
  /** For `serialized` delivery: the characters, which `encodeOutput` turns into bytes. */
  readonly text: string;
  /** For `document` delivery a document node, and for `raw` delivery the sequence. */
  readonly value: Sequence;
}

export interface ProfileEntry {
  readonly label: string;
  readonly location?: Location;
  readonly calls: number;
  /** Milliseconds, without and with what it called. */
  readonly selfTime: number;
  readonly totalTime: number;
}

export interface TransformResult {
  readonly principal: ResultDocument;
  readonly secondary: readonly ResultDocument[];
  readonly profile?: readonly ProfileEntry[];
}

/** A compiled stylesheet. It holds no state of any transformation. */
export interface Stylesheet {
  /** The rules that sources are loaded with, for a host that reads them itself and shares the cache. */
  readonly space: SpaceRules | null;
  /** Throws a `DiagnosticError`, with the code `stack-overflow` if a thread with more stack might succeed. */
  transform(options: TransformOptions): TransformResult;
}
