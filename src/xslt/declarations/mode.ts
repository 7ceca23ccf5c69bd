/** Modes, and the choice of a template rule: XSLT 3.0, sections 6.4 and 6.6. */
import { warning } from '../../diagnostics/diagnostic.js';
import { fail } from '../../diagnostics/error.js';
import { XdmNode } from '../../tree/node.js';
import { NO_NAME, type QName } from '../../tree/qname.js';
import { describeValue } from '../../xpath/values/describe.js';
import type { Item } from '../../xpath/values/items.js';
import { Declared, type Visibility } from '../packages/component.js';
import type { Package } from '../packages/package.js';
import type { Rule } from '../patterns/rule.js';
import type { Context } from '../runtime/context.js';
import type { Declaration } from '../syntax/modules.js';
import { readBoolean } from '../syntax/names.js';
import type { StyleElement } from '../syntax/style-element.js';
import { usedAccumulators, type Accumulator } from './accumulator.js';
import { Contest } from './declarer.js';

const PROPERTIES = [
  'streamable',
  'use-accumulators',
  'on-no-match',
  'on-multiple-match',
  'warning-on-no-match',
  'warning-on-multiple-match',
  'typed',
  'visibility',
];

/** Stands for the name code of items that are not nodes. */
const NOT_A_NODE = 0;

interface Candidates {
  readonly nameCode: number;
  /** The rules that might match, the best first. */
  readonly rules: readonly Rule[];
  /** The rule, or the lack of one, if the name code alone decides. */
  readonly certain: Rule | null | undefined;
}

const NO_CANDIDATES: Candidates = { nameCode: -1, rules: [], certain: undefined };
const RECENT_SLOTS = 128;

/** The same for the same accumulators, in whatever order. */
function describeSet(accumulators: readonly Accumulator[]): string {
  const names = accumulators.map(({ name }) => name.expanded);
  return `[${names.sort().join(' ')}]`;
}

export class Mode extends Declared {
  readonly kind = 'mode';
  onNoMatch = 'text-only-copy';
  warnsOnNoMatch = false;
  /** A mode without a declaration is private, yet can be the initial mode unless xsl:expose says this. */
  isExposedAsPrivate = false;
  /** Whether it takes only nodes that have been validated, which no node here has. */
  typed = false;
  accumulators: readonly Accumulator[] = [];
  private onTie: 'fail' | 'warn' | null = null;
  readonly rules: Rule[] = [];
  private readonly candidates = new Map<number, Candidates>();
  /** Stands before that map, which is several times slower to ask. */
  private readonly recent = new Array<Candidates>(RECENT_SLOTS).fill(NO_CANDIDATES);

  constructor(name: QName, element: StyleElement, owner: Package) {
    super(name, element, owner);
    // The element may be a template that only uses the mode.
    this.declaredVisibility = undefined;
  }

  static declared(declarations: readonly Declaration[], owner: Package): Mode {
    const describe = (property: string): string => `Two declarations of a mode disagree on ${property}.`;
    const contest = new Contest<string | boolean>(owner, { code: 'XTSE0545', describe });
    const { element: last } = declarations[declarations.length - 1];
    const mode = new Mode(last.has('name') ? last.declaredName() : NO_NAME, last, owner);
    for (const declaration of declarations) {
      const { element } = declaration;
      if (!element.has('name') && (element.token('visibility') ?? 'private') !== 'private') {
        element.fail('XTSE0020', 'The unnamed mode is always private.', 'visibility');
      }
      if (element.has('use-accumulators')) mode.accumulators = usedAccumulators(element, owner);
      for (const property of PROPERTIES.filter((name) => element.has(name))) {
        const value =
          property === 'use-accumulators' ? describeSet(mode.accumulators) : element.token(property)!;
        contest.claim(property, declaration, readBoolean(value) ?? value);
      }
    }
    const values = contest.winners();
    mode.onNoMatch = (values.get('on-no-match') as string | undefined) ?? mode.onNoMatch;
    mode.warnsOnNoMatch = values.get('warning-on-no-match') === true;
    mode.typed = [true, 'strict', 'lax'].includes(values.get('typed') ?? false);
    mode.declaredVisibility = values.get('visibility') as Visibility | undefined;
    if (values.get('warning-on-multiple-match') === true) mode.onTie = 'warn';
    if (values.get('on-multiple-match') === 'fail') mode.onTie = 'fail';
    return mode;
  }

