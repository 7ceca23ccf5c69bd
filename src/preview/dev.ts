import { fileLineReader } from '../diagnostics/code-frame.js';
import { isError, messageOf } from '../diagnostics/collect.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { renderDiagnostic } from '../diagnostics/terminal.js';
import { Builder, projectFolder } from '../site/builder.js';
import { ChangeQueue } from './change-queue.js';
import type { ServedSite } from './exchange.js';
import type { DevOptions, DevServer } from './options.js';
import type { OverlayEntry } from './reload-channel.js';
import { startServer, type PreviewServer } from './server.js';
import { Watcher } from './watcher.js';

/** The terminal has the rest. */
const MOST_ERRORS_SHOWN = 20;

/** Until a config has loaded there is only the page that says so. */
const NO_SITE: ServedSite = { folder: null, basePath: '/', describe: () => undefined };

function overlayEntries(diagnostics: readonly Diagnostic[], folder: string): OverlayEntry[] {
  const readLines = fileLineReader();
  const errors = diagnostics.filter(isError).slice(0, MOST_ERRORS_SHOWN);
  return errors.map((error) => {
    const [heading, ...rest] = renderDiagnostic(error, { folder, readLines }).split('\n');
    return { heading, detail: rest.join('\n') };
  });
}

/** The loop from changes to builds, and from builds to browsers and to what is watched. */
class Session {
  private readonly queue = new ChangeQueue((paths) => this.rebuild(paths));
  private readonly watcher = new Watcher({
    changed: (path) => this.queue.add(path),
    failed: (error) => this.reportWatchFailure(error),
  });
  private hasWatchFailure = false;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly builder: Builder,
    private readonly server: PreviewServer,
    private readonly options: DevOptions,
    private readonly root: string,
  ) {}

  async rebuild(paths: readonly string[] | null): Promise<void> {
    const { builder } = this;
    const before = builder.site;
    const start = performance.now();
    const result = await builder.build(paths);
    if (this.closing) return;
    const hasMoved = builder.site?.folder !== before?.folder || builder.site?.basePath !== before?.basePath;
    const changed = hasMoved ? null : [...result.written, ...result.removed];
    this.server.channel.announce(changed, overlayEntries(result.diagnostics, this.root));
    this.options.onBuild?.(result, performance.now() - start);
    // Browsers are asking for the new page, and the list takes time in proportion to the site.
    await new Promise(setImmediate);
    for (const path of await this.watcher.watch(builder.watched())) this.queue.add(path);
  }

  close(): Promise<void> {
    return (this.closing ??= this.stop());
  }

  private async stop(): Promise<void> {
    await Promise.all([this.queue.close(), this.builder.close(), this.server.close()]);
    await this.watcher.close();
  }

  /** When a system runs out of watches, every further folder fails in the same way. */
  private reportWatchFailure(error: unknown): void {
    if (this.hasWatchFailure) return;
    this.hasWatchFailure = true;
    const remedy = "Raise the system's limit on watched files, or set CHOKIDAR_USEPOLLING=1.";
    this.options.onMessage?.(`Some changes will be missed: ${messageOf(error)}. ${remedy}`);
  }
}

/**
 * Builds a site, serves it, and builds it again on every change. It resolves after the first build, whether
 * or not that succeeded, and rejects only if the options are wrong or the server cannot listen.
 */
export async function dev(options: DevOptions = {}): Promise<DevServer> {
  const builder = new Builder(options);
  const currentSite = (): ServedSite => builder.site ?? NO_SITE;
  let markBuilt!: () => void;
  const built = new Promise<void>((resolve) => (markBuilt = resolve));
  const server = await startServer(() => built.then(currentSite), options);
  const session = new Session(builder, server, options, projectFolder(options.dir));
  await session.rebuild(null);
  markBuilt();
  return {
    get url() {
      return server.origin + currentSite().basePath;
    },
    close: () => session.close(),
  };
}
