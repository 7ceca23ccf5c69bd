import { ResourceError } from './error.js';
import { HttpCache } from './http-cache.js';
import { HttpThread, type HttpFailure, type HttpResponse } from './http-thread.js';
import { raiseLimitRemedy, type InputLimits } from './limits.js';
import type { AccessPolicy } from './policy.js';
import { isRemoteUri } from './uris.js';

export interface HttpSettings {
  readonly policy?: AccessPolicy;
  readonly offline?: boolean;
  readonly httpCacheFolder?: string;
}

export interface RemoteContent {
  /** After redirects. */
  readonly uri: string;
  readonly content: Uint8Array;
  readonly charset: string | undefined;
}

const REDIRECTS = [301, 302, 303, 307, 308];

function requestHeaders(stored: HttpResponse | undefined, fresh: boolean): Record<string, string> {
  const headers: Record<string, string> = { 'user-agent': 'treepress', accept: 'application/xml, */*;q=0.8' };
  if (fresh) headers['cache-control'] = 'no-cache';
  if (stored?.headers.etag) headers['if-none-match'] = stored.headers.etag;
  if (stored?.headers['last-modified']) headers['if-modified-since'] = stored.headers['last-modified'];
  // Without this, fetch adds "no-cache" to a conditional request, and many servers then never answer 304.
  if (stored) headers['cache-control'] = 'max-age=0';
  return headers;
}

function rejectOffline(url: string): never {
  const message = `Cannot read "${url}": the network is switched off, and no copy is cached.`;
  throw new ResourceError('policy', url, message, {
    remedy: 'Run once without --offline or --nonet, or map the address to a file in an XML catalog.',
  });
}

/** Reads `http:` and `https:` URIs. A stored response is revalidated once in each build, unless offline. */
export class HttpClient {
  private readonly thread = new HttpThread();
  private readonly cache: HttpCache | undefined;
  /** So that all the pages of a build see one version, and wait for a dead server once. */
  private readonly answers = new Map<string, HttpResponse | HttpFailure>();

  constructor(
    private readonly settings: HttpSettings,
    private readonly limits: InputLimits,
  ) {
    this.cache = settings.httpCacheFolder ? new HttpCache(settings.httpCacheFolder) : undefined;
  }

  get(uri: string, fresh: boolean): RemoteContent {
    if (!URL.canParse(uri)) throw new ResourceError('connection', uri, `"${uri}" is not a valid URL.`);
    let url = new URL(uri);
    for (let redirects = 0; ; redirects++) {
      this.settings.policy?.checkHost(url);
      const { status, statusText, headers, body } = this.exchange(url.href, fresh);
      // No range is ever asked for, and a part must not pass for the whole.
      if (status >= 200 && status < 300 && status !== 206) {
        const charset = /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(headers['content-type'] ?? '')?.[1];
        return { uri: redirects === 0 ? uri : url.href, content: body, charset };
      }
      const refuse = (reason: string, remedy?: string): never => {
        throw new ResourceError('protocol', uri, `Cannot read "${uri}": ${reason}.`, {
          status,
          statusText,
          remedy,
        });
      };
      const { location } = headers;
      if (!REDIRECTS.includes(status) || location === undefined) {
        return refuse(`the server answered ${`${status} ${statusText}`.trim()}`);
      }
      if (redirects >= this.limits.redirects) {
        refuse(`it redirects more than ${redirects} times`, raiseLimitRemedy('redirects'));
      }
      const target = URL.canParse(location, url.href) ? new URL(location, url) : null;
      if (!target || !isRemoteUri(target.href)) {
        return refuse(`it redirects to "${location}", which is not an HTTP URL`);
      }
      url = target;
      url.hash = '';
    }
  }

  /** Starts a new build. */
  forgetAnswers(): void {
    this.answers.clear();
  }

  close(): void {
    this.thread.close();
  }

  private exchange(url: string, fresh: boolean): HttpResponse {
    if (this.settings.offline) return this.cache?.get(url) ?? rejectOffline(url);
    const answer = fresh ? this.request(url, fresh) : (this.answers.get(url) ?? this.request(url, fresh));
    if (!fresh) this.answers.set(url, answer);
    if ('failure' in answer) throw this.describe(url, answer);
    return answer;
  }

  private request(url: string, fresh: boolean): HttpResponse | HttpFailure {
    const { responseSize, responseTime } = this.limits;
    const cached = fresh ? undefined : this.cache?.get(url);
    const stored = cached && cached.body.length <= responseSize ? cached : undefined;
    const headers = requestHeaders(stored, fresh);
    const milliseconds = Math.min(Math.ceil(responseTime * 1000), 2 ** 31 - 1);
    const answer = this.thread.request({ url, headers, milliseconds, mostBytes: responseSize });
    if ('failure' in answer || (answer.status === 304 && !stored)) return answer;
    // RFC 9111, section 4.3.4: the fields of a 304 replace the stored ones.
    const response =
      stored && answer.status === 304
        ? { ...stored, headers: { ...stored.headers, ...answer.headers } }
        : answer;
    this.cache?.update(url, response);
    return response;
  }

  private describe(url: string, { failure, reason }: HttpFailure): ResourceError {
    const { responseSize, responseTime } = this.limits;
    switch (failure) {
      case 'size':
        return new ResourceError(
          'policy',
          url,
          `Cannot read "${url}": it is larger than ${responseSize} bytes.`,
          {
            remedy: raiseLimitRemedy('responseSize'),
          },
        );
      case 'time':
        return new ResourceError(
          'connection',
          url,
          `Cannot read "${url}": it took longer than ${responseTime} s.`,
          {
            remedy: raiseLimitRemedy('responseTime'),
          },
        );
      case 'connection':
        return new ResourceError(
          'connection',
          url,
          `Cannot read "${url}": the connection failed (${reason}).`,
        );
    }
  }
}
