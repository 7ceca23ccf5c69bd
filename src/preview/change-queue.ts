/** Long enough for the steps of one save to arrive together, and too short to be felt. */
const QUIET_MILLISECONDS = 8;

/** A longer burst, such as a branch switch, is worth waiting out, but not for ever. */
const BURST_SIZE = 8;
const BURST_QUIET_MILLISECONDS = 80;
const LONGEST_WAIT_MILLISECONDS = 1000;

/** Gathers changed paths into batches, and hands them over one at a time. */
export class ChangeQueue {
  private paths = new Set<string>();
  private firstAt: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | null = null;
  private closed = false;

  /** `handle` must not reject. */
  constructor(private readonly handle: (paths: string[]) => Promise<void>) {}

  add(path: string): void {
    this.paths.add(path);
    this.firstAt ??= performance.now();
    this.schedule();
  }

  /** Waits for the batch that is being handled, and drops the rest. */
  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.running;
  }

  private schedule(): void {
    if (this.firstAt === undefined || this.running || this.closed) return;
    const quiet = this.paths.size < BURST_SIZE ? QUIET_MILLISECONDS : BURST_QUIET_MILLISECONDS;
    const left = Math.max(0, this.firstAt + LONGEST_WAIT_MILLISECONDS - performance.now());
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), Math.min(quiet, left));
  }

  private flush(): void {
    const batch = [...this.paths];
    this.paths = new Set();
    this.firstAt = undefined;
    this.running = this.handle(batch).finally(() => {
      this.running = null;
      this.schedule();
    });
  }
}
