import type { IncomingMessage, ServerResponse } from 'node:http';

/** The site as the last good build left it. */
export interface ServedSite {
  /** The output folder, once a config has named one. */
  readonly folder: string | null;
  /** A URL path with a slash at each end. */
  readonly basePath: string;
  /** What a page's own serialization parameters say of it. */
  describe(output: string): { readonly mediaType?: string; readonly encoding?: string } | undefined;
}

export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** As it was sent, with its escapes. */
  readonly pathname: string;
  /** Empty, or from the question mark on. */
  readonly query: string;
  readonly site: ServedSite;
  /** The reload channel's name for the state of the site when the request came. */
  readonly build: string;
}

/** Returns true when it has answered. */
export type Middleware = (exchange: Exchange) => boolean;

export function sendText({ response }: Exchange, status: number, text: string): true {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
  return true;
}

/** Never a permanent redirect: browsers would remember it for the next site on this port. */
export function redirect({ response, query }: Exchange, pathname: string): true {
  // Two leading slashes, or a backslash, would name another host.
  const location = `${pathname.replace(/^[/\\]+/, '/')}${query}`.replace(/[^!-~]/g, encodeURIComponent);
  response.writeHead(302, { Location: location }).end();
  return true;
}

/** Escapes all that is not printable ASCII too, since the page around the text may be in any encoding. */
export function escapeHtml(text: string): string {
  return text.replace(/[^ !#-%(-;=?-~]/gu, (character) => `&#${character.codePointAt(0)};`);
}
