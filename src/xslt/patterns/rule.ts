import type { XdmNode } from '../../tree/node.js';
import { Identifier, js, link } from '../../xpath/compiler/code.js';
import { Focus } from '../../xpath/compiler/scope.js';
import type { Item } from '../../xpath/values/items.js';
import type { Compilation } from '../compiler/compilation.js';
import type { Template } from '../declarations/template.js';
import type { Context } from '../runtime/context.js';
import { codeTestOfPattern, emitMatchTest } from './emit.js';
import { isPredicatePattern, type Pattern } from './pattern.js';

type Test = (context: Context, item: Item) => boolean;

/** A pattern that stands in a declaration, and so sees no local variables. */
export class Matcher {
  readonly mask: number;
  readonly code: number;
  /** The name code alone decides. */
  readonly exact: boolean;
  /** Whether it can match items other than nodes. */
  readonly forItems: boolean;
  private test: Test | null = null;

  constructor(
    private readonly pattern: Pattern,
    private readonly compilation: Compilation,
  ) {
    const { mask, code, exact } = codeTestOfPattern(pattern.expr);
    this.mask = mask;
    this.code = code;
    this.exact = exact && compilation.optimize;
    this.forItems = isPredicatePattern(pattern.expr);
  }

  mayMatch(nameCode: number): boolean {
    return (nameCode & this.mask) === this.code;
  }

  /** The item must be one that `mayMatch` or `forItems` allows. */
  matches(context: Context, item: Item): boolean {
    return this.exact || (this.test ?? this.link())(context, item);
  }

  matchesNode(context: Context, node: XdmNode): boolean {
    return this.mayMatch(node.nameCode) && this.matches(context, node);
  }

  private link(): Test {
    const { pattern, compilation } = this;
    const [context, item] = [new Identifier(), new Identifier()];
    const focus = Focus.ABSENT;
    const { optimize } = compilation;
    const scope = { site: pattern.site, context, focus, outerFocus: focus, variables: new Map(), optimize };
    const body = emitMatchTest(pattern, item, scope, !this.forItems);
    return (this.test = link<Test>(js`function (${context}, ${item}) { ${body} }`));
  }
}

/** A template rule, for one alternative of its pattern. */
export class Rule extends Matcher {
  constructor(
    pattern: Pattern,
    readonly template: Template,
    readonly priority: number,
    /** Its place among all rules, in declaration order. */
    readonly sequence: number,
  ) {
    super(pattern, template.package.compilation);
  }

  /** Negative if this rule is preferred by its package, import precedence or priority. */
  compareRank({ template, priority }: Rule): number {
    return (
      this.template.package.depth - template.package.depth ||
      template.level.precedence - this.template.level.precedence ||
      priority - this.priority
    );
  }

  /** Whether `xsl:next-match` may go from this rule to another. */
  precedes(other: Rule): boolean {
    return (this.compareRank(other) || other.sequence - this.sequence) < 0;
  }

  /** Whether `xsl:apply-imports` may. */
  imports({ template }: Rule): boolean {
    const { lowest, precedence } = this.template.level;
    return template.level.precedence >= lowest && template.level.precedence < precedence;
  }
}
