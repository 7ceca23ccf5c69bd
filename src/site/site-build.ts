import { existsSync } from 'node:fs';
import { fileLineReader } from '../diagnostics/code-frame.js';
import { diagnosticsOf, isError } from '../diagnostics/collect.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { pathOfUri } from '../diagnostics/location.js';
import type { Resources } from '../resources/resources.js';
import type { BuilderOptions } from './builder-options.js';
import type { ChangedPaths } from './changes.js';
import type { LoadedConfig } from './config/load.js';
import { fingerprintOf, type Settings } from './config/settings.js';
import { Executor } from './executor.js';
import { LinkChecker } from './links/checker.js';
import { brokenLinkWarning } from './links/report.js';
import { noPages } from './no-pages.js';
import type { BuildResult } from './options.js';
import { OutputTable } from './output-table.js';
import { Folder } from './paths.js';
import { Planner, type Candidate, type Plan } from './plan.js';
import { Pool } from './run/pool.js';
import { scanProject, type Scans } from './scanner.js';
import { SEARCH, updateSearch } from './search/record.js';
import { isFact, SiteFacts } from './site-facts.js';
import { hasFailed } from './state/graph.js';
import { SiteState, stateFile } from './state/state.js';
import { DamagedStore } from './state/store.js';
import { saveSummary, standingVerdict } from './state/summary.js';
import type { InspectTask, Output } from './tasks.js';
import { Writer } from './write/writer.js';

/** The output folder is not watched, and looking at all of a large one would hold up every edit. */
const OUTPUTS_VERIFIED_AFTER_AN_EDIT = 200;

/** With what must be learnt of them. */
interface Survey extends Scans {
  readonly candidates: readonly Candidate[];
  readonly inspections: readonly InspectTask[];
}

/** What a build leaves for the next one in this process. Each part is made again only when its inputs change. */
interface Memory {
  readonly state: SiteState;
  survey?: Survey;
  plan?: Plan;
  table?: OutputTable;
}

/** The builds of a site under one config: scan, inspect, plan, transform, place, check, write. */
export class SiteBuild {
  /** As the last good build left them. */
  published: ReadonlyMap<string, Output> = new Map();
  private readonly planner: Planner;
  private readonly root: Folder;
  private readonly facts: SiteFacts;
  private readonly resources: Resources;
  private readonly pool: Pool;
  private readonly linkChecker = new LinkChecker();
  private memory: Memory | null = null;
  /** The last build did not get to its end, so nothing about the files is certain. */
  private isUncertain = true;
  private useCache: boolean;

  constructor(
    readonly settings: Settings,
    private readonly loaded: LoadedConfig | null,
    private readonly options: BuilderOptions,
    clock: number,
  ) {
    this.root = new Folder(settings.root);
    this.planner = new Planner(settings, loaded, options.drafts ?? false);
    this.facts = new SiteFacts(settings, clock);
    this.resources = this.facts.createResources();
    this.pool = new Pool(settings, clock, this.resources.policy!, options.jobs);
    this.useCache = options.cache ?? true;
  }

  get state(): SiteState | undefined {
    return this.memory?.state;
  }

  /** The files that rules name, which no record holds if their transforms never returned. */
  get stylesheetPaths(): string[] {
    return this.planner.rules
      .flatMap((rule) => rule.stylesheets.map(pathOfUri))
      .filter((path) => path !== null);
  }

  /** Builds and saves, when no other build is to follow in this process. The caller holds the lock. */
  async buildOnce(): Promise<Omit<BuildResult, 'ok'>> {
    const { settings, options } = this;
    if (!this.useCache || !existsSync(stateFile(settings, 'graph'))) this.pool.warmUp();
    const scans = scanProject(settings, this.resources.policy!);
    const planKey = this.planner.keyOf(scans.content, scans.assets);
    const key = [settings.root, fingerprintOf(settings), options.strict, planKey].join();
    const verdict = this.useCache && standingVerdict(settings, key, this.resources);
    if (verdict) {
      return { ran: 0, reused: verdict.reused, written: [], removed: [], diagnostics: verdict.diagnostics };
    }

    const result = await this.build(null, scans);
    const { ran, reused, diagnostics } = result;
    // The threads can wind up while the state is written.
    void this.pool.stop();
    this.save(({ graph }) => {
      if (!diagnostics.some(isError)) {
        saveSummary(settings, key, graph, { reused: ran + reused, diagnostics });
      }
    });
    return result;
  }

