/** The units of work of a build, and their results. All are plain data, since they cross threads. */
import type { Diagnostic, Location } from '../diagnostics/diagnostic.js';
import type { Read } from '../resources/reads.js';
import type { ProfileEntry, TransformOptions } from '../xslt/api.js';
import type { Params } from './config/config.js';
import type { PageLinks } from './links/page-links.js';

interface TaskBase {
  /** Names the same task in the next build. */
  readonly id: string;
  /** All that shapes the result, apart from the settings and what the task reads. */
  readonly recipe: string;
  /** The file that the task is about: its source, or else its stylesheet. */
  readonly uri: string;
}

/** Learns what the plan must know of a source. */
export interface InspectTask extends TaskBase {
  readonly kind: 'inspect';
  /** Those of `meta` and `draft`. With none, it looks for an `xml-stylesheet` instruction. */
  readonly queries: readonly Query[];
}

export interface Query {
  readonly expression: string;
  /** Its key in the config. */
  readonly key: string;
  readonly isCondition: boolean;
}

export interface Inspection {
  /** The value of each query. */
  readonly values?: readonly string[];
  readonly instruction?: Instruction;
  /** The URL to which an HTML file sends browsers on. */
  readonly refresh?: string;
}

export interface Instruction {
  readonly href: string;
  readonly line: number;
  readonly column: number;
  /** The stylesheet that it names does not exist. */
  readonly isDangling?: boolean;
  /** Programs read the document too, as they do a feed or a sitemap. */
  readonly isFeed?: boolean;
}

/** Where a stylesheet starts, by expanded names. */
export type EntryPoint = Pick<TransformOptions, 'initialTemplate' | 'initialMode'>;

/** One stylesheet applied once: a whole page, or one stage of a pipeline. */
export interface TransformTask extends TaskBase {
  readonly kind: 'transform';
  /** Relative to the content folder. */
  readonly source: string | null;
  readonly stylesheet: string;
  /** The index of its rule, or null if an `xml-stylesheet` instruction asked for it. */
  readonly rule: number | null;
  /** The page's path in the site. */
  readonly output: string;
  /** Those that are the same for the whole rule, and may therefore set static parameters. */
  readonly params: Params;
  readonly pageParams?: Params;
  readonly entry?: EntryPoint;
  /** A forwarder to the page takes the source's address. */
  readonly forwards?: boolean;
  /** Counted from 0. */
  readonly stage: number;
  readonly isLastStage: boolean;
  /** The result of the stage before, as XML. */
  readonly input?: Uint8Array;
}

export interface CopyTask extends TaskBase {
  readonly kind: 'copy';
  /** Relative to the content folder, if it is there. */
  readonly source: string | null;
  readonly output: string;
}

export type Task = InspectTask | TransformTask | CopyTask;

/** Bytes in the store, or, on their way from a thread, in their batch's buffer. */
export interface StoredBytes {
  readonly hash: string;
  offset: number;
  readonly size: number;
}

export interface Output extends StoredBytes {
  readonly path: string;
  /** Its bytes are those of the task's file, and are not stored. */
  readonly isCopy?: boolean;
  readonly links?: PageLinks;
  readonly mediaType?: string;
  readonly encoding?: string;
  /** The instruction that made a secondary output. */
  readonly origin?: Location;
}

export interface Products {
  readonly outputs?: readonly Output[];
  readonly inspection?: Inspection;
  /** The result of a stage that is not the last. */
  readonly intermediate?: StoredBytes;
}

export interface TaskResult extends Products {
  readonly reads: readonly Read[];
  diagnostics?: readonly Diagnostic[];
  messages?: readonly string[];
  readonly profile?: readonly ProfileEntry[];
}
