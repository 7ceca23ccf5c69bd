import { diagnosticsOf } from '../diagnostics/collect.js';
import { warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { contentHash } from '../resources/reads.js';
import { describeUri, resolveReference } from '../resources/uris.js';
import type { Params } from './config/config.js';
import type { LoadedConfig } from './config/load.js';
import { locateKey } from './config/keys.js';
import type { Settings } from './config/settings.js';
import { Folder, parentOf } from './paths.js';
import { defaultOutput, globMatcher, Rule } from './rules.js';
import type { Scan } from './scanner.js';
import type { IndexedPage, SiteIndex } from './site-facts.js';
import type { CopyTask, Inspection, InspectTask, Instruction, TransformTask } from './tasks.js';

/** The files that are searched for an `xml-stylesheet` instruction. */
const MAY_BE_XML = /\.(?:xml|x?html?|xht|rss|atom|rdf|opml|tei|dbk|docbook|dita)$/i;
const NO_QUERIES: readonly never[] = [];

/** A file of the content folder, under one rule that matches it or under none. */
export interface Candidate {
  readonly source: string;
  readonly uri: string;
  readonly rule: Rule | null;
  /** What must run before it can be planned. */
  readonly inspect: InspectTask | null;
}

/** Everything that a build of the site consists of. */
export class Plan {
  /** Transforms by their stage in a pipeline. Nearly all are in the first. */
  readonly stages: TransformTask[][] = [[]];
  copies: CopyTask[] = [];
  /** Where HTML files of the content folder send browsers on to, as URIs. */
  readonly redirects = new Map<string, string>();
  readonly pages: IndexedPage[] = [];
  readonly diagnostics: Diagnostic[] = [];
}

type Page = Pick<
  TransformTask,
  'source' | 'rule' | 'output' | 'params' | 'pageParams' | 'entry' | 'forwards'
>;

/** Decides what becomes of each file. It reads nothing: what it must know comes from inspections. */
export class Planner {
  readonly rules: readonly Rule[];
  private readonly root: Folder;
  private readonly params: Params;
  private readonly isIgnored: (path: string) => boolean;
  private readonly isCopied: (path: string) => boolean;
  /** Thousands of pages share a few of each of these. */
  private readonly digests = new WeakMap<object, string>();
  private readonly references = new Map<string, string>();
  private readonly recipes = new Map<string, string>();

  constructor(
    private readonly settings: Settings,
    private readonly loaded: LoadedConfig | null,
    private readonly withDrafts: boolean,
  ) {
    const config = loaded?.config ?? {};
    this.root = new Folder(settings.root);
    this.rules = (config.pages ?? []).map((rule, index) => new Rule(rule, index, loaded!, settings.root));
    this.params = config.params ?? {};
    this.isIgnored = globMatcher(config.ignore);
    this.isCopied = loaded ? globMatcher(config.copy) : () => true;
  }

  /** Stands for all that a plan of these files depends on, other than the settings and the inspections. */
  keyOf(content: Scan, assets: Scan | null): string {
    const { loaded, withDrafts } = this;
    // The config's functions may answer differently each time, and JSON leaves them out.
    const computed = this.rules.map((rule) => rule.computedFor(content.files));
    const scans = [content, assets].map((scan) => scan && [scan.files, scan.diagnostics]);
    return contentHash(JSON.stringify([loaded?.config, loaded?.code.files, withDrafts, computed, scans]));
  }

  candidates(content: Scan): Candidate[] {
    const candidates: Candidate[] = [];
    for (const source of content.files) {
      if (this.isIgnored(source)) continue;
      const uri = content.folder.uriOf(source);
      const before = candidates.length;
      for (const rule of this.rules) {
        if (!rule.matches(source)) continue;
        const { queries } = rule;
        const id = `inspect\0${source}\0${this.digest(queries)}`;
        const inspect: InspectTask = { kind: 'inspect', id, recipe: '', uri, queries };
        candidates.push({ source, uri, rule, inspect: queries.length > 0 ? inspect : null });
      }
      if (candidates.length > before) continue;
      const inspect: InspectTask = {
        kind: 'inspect',
        id: `inspect\0${source}`,
        recipe: '',
        uri,
        queries: NO_QUERIES,
      };
      candidates.push({ source, uri, rule: null, inspect: MAY_BE_XML.test(source) ? inspect : null });
    }
    return candidates;
  }

  /** `inspectionOf` gives undefined for an inspection that failed, which is reported with it. */
  plan(
    candidates: readonly Candidate[],
    assets: Scan | null,
    inspectionOf: (task: InspectTask) => Inspection | undefined,
  ): Plan {
    const plan = new Plan();
    const ids = new Set<string>();
    const used = new Set<Rule>();
    const attempt = (work: () => void): void => {
      try {
        work();
      } catch (error) {
        plan.diagnostics.push(...diagnosticsOf(error));
      }
    };
    let bySource: Map<string, Candidate> | undefined;
    const isTaken = (path: string, feedUri: string): boolean => {
      const other = (bySource ??= new Map(candidates.map((each) => [each.source, each]))).get(path);
      const refresh = other?.inspect && inspectionOf(other.inspect)?.refresh;
      return other !== undefined && !(refresh && this.resolve(refresh, other.uri) === feedUri);
    };
    for (const candidate of candidates) {
      const { rule, inspect } = candidate;
      const inspection = inspect ? inspectionOf(inspect) : {};
      if (rule) used.add(rule);
      if (rule) attempt(() => this.applyRule(plan, ids, rule, candidate, inspection));
      else if (inspection) this.placeUnmatched(plan, ids, candidate, inspection, isTaken);
    }
    for (const rule of this.rules) {
      if (rule.written.match === undefined) attempt(() => this.applyRule(plan, ids, rule, null, {}));
      else if (!used.has(rule)) plan.diagnostics.push(this.unusedRuleWarning(rule));
    }
    this.dropRedirects(plan);
    for (const path of assets?.files ?? []) this.addCopy(plan, assets!.folder.uriOf(path), null, path);
    return plan;
  }

  indexOf({ pages, copies }: Plan): SiteIndex {
    return {
      pages,
      copies: copies.map(({ output, uri }) => [output, this.root.shorten(uri)]),
      // Without a config no page leaves its folder.
      attachments: this.loaded ? copies.flatMap(({ source }) => source ?? []) : [],
    };
  }

  private applyRule(
    plan: Plan,
    ids: Set<string>,
    rule: Rule,
    candidate: Candidate | null,
    inspection: Inspection | undefined,
  ): void {
    const { metaNames, stylesheets, params } = rule;
    const values = inspection?.values ?? [];
    if (values[metaNames.length] === 'true' && !this.withDrafts) return;
    const source = candidate?.source ?? null;
    const output = rule.outputFor(source);
    const meta = metaNames.flatMap((name, index) => [name, values[index] ?? '']);
    // A broken source stays listed, or the pages that refer to it would add errors of their own.
    if (source !== null) plan.pages.push([source, output, ...meta]);
    if (!inspection) return;
    const page = {
      source,
      rule: rule.index,
      output,
      params,
      pageParams: rule.paramsFor(source),
      entry: rule.entry,
    };
    this.addPage(plan, ids, page, candidate?.uri ?? stylesheets[0], stylesheets);
  }

  private placeUnmatched(
    plan: Plan,
    ids: Set<string>,
    candidate: Candidate,
    { instruction, refresh }: Inspection,
    isTaken: (path: string, feedUri: string) => boolean,
  ): void {
    const { source, uri } = candidate;
    if (!instruction || instruction.isDangling) {
      if (instruction) plan.diagnostics.push(this.danglingWarning(instruction, uri));
      if (refresh !== undefined) plan.redirects.set(source, this.resolve(refresh, uri));
      if (instruction?.isFeed || this.isCopied(source)) this.addCopy(plan, uri, source, source);
      return;
    }
    let output = defaultOutput(source);
    if (instruction.isFeed) {
      // The feed keeps its address and the links to it. Its twin gives way to a page of the same name.
      if (isTaken(output, uri)) output = `${source}.html`;
      this.addCopy(plan, uri, source, source);
    } else {
      plan.pages.push([source, output]);
    }
    const forwards = this.settings.forwardXml && !instruction.isFeed && output !== source;
    const page = { source, rule: null, output, params: this.params, forwards };
    this.addPage(plan, ids, page, uri, [this.resolve(instruction.href, uri)]);
  }

  /** An `index.html` that only sent browsers on to `index.xml` gives way to that source's page. */
  private dropRedirects(plan: Plan): void {
    if (plan.redirects.size === 0) return;
    const replaced = new Set<string>();
    for (const { output, uri } of plan.stages[0]) {
      if (plan.redirects.get(output)?.replace(/[?#].*/, '') === uri) replaced.add(output);
    }
    plan.copies = plan.copies.filter(({ output }) => !replaced.has(output));
  }

  private addPage(
    plan: Plan,
    ids: Set<string>,
    page: Page,
    uri: string,
    stylesheets: readonly string[],
  ): void {
    const { source, rule, output, params, pageParams, entry, forwards } = page;
    let id = `page\0${source ?? ''}\0${output}\0`;
    // Two rules may give a source the same path, when one of them writes only secondary outputs.
    while (rule !== null && ids.has(id)) id += '+';
    if (rule !== null) ids.add(id);
    const own = pageParams || entry ? contentHash(JSON.stringify([pageParams, entry])) : '';
    const digest = this.digest(params) + own;
    for (const [stage, stylesheet] of stylesheets.entries()) {
      const isLastStage = stage === stylesheets.length - 1;
      (plan.stages[stage] ??= []).push({
        kind: 'transform',
        id: stage === 0 ? id : stageId(id, stage),
        recipe: this.recipe(`${this.root.shorten(stylesheet)}\0${digest}\0${isLastStage}`),
        uri,
        source,
        stylesheet,
        rule,
        output,
        params,
        pageParams,
        entry: stage === 0 ? entry : undefined,
        forwards,
        stage,
        isLastStage,
      });
    }
  }

  private addCopy(plan: Plan, uri: string, source: string | null, output: string): void {
    const id = `copy\0${this.root.shorten(uri)}\0${output}`;
    plan.copies.push({ kind: 'copy', id, recipe: '', uri, source, output });
  }

  private resolve(href: string, uri: string): string {
    if (href.startsWith('#')) return uri + href;
    const key = `${parentOf(uri)}\0${href}`;
    let resolved = this.references.get(key);
    if (resolved === undefined) {
      resolved = resolveReference(href, uri, new Folder(this.settings.content).uri);
      this.references.set(key, resolved);
    }
    return resolved;
  }

  private digest(value: object): string {
    if (!this.digests.has(value)) this.digests.set(value, contentHash(JSON.stringify(value)));
    return this.digests.get(value)!;
  }

  private recipe(text: string): string {
    if (!this.recipes.has(text)) this.recipes.set(text, text);
    return this.recipes.get(text)!;
  }

  /** Old sites have many of these, and the rest of such a site should still build. */
  private danglingWarning(instruction: Instruction, uri: string): Diagnostic {
    const { href, line, column } = instruction;
    return warning('missing-stylesheet', `There is no stylesheet "${href}", so this file gives no page.`, {
      location: { uri, line, column },
      remedy: `Correct the href, which leads to "${describeUri(this.resolve(href, uri))}".`,
    });
  }

  private unusedRuleWarning({ index, written }: Rule): Diagnostic {
    return warning('unused-rule', `No file matches ${JSON.stringify(written.match)}.`, {
      location: locateKey(this.loaded!.uri, ['pages', index, 'match']),
      remedy: `"match" is relative to the content folder, "${this.settings.content}".`,
    });
  }
}

/** The id of another stage of the same page. */
export function stageId(id: string, stage: number): string {
  return id.replace(/\0>\d+$/, '') + (stage === 0 ? '' : `\0>${stage}`);
}
