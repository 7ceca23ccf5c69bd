import { DiagnosticError, fail } from '../../diagnostics/error.js';
import { siteExtension, type SiteHost } from '../../extensions/site/functions.js';
import { userExtension } from '../../extensions/user-functions.js';
import { standardExtensions } from '../../extensions/standard.js';
import { atMost, ResourceCache } from '../../resources/cache.js';
import { contentHash, type Read } from '../../resources/reads.js';
import { createSerializer } from '../../serialize/serializer.js';
import type { XdmNode } from '../../tree/node.js';
import { replay } from '../../tree/replay.js';
import { resolveUri } from '../../tree/uri.js';
import { firstOf } from '../../xpath/values/items.js';
import type { ResultDocument, Stylesheet, TransformOptions, TransformResult } from '../../xslt/api.js';
import { compileStylesheet } from '../../xslt/compile.js';
import type { Extension } from '../../xslt/extension.js';
import { locateKey } from '../config/keys.js';
import { withDocBookHelp } from '../docbook.js';
import { isXhtmlResult, withParsableNames } from '../migration.js';
import { parametersOf } from '../params.js';
import { FACTS } from '../site-facts.js';
import type { TaskResult, TransformTask } from '../tasks.js';
import { finishOutputs, outputPathOf } from './finish.js';
import type { Workshop } from './workshop.js';
import { tuneForLargeStylesheet } from './v8-tuning.js';

const STYLESHEETS_KEPT = 64;

/** A stage hands on its tree, whatever its `xsl:output` says. */
function serializeIntermediate({ value }: ResultDocument): string {
  const serializer = createSerializer({ method: 'xml', omitXmlDeclaration: true, indent: false });
  const document = firstOf(value) as XdmNode | null;
  if (document) replay(document, serializer);
  return serializer.finish();
}

/** Applies stylesheets for the tasks of one thread, and keeps them compiled. */
export class Transformer {
  private readonly extensions: readonly Extension[];
  private readonly stylesheets: ResourceCache<Stylesheet>;
  /** A broken stylesheet is compiled once in a build, however many pages use it. */
  private readonly failures = new Map<string, { error: unknown; reads: Read[]; generation: number }>();
  private readonly host: SiteHost;

  constructor(private readonly workshop: Workshop) {
    const { settings, config, resources } = workshop;
    this.extensions = [...standardExtensions, siteExtension(), userExtension(config.functions ?? {})];
    this.stylesheets = new ResourceCache(resources, atMost(STYLESHEETS_KEPT));
    this.host = {
      basePath: settings.basePath,
      url: settings.url,
      outputPath: (uri) => outputPathOf(uri, workshop.out),
      assetDigest: (path) => workshop.assetDigest(path),
    };
  }

  transform(task: TransformTask): Omit<TaskResult, 'reads'> {
    const stylesheet = this.compile(task);
    const { principal, secondary, profile } = this.apply(stylesheet, task);
    if (task.isLastStage) {
      return { outputs: finishOutputs(task, principal, secondary, this.workshop), profile };
    }
    const text = serializeIntermediate(principal);
    this.workshop.noteLocation(text);
    return {
      outputs: finishOutputs(task, null, secondary, this.workshop),
      intermediate: this.workshop.bytes.keepAsUtf8(text),
      profile,
    };
  }

  private apply(stylesheet: Stylesheet, task: TransformTask): TransformResult {
    const options = this.optionsFor(task);
    const result = stylesheet.transform(options);
    if (task.rule !== null || !isXhtmlResult(result.principal)) return result;
    // Only the result tells that a page made for browsers is XHTML. The first run has said all there is to say.
    const serialization = { method: 'html', htmlVersion: 5, mediaType: 'text/html', indent: false } as const;
    const { principal } = stylesheet.transform({ ...options, serialization, report() {}, onMessage() {} });
    return { ...result, principal: { ...principal, text: withParsableNames(principal.text) } };
  }

  private compile({ stylesheet: uri, params, rule }: TransformTask): Stylesheet {
    const { resources, documents, settings, report } = this.workshop;
    const key = `${uri}\0${JSON.stringify(params)}`;
    const failure = this.failures.get(key);
    if (failure?.generation === resources.generation) {
      resources.replay(failure.reads);
      throw failure.error;
    }
    return this.stylesheets.get(key, report, (warn) => {
      documents.report = warn;
      const outcome = resources.record(() =>
        compileStylesheet(uri, {
          loader: documents,
          report: warn,
          extensions: this.extensions,
          staticParameters: parametersOf(params),
          packages: settings.packages.map((path) => ({ uri: path })),
          documentMode: settings.documentMode,
          expressionDepth: settings.limits.expressionDepth,
          modules: settings.limits.modules,
          profile: settings.profile,
          onLarge: tuneForLargeStylesheet,
        }),
      );
      documents.report = report;
      if (outcome.ok) return outcome.result;
      const { reads } = outcome;
      const error = withDocBookHelp(outcome.error);
      if (error instanceof DiagnosticError && rule !== null) {
        error.locate(locateKey(settings.configUri!, ['pages', rule, 'stylesheet']));
      }
      this.failures.set(key, { error, reads, generation: resources.generation });
      throw error;
    });
  }

  private optionsFor(task: TransformTask): TransformOptions {
    const { workshop } = this;
    const { out, settings } = workshop;
    return {
      loader: workshop.documents,
      report: workshop.report,
      onMessage(text, _content, terminates) {
        if (!terminates) workshop.messages.push(text);
      },
      source: task.input
        ? this.parseIntermediate(task, task.input)
        : task.source === null
          ? undefined
          : task.uri,
      parameters: parametersOf(task.pageParams ? { ...task.params, ...task.pageParams } : task.params),
      ...task.entry,
      baseOutputUri: out.uriOf(task.output),
      resolveOutput: (href, base) => resolveUri(/^\/(?!\/)/.test(href) ? `${out.uri}.${href}` : href, base),
      delivery: task.isLastStage ? 'serialized' : 'document',
      clock: () => Number(workshop.fact(FACTS.clock)),
      // Each page has numbers of its own, which are the same in every build.
      randomSeed: () => Buffer.from(contentHash(task.output), 'base64url').readUInt32BE(),
      environmentVariables: () => new Map(Object.entries(JSON.parse(workshop.fact(FACTS.environment)))),
      limits: settings.limits,
      host: this.host,
    };
  }

  /** It takes the source's base URI, so that the references in it still resolve. */
  private parseIntermediate({ uri }: TransformTask, input: Uint8Array): XdmNode {
    try {
      return this.workshop.documents.parse(
        new TextDecoder('utf-8', { ignoreBOM: true }).decode(input),
        uri,
        true,
      );
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      return fail(
        error.code,
        `The stage before this one did not give well-formed XML. ${error.diagnostic.message}`,
      );
    }
  }
}
