import type { MessagePort, Worker } from 'node:worker_threads';

export interface HttpRequest {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly milliseconds: number;
  readonly mostBytes: number;
}

export interface HttpResponse {
  readonly status: number;
  readonly statusText: string;
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body: Uint8Array;
}

export interface HttpFailure {
  readonly failure: 'size' | 'time' | 'connection';
  readonly reason?: string;
}

/** The helper thread's program. It is text, so that it is found wherever this module is bundled. */
const PROGRAM = `
const { port, signal } = require('node:worker_threads').workerData;

async function exchange({ url, headers, milliseconds, mostBytes }) {
  const response = await fetch(url, { headers, redirect: 'manual', signal: AbortSignal.timeout(milliseconds) });
  const chunks = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > mostBytes) return { failure: 'size' };
    chunks.push(chunk);
  }
  const { status, statusText } = response;
  return { status, statusText, headers: Object.fromEntries(response.headers), body: Buffer.concat(chunks) };
}

function describe(error) {
  if (error.name === 'TimeoutError') return { failure: 'time' };
  return { failure: 'connection', reason: error.cause?.code ?? error.cause?.message ?? error.message };
}

port.on('message', async (request) => {
  port.postMessage(await exchange(request).catch(describe));
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
});
`;

/** Time for the thread to start, on top of the request's own. */
const GRACE_MILLISECONDS = 10_000;

interface Connection {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly signal: Int32Array;
}

function connect(): Connection {
  const threads = process.getBuiltinModule('node:worker_threads');
  const { port1, port2 } = new threads.MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: port2, signal };
  const worker = new threads.Worker(PROGRAM, { eval: true, execArgv: [], workerData, transferList: [port2] });
  // A thread that dies shows as a request that is never answered.
  worker.on('error', () => undefined).unref();
  port1.unref();
  return { worker, port: port1, signal };
}

/** Makes single HTTP requests for a synchronous caller, which sleeps while a helper thread does the work. */
export class HttpThread {
  private connection: Connection | undefined;

  request(request: HttpRequest): HttpResponse | HttpFailure {
    const { port, signal } = (this.connection ??= connect());
    Atomics.store(signal, 0, 0);
    port.postMessage(request);
    Atomics.wait(signal, 0, 0, request.milliseconds + GRACE_MILLISECONDS);
    const reply = process.getBuiltinModule('node:worker_threads').receiveMessageOnPort(port);
    if (reply) return reply.message as HttpResponse | HttpFailure;
    this.close();
    return { failure: 'time' };
  }

  close(): void {
    void this.connection?.worker.terminate();
    this.connection = undefined;
  }
}
