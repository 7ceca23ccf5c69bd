import { didYouMean } from '../../diagnostics/suggest.js';
import { AXES, type Axis } from '../../tree/axes.js';
import { ATTRIBUTE, DOCUMENT, ELEMENT, NAMESPACE } from '../../tree/node.js';
import { ANY_NODE, type NodeTest } from '../types/sequence-type.js';
import type { ComparisonOperator } from '../values/compare.js';
import type { ArithmeticOperator, Expr, ExprOf } from './ast.js';
import { PrimaryParser, type ParseContext } from './primary-parser.js';

export type { ParseContext };

const GENERAL_COMPARISONS = new Map<string, ComparisonOperator>([
  ['=', 'eq'],
  ['!=', 'ne'],
  ['<', 'lt'],
  ['<=', 'le'],
  ['>', 'gt'],
  ['>=', 'ge'],
]);

const COMPARISON = 3;
/** XPath 1.0 binds `<` and its kin tighter than `=`, and lets both chain. */
const RELATIONAL_10 = 4;
const RANGE = 6;

const PRECEDENCE = new Map(
  [
    'or',
    'and',
    '= != < <= > >= eq ne lt le gt ge is << >>',
    '',
    '||',
    'to',
    '+ -',
    '* div idiv mod',
    '| union',
    'intersect except',
  ].flatMap((operators, index) => operators.split(' ').map((operator) => [operator, index + 1] as const)),
);

const STEP_STARTS = new Set(['*', '@', '.', '..', '$', '(', '[', '?']);

function binary(operator: string, left: Expr, right: Expr): Expr {
  const general = GENERAL_COMPARISONS.get(operator);
  if (general) return { is: 'general-comparison', operator: general, left, right };
  switch (operator) {
    case 'or':
    case 'and':
    case 'union':
    case 'intersect':
    case 'except':
      return { is: operator, left, right };
    case '|':
      return { is: 'union', left, right };
    case '||':
      return { is: 'concat', left, right };
    case 'to':
      return { is: 'range', left, right };
    case 'is':
    case '<<':
    case '>>':
      return { is: 'node-comparison', operator, left, right };
  }
  if (PRECEDENCE.get(operator) === COMPARISON) {
    return { is: 'value-comparison', operator: operator as ComparisonOperator, left, right };
  }
  return { is: 'arithmetic', operator: operator as ArithmeticOperator, left, right };
}

/** `left//`, ready for the step that follows. */
function withDescendants(left: Expr): Expr {
  return {
    is: 'path',
    left,
    right: { is: 'step', axis: 'descendant-or-self', test: ANY_NODE, predicates: [] },
  };
}

/** The grammar of XPath 3.1, appendix A. */
export class Parser extends PrimaryParser {
  parseExpr(): Expr {
    const first = this.parseExprSingle();
    if (!this.lexer.at(',')) return first;
    const items = [first];
    while (this.lexer.accept(',')) items.push(this.parseExprSingle());
    return { is: 'sequence', items };
  }

  protected parseExprSingle(): Expr {
    const { lexer } = this;
    const { text, kind } = lexer.token;
    this.descend();
    let expr: Expr;
    const binds = text === 'for' || text === 'let' || text === 'some' || text === 'every';
    if (binds && kind === 'name' && lexer.followedBy('$')) {
      lexer.next();
      expr = this.parseBindings(text);
    } else {
      expr = lexer.at('if') && lexer.followedBy('(') ? this.parseIf() : this.parseBinary(1);
    }
    this.ascend();
    return expr;
  }

  private parseBindings(is: 'for' | 'let' | 'some' | 'every'): Expr {
    const { lexer } = this;
    const variable = { name: this.parseVariableName() };
    lexer.expect(is === 'let' ? ':=' : 'in');
    const value = this.parseExprSingle();
    const body = this.withVariables([variable], () => {
      if (lexer.accept(',')) return this.parseBindings(is);
      lexer.expect(is === 'for' || is === 'let' ? 'return' : 'satisfies');
      return this.parseExprSingle();
    });
    return { is, variable, value, body };
  }

  private parseIf(): Expr {
    const { lexer } = this;
    lexer.next();
    lexer.next();
    const condition = this.closed(this.parseExpr());
    lexer.expect('then');
    const then = this.closed(this.parseExprSingle(), 'else');
    return { is: 'if', condition, then, else: this.parseExprSingle() };
  }

  private precedence(): number {
    const { kind, text } = this.lexer.token;
    if (kind !== 'symbol' && kind !== 'name') return 0;
    const level = PRECEDENCE.get(text) ?? 0;
    return level === COMPARISON && this.site.xslt10 && /^[<>]=?$/.test(text) ? RELATIONAL_10 : level;
  }

