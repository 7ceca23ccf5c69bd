import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { createServer, type AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from './tools.js';

const HOST = '127.0.0.1';
const POLL_MILLISECONDS = 2;
const PATIENCE_MILLISECONDS = 180_000;

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, HOST);
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}

/** A preview server in a process of its own. */
export class Server {
  private readonly agent = new Agent({ keepAlive: true });
  private readonly ended: Promise<unknown>;
  private readonly kill = (): boolean => this.child.kill();
  private errors = '';

  private constructor(
    private readonly child: ChildProcess,
    private readonly port: number,
  ) {
    child.stderr!.on('data', (data: Buffer) => (this.errors = (this.errors + data).slice(-2000)));
    this.ended = once(child, 'close');
    process.on('exit', this.kill);
  }

  static async start(command: (port: number) => Command, cwd: string): Promise<Server> {
    const port = await freePort();
    const [program, ...args] = command(port);
    const child = spawn(program, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
    await once(child, 'spawn');
    return new Server(child, port);
  }

  /** Resolves once the page holds the text. */
  async serves(path: string, expected: string): Promise<void> {
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    while (!(await this.page(path)).includes(expected)) {
      if (this.child.exitCode !== null || this.child.signalCode !== null || performance.now() > deadline) {
        throw new Error(`${this.child.spawnargs.join(' ')} never served "${expected}". ${this.errors}`);
      }
      await sleep(POLL_MILLISECONDS);
    }
  }

  /** Resolves once the process has used next to no CPU time for half a second. */
  async idle(): Promise<void> {
    for (let before = -Infinity; this.ticks() > before + 2; await sleep(500)) before = this.ticks();
  }

  megabytes(field: 'VmRSS' | 'VmHWM'): number {
    const status = readFileSync(`/proc/${this.child.pid}/status`, 'utf8');
    return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)![1]) / 1024;
  }

  async stop(): Promise<void> {
    this.agent.destroy();
    process.off('exit', this.kill);
    this.kill();
    await this.ended;
  }

  private ticks(): number {
    const [user, system] = readFileSync(`/proc/${this.child.pid}/stat`, 'utf8').split(' ').slice(13);
    return Number(user) + Number(system);
  }

  /** Empty while the server does not listen. */
  private page(path: string): Promise<string> {
    return new Promise<string>((resolve, reject) => {
      const request = get({ host: HOST, port: this.port, path, agent: this.agent });
      request.on('response', (response) => resolve(text(response))).on('error', reject);
    }).catch(() => '');
  }
}
