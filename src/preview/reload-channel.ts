import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { hasAllowedHost, hasAllowedOrigin } from './middlewares/guards.js';

const CHANNEL_PATH = '/__treepress/reload';

/** All that a browser learns of an error. It shows both as text. */
export interface OverlayEntry {
  readonly heading: string;
  readonly detail: string;
}

/**
 * Tells browsers which outputs changed; each page decides whether it shows one of them. It is a WebSocket
 * because browsers allow a host only six event streams, which a few tabs of frames would use up.
 */
export class ReloadChannel {
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: 1024 });
  /** Changes when no page that is already open can be trusted. */
  private epoch = randomUUID();
  private builds = 0;
  /** The last build that changed each output, for pages that connect after a build has ended. */
  private readonly changedIn = new Map<string, number>();
  private errors: readonly OverlayEntry[] = [];

  constructor(private readonly allowedHosts: readonly string[]) {}

  /** Names the current state of the site. */
  get build(): string {
    return `${this.epoch}.${this.builds}`;
  }

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const [pathname, since = ''] = request.url!.split('?since=');
    const allowed =
      hasAllowedHost(request, this.allowedHosts) && hasAllowedOrigin(request, this.allowedHosts);
    if (pathname !== CHANNEL_PATH || !allowed) {
      socket
        .on('error', () => {})
        .end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
      return;
    }
    this.sockets.handleUpgrade(request, socket, head, (client) => {
      client.on('error', () => client.terminate());
      const [epoch, build] = since.split('.');
      const missed = [...this.changedIn].filter(([, last]) => last > Number(build)).map(([output]) => output);
      this.send([client], epoch === this.epoch ? missed : null);
    });
  }

  /** `changed` is null if every page must reload. */
  announce(changed: readonly string[] | null, errors: readonly OverlayEntry[]): void {
    this.builds++;
    this.errors = errors;
    if (changed === null) this.epoch = randomUUID();
    for (const output of changed ?? []) this.changedIn.set(output, this.builds);
    this.send(this.sockets.clients, changed);
  }

  close(): void {
    for (const client of this.sockets.clients) client.terminate();
    this.sockets.close();
  }

  private send(clients: Iterable<WebSocket>, changed: readonly string[] | null): void {
    const message = JSON.stringify({ build: this.build, changed, errors: this.errors });
    for (const client of clients) client.send(message);
  }
}
