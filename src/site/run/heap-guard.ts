import type { Session } from 'node:inspector';

interface DebuggerEvent {
  readonly method?: string;
  readonly params?: { readonly reason?: string };
}

/**
 * Keeps a thread that exhausts its heap from ending the process. Node stops such a thread only if it is within
 * 16 MB of its limit, and aborts when one large string or array overshoots by more. For a debugger, V8 instead
 * lifts the limit and pauses the thread. So this attaches one to the worker whose name is given.
 */
export class HeapGuard {
  private readonly session: Session | undefined;
  private sessionId = '';
  private isExhausted = false;

  constructor(
    name: string,
    private readonly onExhausted: () => void,
  ) {
    if (!process.features.inspector) return;
    const session = (this.session = new (process.getBuiltinModule('node:inspector').Session)());
    session.connect();
    session.on('NodeWorker.attachedToWorker', ({ params }) => {
      if (!params.workerInfo.title.includes(name)) return;
      this.sessionId = params.sessionId;
      this.send('Debugger.enable', { maxScriptsCacheSize: 0 });
    });
    session.on('NodeWorker.receivedMessageFromWorker', ({ params }) =>
      this.receive(JSON.parse(params.message)),
    );
    session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  }

  close(): void {
    this.session?.disconnect();
  }

  /** A thread cannot be ended while it is paused. */
  private receive({ method, params }: DebuggerEvent): void {
    if (method === 'Debugger.paused') {
      this.isExhausted ||= params?.reason === 'OOM';
      this.send('Debugger.resume');
    } else if (method === 'Debugger.resumed' && this.isExhausted) {
      setImmediate(this.onExhausted);
    }
  }

  private send(method: string, params?: object): void {
    const message = JSON.stringify({ id: 1, method, params });
    this.session?.post('NodeWorker.sendMessageToWorker', { sessionId: this.sessionId, message });
  }
}
