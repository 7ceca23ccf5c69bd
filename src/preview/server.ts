import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { isIP, isIPv6, type AddressInfo } from 'node:net';
import { messageOf } from '../diagnostics/collect.js';
import { fail } from '../diagnostics/error.js';
import { clientScript } from './client-script.js';
import { sendText, type Exchange, type Middleware, type ServedSite } from './exchange.js';
import { hostGuard, methodGuard } from './middlewares/guards.js';
import { notFound } from './middlewares/not-found.js';
import { siteFiles } from './middlewares/site-files.js';
import type { ServerOptions } from './options.js';
import { ReloadChannel } from './reload-channel.js';

const DEFAULT_HOST = '127.0.0.1';
const DEFAULT_PORT = 4400;
const PORTS_TO_TRY = 100;

export interface PreviewServer {
  /** Without a final slash. */
  readonly origin: string;
  readonly channel: ReloadChannel;
  close(): Promise<void>;
}

/** A port that was asked for by number is never swapped for another: something may depend on it. */
async function listen(server: Server, host: string, chosenPort: number | undefined): Promise<void> {
  for (let port = chosenPort ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, host), 'listening');
      return;
    } catch (error) {
      const busy = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (busy && chosenPort === undefined && port < DEFAULT_PORT + PORTS_TO_TRY) continue;
      const cause = busy ? 'the port is in use' : messageOf(error);
      fail('cannot-listen', `The preview cannot listen on ${host}, port ${port}: ${cause}.`, {
        remedy: busy ? 'Choose another with --port.' : 'Check --host and --port.',
      });
    }
  }
}

/** `currentSite` may wait, so that no request sees a site that has not been built yet. */
export async function startServer(
  currentSite: () => Promise<ServedSite>,
  options: ServerOptions,
): Promise<PreviewServer> {
  const host = options.host ?? DEFAULT_HOST;
  const allowedHosts = [...(options.acceptHosts ?? []), ...(options.host && !isIP(host) ? [host] : [])];
  const channel = new ReloadChannel(allowedHosts);
  const middlewares: Middleware[] = [
    hostGuard(allowedHosts),
    methodGuard,
    clientScript(),
    siteFiles,
    notFound,
  ];

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, pathname, query] = /^([^?]*)(.*)$/s.exec(request.url!)!;
    const site = await currentSite();
    const exchange: Exchange = { request, response, pathname, query, site, build: channel.build };
    response.setHeader('Cache-Control', 'no-store');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    try {
      middlewares.some((middleware) => middleware(exchange));
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendText(exchange, 500, messageOf(error));
    }
  }

  const server = createServer((request, response) => void answer(request, response));
  server.on('upgrade', (request, socket, head) => channel.accept(request, socket, head));
  await listen(server, host, options.port);

  const reachable = host === '0.0.0.0' || host === '::' ? DEFAULT_HOST : host;
  const { port } = server.address() as AddressInfo;
  return {
    origin: `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`,
    channel,
    async close() {
      channel.close();
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
