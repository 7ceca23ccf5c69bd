import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { sendText, type Middleware } from '../exchange.js';

function hostnameOf(host: string): string {
  const match = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(host);
  return (match?.[1] ?? match?.[2] ?? '').toLowerCase();
}

/** An entry that starts with a dot stands for a domain and all that is under it. */
function isListed(hostname: string, allowedHosts: readonly string[]): boolean {
  return allowedHosts.some((entry) => {
    const allowed = entry.toLowerCase();
    return allowed[0] === '.' ? `.${hostname}`.endsWith(allowed) : hostname === allowed;
  });
}

/** Another site can point its own name at this machine (DNS rebinding), but not an address or localhost. */
export function hasAllowedHost({ headers }: IncomingMessage, allowedHosts: readonly string[]): boolean {
  const hostname = hostnameOf(headers.host ?? '');
  return isIP(hostname) !== 0 || isListed(hostname, ['.localhost', ...allowedHosts]);
}

/** Any page may open a WebSocket to any host, so the socket must also look at where the page is from. */
export function hasAllowedOrigin({ headers }: IncomingMessage, allowedHosts: readonly string[]): boolean {
  const host = /^https?:\/\/(.+)$/.exec(headers.origin ?? '')?.[1];
  return host !== undefined && (host === headers.host || isListed(hostnameOf(host), allowedHosts));
}

export function hostGuard(allowedHosts: readonly string[]): Middleware {
  return (exchange) => {
    if (hasAllowedHost(exchange.request, allowedHosts)) return false;
    const hostname = hostnameOf(exchange.request.headers.host ?? '') || 'NAME';
    const remedy = `To allow it, run: treepress dev --accept-host ${hostname}`;
    return sendText(exchange, 403, `The preview does not answer to this host name.\n${remedy}`);
  };
}

export const methodGuard: Middleware = (exchange) => {
  const { method } = exchange.request;
  if (method === 'GET' || method === 'HEAD') return false;
  exchange.response.setHeader('Allow', 'GET, HEAD');
  return sendText(exchange, 405, 'A static site answers only GET and HEAD.');
};