  get description(): string {
    return this.name === NO_NAME ? 'the unnamed mode' : `the mode "${this.name.lexical}"`;
  }

  /** The best rule that matches, among those that are `eligible`. */
  findRule(context: Context, item: Item, eligible?: (rule: Rule) => boolean): Rule | null {
    const nameCode = item instanceof XdmNode ? item.nameCode : NOT_A_NODE;
    const slot = (nameCode + (nameCode >> 3)) & (RECENT_SLOTS - 1);
    let candidates = this.recent[slot];
    if (candidates.nameCode !== nameCode) {
      candidates = this.recent[slot] = this.candidates.get(nameCode) ?? this.listCandidates(item, nameCode);
    }
    if (candidates.certain !== undefined && eligible === undefined) return candidates.certain;
    return this.firstMatching(context, item, candidates.rules, eligible);
  }

  private firstMatching(
    context: Context,
    item: Item,
    rules: readonly Rule[],
    eligible?: (rule: Rule) => boolean,
  ): Rule | null {
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index];
      if ((eligible !== undefined && !eligible(rule)) || !rule.matches(context, item)) continue;
      if (this.onTie !== null) this.checkForTie(context, item, rule, rules.slice(index + 1));
      return rule;
    }
    return null;
  }

  private listCandidates(item: Item, nameCode: number): Candidates {
    if (this.typed && item instanceof XdmNode && item.name.local !== '') {
      fail(
        'XTTE3100',
        `Only validated nodes may be processed in ${this.description}, and there is no schema support.`,
      );
    }
    const rules = [...this.rules, ...this.package.universalRules]
      .filter((rule) => (nameCode === NOT_A_NODE ? rule.forItems : rule.mayMatch(nameCode)))
      .sort((a, b) => a.compareRank(b) || b.sequence - a.sequence);
    const best = rules.at(0) ?? null;
    const isCertain = best === null || (best.exact && this.onTie === null);
    const candidates = { nameCode, rules, certain: isCertain ? best : undefined };
    this.candidates.set(nameCode, candidates);
    return candidates;
  }

  private checkForTie(context: Context, item: Item, rule: Rule, others: readonly Rule[]): void {
    const rival = others.find(
      (other) =>
        other.compareRank(rule) === 0 && other.template !== rule.template && other.matches(context, item),
    );
    if (!rival) return;
    const message = `Two template rules match ${describeValue(item)} equally well.`;
    const details = {
      location: rule.template.element.location,
      notes: [{ message: 'The other one is here.', location: rival.template.element.location }],
      remedy: 'Give one of them a higher priority.',
    };
    if (this.onTie === 'fail') fail('XTDE0540', message, details);
    context.environment.report(warning('XTDE0540', message, details));
  }
}

export function requiresDeclaredModes(owner: Package): boolean {
  return owner.isExplicit && owner.principal!.boolean('declared-modes') !== false;
}

/** The mode that a template rule or `xsl:apply-templates` refers to. Using one may declare it. */
export function modeNamed(name: QName, element: StyleElement, owner: Package): Mode {
  const known = owner.find('mode', name);
  if (known && known.package !== owner && element.kind === 'template') {
    const message = `Rules for ${known.description}, which another package declares, belong in xsl:override.`;
    element.conflict('XTSE3050', message, known.element);
  }
  if (known) return known;
  const mode = new Mode(name, element, owner);
  if (requiresDeclaredModes(owner)) {
    const remedy = 'Declare it with xsl:mode, or set declared-modes="no" on the package.';
    element.fail('XTSE3085', `There is no declaration of ${mode.description}.`, 'mode', remedy);
  }
  owner.add(mode, 'private');
  return mode;
}

/** The unnamed mode, where only the running stylesheet can tell whether it is used. */
export function unnamedMode(owner: Package, element: StyleElement): Mode {
  return owner.find('mode', NO_NAME) ?? new Mode(NO_NAME, element, owner);
}
