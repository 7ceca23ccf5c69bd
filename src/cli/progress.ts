import { write } from './printer.js';

/** A build that ends sooner than one of these shows no progress. */
const TERMINAL_INTERVAL_MILLISECONDS = 250;
const LOG_INTERVAL_MILLISECONDS = 5000;

/** One line that is redrawn on a terminal, and now and then a plain line anywhere else. */
export class Progress {
  private counts = '';
  private timer: NodeJS.Timeout | undefined;
  private isShown = false;

  /** The line has a clock of its own, so that one long transform shows signs of life too. */
  update(done: number, total: number): void {
    this.counts = `${done} of ${total} (${Math.floor((100 * done) / total)}%)`;
    if (done === total) {
      clearInterval(this.timer);
      this.timer = undefined;
    } else {
      this.timer ??= this.start();
    }
  }

  /** To be called before anything else is printed. */
  clear(): void {
    if (this.isShown) write(process.stderr, '\r\x1b[K');
    this.isShown = false;
  }

  /** To be called when the build has ended, however far it got. */
  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }

  private start(): NodeJS.Timeout {
    const isTerminal = process.stderr.isTTY === true && process.env.TERM !== 'dumb';
    const show = (): void => {
      const text = `Transformed ${this.counts} in ${Math.round(process.uptime())} s`;
      write(process.stderr, isTerminal ? `\r${text}\x1b[K` : `${text}\n`);
      this.isShown = isTerminal;
    };
    return setInterval(show, isTerminal ? TERMINAL_INTERVAL_MILLISECONDS : LOG_INTERVAL_MILLISECONDS).unref();
  }
}
