import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { HttpResponse } from './http-thread.js';
import { contentHash } from './reads.js';

const KEPT_HEADERS = ['content-type', 'etag', 'last-modified', 'location'];

/**
 * Responses on disk, one file each: a line with the hash of the rest, a line of JSON, and the body. A file
 * that is damaged or cannot be written only costs a request.
 */
export class HttpCache {
  constructor(private readonly folder: string) {}

  get(url: string): HttpResponse | undefined {
    try {
      const file = readFileSync(this.pathFor(url));
      const entry = file.subarray(file.indexOf('\n') + 1);
      if (file.toString('latin1', 0, file.indexOf('\n')) !== contentHash(entry)) return undefined;
      const headEnd = entry.indexOf('\n');
      const head = JSON.parse(entry.toString('utf8', 0, headEnd)) as Omit<HttpResponse, 'body'>;
      return { ...head, body: entry.subarray(headEnd + 1) };
    } catch {
      return undefined;
    }
  }

  /** Replaces what is known of a URL. Failures and `no-store` responses leave nothing. */
  update(url: string, { status, statusText, headers, body }: HttpResponse): void {
    const path = this.pathFor(url);
    try {
      if (status >= 400 || /\bno-store\b/i.test(headers['cache-control'] ?? '')) {
        // A server's passing trouble says nothing against the stored copy.
        if (status < 500 && status !== 408 && status !== 429) rmSync(path, { force: true });
        return;
      }
      const kept = Object.fromEntries(KEPT_HEADERS.map((name) => [name, headers[name]]));
      const entry = Buffer.concat([
        Buffer.from(`${JSON.stringify({ status, statusText, headers: kept })}\n`),
        body,
      ]);
      const temporary = `${path}.${crypto.randomUUID()}`;
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(temporary, Buffer.concat([Buffer.from(`${contentHash(entry)}\n`), entry]));
      renameSync(temporary, path);
    } catch {
      // The response itself is still good.
    }
  }

  private pathFor(url: string): string {
    return join(this.folder, Buffer.from(contentHash(url), 'base64url').toString('hex'));
  }
}
