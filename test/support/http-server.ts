import { once } from 'node:events';
import type { IncomingHttpHeaders } from 'node:http';
import { Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';

export interface Route {
  status?: number;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** Send the body and never end the response. */
  stalls?: boolean;
}

const PROGRAM = `
const { parentPort } = require('node:worker_threads');
let routes = {};
let requests = [];
const server = require('node:http').createServer((request, response) => {
  const { status = 200, headers = {}, body = '', stalls } = routes[request.url] ?? { status: 404 };
  const { 'if-none-match': etag, 'if-modified-since': date } = request.headers;
  const unchanged = etag ? etag === headers.etag : date && date === headers['last-modified'];
  requests.push({ url: request.url, headers: request.headers, status: unchanged ? 304 : status });
  response.writeHead(unchanged ? 304 : status, headers);
  if (stalls) response.write(body);
  else response.end(unchanged ? undefined : body);
});
server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
parentPort.on('message', (changes) => {
  Object.assign(routes, changes);
  parentPort.postMessage(requests.splice(0));
});
`;

/** A loopback server on a thread of its own, so that it answers while the test's thread waits for a read. */
export async function startServer(routes: Record<string, Route>) {
  const worker = new Worker(PROGRAM, { eval: true });
  onTestFinished(async () => void (await worker.terminate()));
  const [port] = await once(worker, 'message');
  const host = `127.0.0.1:${port}`;

  /** Changes routes, and gives the requests since the last call. */
  async function exchange(changes: Record<string, Route> = {}) {
    worker.postMessage(changes);
    const [requests] = await once(worker, 'message');
    return requests as { url: string; status: number; headers: IncomingHttpHeaders }[];
  }

  await exchange(routes);
  return { host, origin: `http://${host}`, update: exchange, takeRequests: () => exchange() };
}