  /** The caller holds the lock. With `changed`, only those paths are looked at. */
  async build(changed: ChangedPaths | null, scans?: Scans): Promise<Omit<BuildResult, 'ok'>> {
    try {
      return await this.attempt(changed, scans);
    } catch (error) {
      if (!(error instanceof DamagedStore)) throw error;
      this.memory = null;
      this.useCache = false;
      return this.attempt(null, scans);
    }
  }

  /** The caller holds the lock. */
  save(andThen?: (state: SiteState) => void): void {
    const { state } = this;
    if (!state || state.isOutdated) return;
    try {
      state.save();
      andThen?.(state);
    } catch (error) {
      // The site itself is right, and the next build only has more to do.
      this.options.onMessage?.(`The build state could not be saved. ${diagnosticsOf(error)[0].message}`);
    } finally {
      state.release();
    }
  }

  async stop(): Promise<void> {
    this.resources.close();
    await this.pool.stop();
  }

  private async attempt(given: ChangedPaths | null, scans?: Scans): Promise<Omit<BuildResult, 'ok'>> {
    if (this.memory?.state.isOutdated) this.memory = null;
    const isPartial = this.memory && !this.isUncertain && !given?.isTooMany && this.hasOutput();
    const changed = isPartial ? given : null;
    const memory = (this.memory ??= { state: new SiteState(this.settings, this.useCache) });
    const { state } = memory;
    this.useCache = this.isUncertain = true;
    if (state.graph.records.size === 0) this.pool.warmUp();
    const writer = new Writer(this.settings, state.manifest);
    try {
      const executor = new Executor(state, this.pool, writer, this.settings.out, this.options);
      const diagnostics = await this.update(memory, executor, changed, scans);
      const { ran, reused } = executor;
      const hasErrors = diagnostics.some(isError);
      const changes = hasErrors ? { written: [], removed: [] } : this.publish(memory.table!, writer);
      this.isUncertain = false;
      return { ran, reused, ...changes, diagnostics };
    } finally {
      writer.close();
      state.release();
    }
  }

  /** The output folder is not watched, but it is cheap to notice that all of it is gone. */
  private hasOutput(): boolean {
    return this.state!.manifest.files.size === 0 || existsSync(this.settings.out);
  }

  /** Runs what must run, and leaves the site's outputs in `memory.table` unless there are errors. */
  private async update(
    memory: Memory,
    executor: Executor,
    changed: ChangedPaths | null,
    scans?: Scans,
  ): Promise<Diagnostic[]> {
    const { graph, manifest } = memory.state;
    // Scans that come from the caller were made in this very build, like all that it has looked at.
    if (!scans) this.resources.revalidate();
    this.pool.generation++;
    graph.check(this.resources, (dependency) => changed?.affects(dependency) ?? !isFact(dependency.read.uri));
    if (changed) manifest.verifySome(OUTPUTS_VERIFIED_AFTER_AN_EDIT);
    else manifest.verify();

    const survey = this.survey(memory, changed, scans);
    await executor.update(survey.inspections);
    const plan = this.plan(memory, survey, executor);
    await executor.updatePlan(plan);

    const diagnostics = [
      ...survey.content.diagnostics,
      ...(survey.assets?.diagnostics ?? []),
      ...plan.diagnostics,
    ];
    for (const record of graph.records.values()) {
      if (record.diagnostics) for (const diagnostic of record.diagnostics) diagnostics.push(diagnostic);
    }
    if (plan.stages[0].length === 0 && !diagnostics.some(isError)) {
      diagnostics.push(noPages(this.settings, plan, manifest.exists));
    }
    const table = await this.place(memory, plan, executor, !diagnostics.some(isError));
    for (const diagnostic of table.diagnostics) diagnostics.push(diagnostic);
    // Links to pages that failed would only repeat their errors.
    if (!diagnostics.some(isError) && this.loaded?.config.checkLinks !== false) {
      this.checkLinks(table, diagnostics);
    }
    return this.options.strict ? diagnostics.map((found) => ({ ...found, severity: 'error' })) : diagnostics;
  }

