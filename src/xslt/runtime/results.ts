import { warning, type DiagnosticDetails, type Location } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/error.js';
import { describeUri } from '../../resources/uris.js';
import type { SerializationParameters } from '../../serialize/parameters.js';
import { isAbsoluteUri } from '../../tree/uri.js';
import type { ResultDocument, TransformResult } from '../api.js';
import { FinalResult } from './final-result.js';
import type { Output } from './outputs/output.js';
import type { Transformation } from './transformation.js';

interface ResultRequest {
  readonly uri: string | null;
  readonly parameters: SerializationParameters;
  readonly origin: Location | undefined;
  /** In immediate mode a second document with one URI replaces the first. */
  readonly replaces?: boolean;
  /** What to advise if the URI is taken. */
  readonly remedy?: string;
}

/** The final results of one transformation. */
export class Results {
  runningUri: string | null;
  private readonly baseUri: string | null;
  private count = 0;
  /** In the order in which they were started. */
  private readonly claimed = new Map<string | null, ResultRequest>();
  private readonly finished = new Map<string | null, ResultDocument>();

  constructor(
    private readonly transformation: Transformation,
    private readonly limit: number,
  ) {
    this.runningUri = this.baseUri = transformation.options.baseOutputUri ?? null;
  }

  resolve(href: string, base: string | null): string | null {
    if (href === '') return base;
    const { resolveOutput } = this.transformation.options;
    if (base === null && !isAbsoluteUri(href)) {
      fail('no-output-uri', `There is no base output URI that "${href}" could be relative to.`, {
        remedy: 'Say where the results go. For the transform command, give -o or leave out --nowrite.',
      });
    }
    if (resolveOutput && base !== null) return resolveOutput(href, base);
    if (!URL.canParse(href, base ?? undefined)) {
      fail('XTDE0030', `"${href}" is not a valid URI for an output.`);
    }
    return new URL(href, base ?? undefined).href;
  }

  write(request: ResultRequest, content: (out: Output) => void): void {
    const { uri, parameters, origin } = request;
    if (++this.count > this.limit) {
      fail('output-limit', `The transformation writes more than ${this.limit} documents.`, {
        remedy: 'If this is intended, raise "limits.outputs" in the config, or pass --huge.',
      });
    }
    const earlier = this.claimed.get(uri);
    if (earlier) {
      const notes = [{ message: 'The first one is written here.', location: earlier.origin }];
      const target = uri === null ? 'the principal output' : describeUri(uri);
      this.collide(request, `Two documents are written to ${target}.`, { notes, remedy: request.remedy });
    }
    this.claimed.set(uri, request);

    const result = new FinalResult(this.transformation, uri, parameters, origin);
    const outerUri = this.runningUri;
    this.runningUri = uri;
    try {
      content(result.output);
      this.finished.set(uri, result.finish());
    } finally {
      this.runningUri = outerUri;
      // An xsl:try may go on without the document that failed.
      if (!this.finished.has(uri)) this.claimed.delete(uri);
    }
  }

  private collide({ origin, replaces }: ResultRequest, message: string, details: DiagnosticDetails): void {
    if (!replaces) fail('XTDE1490', message, { location: origin, ...details });
    this.transformation.report(warning('XTDE1490', message, { location: origin, ...details }));
  }

  /** A document that was written to the base output URI stands in for an empty principal result. */
  complete(implicit: ResultDocument): TransformResult {
    const { baseUri, claimed, finished } = this;
    const rival = claimed.get(baseUri);
    if (rival && !implicit.empty) {
      const name = baseUri === null ? '' : ` ${describeUri(baseUri)}`;
      this.collide(rival, `This writes the principal output${name}, which has other content too.`, {
        remedy: 'Give the document an href of its own, or move the other content into it.',
      });
    }
    const secondary = [...claimed.keys()].filter((uri) => uri !== baseUri).map((uri) => finished.get(uri)!);
    return { principal: rival && implicit.empty ? finished.get(baseUri)! : implicit, secondary };
  }
}