  private parseBinary(minimum: number): Expr {
    let left = this.parseTypeOperators();
    for (let level = this.precedence(); level >= minimum; level = this.precedence()) {
      const operator = this.lexer.next().text;
      left = binary(operator, left, this.parseBinary(level + 1));
      const chains = level !== RANGE && (level !== COMPARISON || this.site.xslt10);
      if (!chains && this.precedence() === level) {
        this.lexer.fail(
          'XPST0003',
          `"${this.lexer.token.text}" cannot follow "${operator}" without parentheses.`,
          undefined,
          level === COMPARISON ? 'To test two things, join two comparisons with "and".' : undefined,
        );
      }
    }
    return left;
  }

  private acceptKeywords(first: string, second: string): boolean {
    if (!this.lexer.accept(first)) return false;
    this.lexer.expect(second);
    return true;
  }

  private parseTypeOperators(): Expr {
    const { lexer } = this;
    let operand = this.parseUnary();
    while (lexer.accept('=>')) operand = this.parseArrowTarget(operand);
    if (lexer.token.kind !== 'name' || PRECEDENCE.has(lexer.token.text)) return operand;
    for (const is of ['cast', 'castable'] as const) {
      if (this.acceptKeywords(is, 'as')) {
        operand = { is, operand, type: this.parseCastTarget(), optional: lexer.accept('?') };
      }
    }
    if (this.acceptKeywords('treat', 'as')) {
      operand = { is: 'treat', operand, type: this.parseSequenceType() };
    }
    if (this.acceptKeywords('instance', 'of')) {
      operand = { is: 'instance-of', operand, type: this.parseSequenceType() };
    }
    return operand;
  }

  private parseArrowTarget(first: Expr): Expr {
    const { lexer } = this;
    if (lexer.token.kind === 'name') return this.parseFunctionCall([first]);
    if (!lexer.at('$') && !lexer.at('(')) lexer.unexpected('a function');
    return { is: 'dynamic-call', base: this.parsePrimary(), args: [first, ...this.parseArguments()] };
  }

  private parseUnary(): Expr {
    const { lexer } = this;
    if (lexer.at('-') || lexer.at('+')) {
      const operator = lexer.next().text as '+' | '-';
      this.descend();
      const operand = this.parseUnary();
      this.ascend();
      return { is: 'unary', operator, operand };
    }
    let left = this.parsePath();
    while (lexer.accept('!')) left = { is: 'simple-map', left, right: this.parsePath() };
    return left;
  }

  private parsePath(): Expr {
    const { lexer } = this;
    let left: Expr = lexer.at('/') || lexer.at('//') ? { is: 'root' } : this.parseStep();
    if (left.is === 'root' && lexer.at('/')) {
      const { kind, text } = lexer.peek();
      if (kind === 'end' || (kind === 'symbol' && !STEP_STARTS.has(text))) {
        lexer.next();
        return left;
      }
    }
    for (;;) {
      if (lexer.accept('//')) left = withDescendants(left);
      else if (!lexer.accept('/')) return left;
      left = { is: 'path', left, right: this.parseStep() };
    }
  }

  private parseStep(): Expr {
    const { lexer } = this;
    const { kind } = lexer.token;
    if (lexer.accept('..')) return this.parsePredicates('parent', ANY_NODE);
    if (lexer.accept('@')) return this.parsePredicates('attribute', this.parseNodeTest('attribute'));
    if (kind === 'name' && lexer.followedBy('::')) {
      const axis = this.parseAxis();
      return this.parsePredicates(axis, this.parseNodeTest(axis));
    }
    const isStep = kind === 'name' ? !this.atNamedPrimary() : kind === 'wildcard' || lexer.at('*');
    if (!isStep) return this.parsePostfix();
    const test = this.parseNodeTest('child');
    if (test.kind === NAMESPACE) return this.parsePredicates('namespace', test);
    const step = this.parsePredicates(test.kind === ATTRIBUTE ? 'attribute' : 'child', test);
    return test.kind === DOCUMENT ? { ...step, impliesAxis: true } : step;
  }

  private parseAxis(): Axis {
    const token = this.lexer.next();
    if (!Object.hasOwn(AXES, token.text)) {
      const remedy = didYouMean(token.text, Object.keys(AXES));
      this.lexer.fail('XPST0003', `There is no axis named "${token.text}".`, token, remedy);
    }
    this.lexer.next();
    return token.text as Axis;
  }

  private parseNodeTest(axis: Axis): NodeTest {
    if (this.atKindTest()) return this.parseKindTest();
    if (axis === 'attribute') return this.parseNameTest(ATTRIBUTE);
    return this.parseNameTest(axis === 'namespace' ? NAMESPACE : ELEMENT);
  }

  private parsePredicates(axis: Axis, test: NodeTest): ExprOf<'step'> {
    const predicates: Expr[] = [];
    while (this.lexer.accept('[')) predicates.push(this.closed(this.parseExpr(), ']'));
    return { is: 'step', axis, test, predicates };
  }
}

export function parseXPath(text: string, context: ParseContext): Expr {
  const parser = new Parser(text, 0, context);
  const expr = parser.parseExpr();
  parser.expectEnd();
  return expr;
}