  private survey(memory: Memory, changed: ChangedPaths | null, scans?: Scans): Survey {
    const known = memory.survey;
    if (
      known &&
      changed &&
      !changed.alters(known.content) &&
      !(known.assets && changed.alters(known.assets))
    ) {
      return known;
    }
    const { content, assets } = scans ?? scanProject(this.settings, this.resources.policy!);
    const candidates = this.planner.candidates(content);
    const inspections = new Map<string, InspectTask>();
    for (const { inspect } of candidates) if (inspect) inspections.set(inspect.id, inspect);
    memory.plan = undefined;
    return (memory.survey = { content, assets, candidates, inspections: [...inspections.values()] });
  }

  private plan(memory: Memory, survey: Survey, executor: Executor): Plan {
    const { graph } = memory.state;
    const isSame = executor.replaced.every(
      ({ before, record }) => JSON.stringify(before?.inspection) === JSON.stringify(record.inspection),
    );
    if (memory.plan && isSame) return memory.plan;
    const plan = this.planner.plan(survey.candidates, survey.assets, ({ id }) => {
      const record = graph.records.get(id)!;
      return hasFailed(record) ? undefined : record.inspection;
    });
    const index = this.planner.indexOf(plan);
    this.facts.setIndex(index);
    this.pool.setIndex(index);
    graph.check(this.resources, ({ read }) => isFact(read.uri));
    graph.keepOnly([
      survey.inspections,
      ...plan.stages,
      plan.copies,
      this.loaded?.config.search ? [SEARCH] : [],
    ]);
    memory.table = undefined;
    return (memory.plan = plan);
  }

  private async place(
    memory: Memory,
    plan: Plan,
    executor: Executor,
    isSound: boolean,
  ): Promise<OutputTable> {
    const { state } = memory;
    const isPatched = executor.replaced.every(({ before, record }) => memory.table?.replace(before, record));
    if (!isPatched || executor.hasForgotten) memory.table = undefined;
    const hasSearch = isSound && this.loaded?.config.search;
    if (memory.table && !hasSearch) return memory.table;
    const records = [...plan.stages.flat(), ...plan.copies]
      .map(({ id }) => state.graph.records.get(id))
      .filter((record) => record !== undefined);
    if (hasSearch) {
      records.push(
        await updateSearch(state, records, this.loaded!.uri, (output, uri) => this.bytesOf(output, uri)),
      );
    }
    return (memory.table = new OutputTable(this.root, records));
  }

  private checkLinks(table: OutputTable, diagnostics: Diagnostic[]): void {
    const readLines = fileLineReader();
    for (const [page, targets] of this.linkChecker.check(table.outputs)) {
      const sourceUri = table.ownerOf(page).uri;
      for (const target of targets) {
        diagnostics.push(brokenLinkWarning({ page, sourceUri, target }, table.outputs, readLines));
      }
    }
  }

  private bytesOf(output: Output, uri: string): Uint8Array {
    return output.isCopy ? (this.resources.read(uri).content as Uint8Array) : this.state!.store.read(output);
  }

  private publish(table: OutputTable, writer: Writer): Pick<BuildResult, 'written' | 'removed'> {
    const changes = writer.publish(table.outputs, (output) =>
      this.bytesOf(output, table.ownerOf(output.path).uri),
    );
    this.published = table.outputs;
    return changes;
  }
}
