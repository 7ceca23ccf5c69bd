import { DiagnosticError } from '../../diagnostics/error.js';
import { wholeFile } from '../../diagnostics/location.js';
import { headOf } from '../../documents/prolog.js';
import { findStylesheetInstruction } from '../../documents/stylesheet-instruction.js';
import { atMost, ResourceCache } from '../../resources/cache.js';
import { ResourceError } from '../../resources/error.js';
import { isFileUri, splitAtQuery } from '../../resources/uris.js';
import { Namespaces } from '../../tree/namespaces.js';
import type { XdmNode } from '../../tree/node.js';
import { XS_NS } from '../../tree/namespace-uris.js';
import { compileXPath } from '../../xpath/evaluate.js';
import { atomize, effectiveBooleanValue } from '../../xpath/values/atomize.js';
import type { Sequence } from '../../xpath/values/items.js';
import { atomicToString } from '../../xpath/values/strings.js';
import { isHtmlPath } from '../links/paths.js';
import { isFeed, refreshOf } from '../migration.js';
import { parentOf } from '../paths.js';
import { FACTS } from '../site-facts.js';
import type { Inspection, InspectTask, Instruction, Query } from '../tasks.js';
import type { Workshop } from './workshop.js';

/** Learns what the plan needs of sources: their `xml-stylesheet` instructions, or their `meta` values. */
export class Inspector {
  private readonly expressions = new Map<string, (document: XdmNode) => Sequence>();
  private readonly dangling: ResourceCache<boolean>;

  constructor(private readonly workshop: Workshop) {
    this.dangling = new ResourceCache(workshop.resources, atMost(1000));
  }

  inspect({ uri, queries }: InspectTask): Inspection {
    const { workshop } = this;
    if (queries.length > 0) {
      const document = workshop.documents.load(uri, { role: 'source' });
      // The transform reads the source too, and gives its warnings.
      workshop.diagnostics.length = 0;
      return { values: queries.map((query) => this.answer(query, document)) };
    }
    const { content } = workshop.resources.read(uri, { hold: true });
    const head = headOf(content);
    const found = findStylesheetInstruction(head, uri);
    if (!found) return isHtmlPath(uri) ? { refresh: refreshOf(Buffer.from(content).toString()) } : {};
    const { location } = found;
    const href = this.hrefForBrowsers(found.href, uri);
    const instruction: Instruction = {
      href,
      line: location.line,
      column: location.column,
      ...(isFeed(head) && { isFeed: true }),
    };
    return { instruction: this.isDangling(href, uri) ? { ...instruction, isDangling: true } : instruction };
  }

  /** In a URL, a `..` too many does no harm, and old sites have them. */
  private hrefForBrowsers(href: string, base: string): string {
    const { root, settings } = this.workshop;
    if (settings.configUri !== null || !href.startsWith('../') || !this.isDangling(href, base)) return href;
    const rooted = new URL(href, `file://${root.shorten(base)}`).pathname;
    return this.isDangling(rooted, base) ? href : rooted;
  }

  private isDangling(href: string, base: string): boolean {
    const { resources, documents, report } = this.workshop;
    if (href.startsWith('#')) return false;
    return this.dangling.get(`${parentOf(base)}\0${href}`, report, () => {
      const [uri] = splitAtQuery(resources.resolve(href, base));
      if (!isFileUri(uri) || !(resources.tryRead(uri, { trusted: true }) instanceof ResourceError)) {
        return false;
      }
      try {
        // A catalog may still map it.
        documents.load(uri, { role: 'stylesheet' });
        return false;
      } catch (error) {
        return error instanceof ResourceError && error.isMissing;
      }
    });
  }

  private answer({ expression, key, isCondition }: Query, document: XdmNode): string {
    try {
      const value = this.compiled(expression)(document);
      return isCondition
        ? String(effectiveBooleanValue(value))
        : atomize(value).map(atomicToString).join(' ');
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      throw error.amend({
        location: wholeFile(this.workshop.settings.configUri!),
        notes: [{ message: `The expression is that of "${key}": ${expression}` }],
      });
    }
  }

  private compiled(expression: string): (document: XdmNode) => Sequence {
    let evaluate = this.expressions.get(expression);
    if (!evaluate) {
      const { workshop } = this;
      evaluate = compileXPath(expression, {
        namespaces: Object.entries(workshop.settings.namespaces).reduce(
          (bound, [prefix, uri]) => bound.with(prefix, uri),
          Namespaces.EMPTY.with('xs', XS_NS),
        ),
        environment: { now: () => Number(workshop.fact(FACTS.clock)) },
      });
      this.expressions.set(expression, evaluate);
    }
    return evaluate;
  }
}
