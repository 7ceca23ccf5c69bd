import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { DiagnosticError } from '../../diagnostics/error.js';
import type { DocumentLoader } from '../../documents/loader.js';
import type { XdmNode } from '../../tree/node.js';
import { XS } from '../../xpath/types/atomic-types.js';
import { isAtomic, itemsOf, typeOf } from '../../xpath/values/items.js';
import { atomicToString } from '../../xpath/values/strings.js';
import type { CompileOptions, Parameters, Stylesheet } from '../api.js';
import { compileStylesheet } from '../compile.js';

/** How to get a stylesheet. Two with the same `key` are the same. */
export interface Origin {
  readonly key: string | XdmNode;
  open(loader: DocumentLoader): string | XdmNode;
}

/** Repeats a read, and tells whether it gives what it gave before. */
type Check = (loader: DocumentLoader) => boolean;

interface Entry {
  readonly key: Origin['key'];
  readonly parameters: string;
  readonly stylesheet: Stylesheet;
  readonly checks: readonly Check[];
  readonly warnings: readonly Diagnostic[];
  /** The transformations that have made its reads. */
  readonly users: WeakSet<object>;
}

const MOST_KEPT = 32;
const FAILED = Symbol();

/** Null unless all the values are told by their type and text. */
function spell(parameters: Parameters = new Map()): string | null {
  const spelt: string[] = [];
  for (const [name, value] of parameters) {
    spelt.push(name);
    for (const item of itemsOf(value)) {
      if (!isAtomic(item) || typeOf(item) === XS.QName) return null;
      spelt.push(`${typeOf(item).name} ${atomicToString(item)}`);
    }
  }
  return JSON.stringify(spelt);
}

function outcomeOf(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    if (error instanceof DiagnosticError) return FAILED;
    throw error;
  }
}

/** A loader that adds a check for each read. */
function recording(loader: DocumentLoader, checks: Check[]): DocumentLoader {
  function recorded<T>(
    read: (from: DocumentLoader) => T,
    compared: (value: T) => unknown = (value) => value,
  ): T {
    let before: unknown = FAILED;
    checks.push((from) => outcomeOf(() => compared(read(from))) === before);
    const value = read(loader);
    before = compared(value);
    return value;
  }
  return {
    resolve: (reference, base) => loader.resolve(reference, base),
    load: (uri, options) => recorded((from) => from.load(uri, options)),
    loadText: (uri, encoding) => recorded((from) => from.loadText(uri, encoding)),
    list: (uri) => recorded((from) => from.list(uri), JSON.stringify),
    parse(text, ...rest) {
      // A DTD may read anything.
      if (text.includes('<!DOCTYPE')) checks.push(() => false);
      return loader.parse(text, ...rest);
    },
  };
}

/**
 * The stylesheets that one stylesheet has run through `fn:transform`. Before another transformation uses one,
 * it repeats the reads that went into it. That shows whether it is still right, and lets the host track them.
 */
export class NestedStylesheets {
  private entries: readonly Entry[] = [];

  get({ key, open }: Origin, options: CompileOptions, user: object): Stylesheet {
    const { loader, report } = options;
    const parameters = spell(options.staticParameters);
    if (parameters === null) return compileStylesheet(open(loader), options);
    const known = this.entries.find((entry) => entry.key === key && entry.parameters === parameters);
    if (known?.users.has(user)) return known.stylesheet;
    if (known?.checks.every((check) => check(loader))) {
      known.users.add(user);
      for (const warning of known.warnings) report(warning);
      return known.stylesheet;
    }
    const checks: Check[] = [];
    const warnings: Diagnostic[] = [];
    const recorder = recording(loader, checks);
    const stylesheet = compileStylesheet(open(recorder), {
      ...options,
      loader: recorder,
      report(warning) {
        warnings.push(warning);
        report(warning);
      },
    });
    const entry = { key, parameters, stylesheet, checks: [...checks], warnings, users: new WeakSet([user]) };
    this.entries = [entry, ...this.entries.filter((other) => other !== known)].slice(0, MOST_KEPT);
    return stylesheet;
  }
}
