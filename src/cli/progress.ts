/** A build that ends sooner than this shows no progress. */
const TERMINAL_DELAY_MILLISECONDS = 500;
const TERMINAL_INTERVAL_MILLISECONDS = 100;
const LOG_INTERVAL_MILLISECONDS = 5000;

/** One line that is redrawn on a terminal, and now and then a plain line anywhere else. */
export class Progress {
  private readonly isTerminal = process.stderr.isTTY === true && process.env.TERM !== 'dumb';
  private dueAt =
    performance.now() + (this.isTerminal ? TERMINAL_DELAY_MILLISECONDS : LOG_INTERVAL_MILLISECONDS);
  private isShown = false;

  update(done: number, total: number): void {
    const now = performance.now();
    if (now < this.dueAt) return;
    this.dueAt = now + (this.isTerminal ? TERMINAL_INTERVAL_MILLISECONDS : LOG_INTERVAL_MILLISECONDS);
    const text = `Transformed ${done} of ${total} (${Math.floor((100 * done) / total)}%)`;
    process.stderr.write(this.isTerminal ? `\r${text}\x1b[K` : `${text}\n`);
    this.isShown = this.isTerminal;
  }

  /** To be called before anything else is printed. */
  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
