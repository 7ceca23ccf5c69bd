import { counted } from '../../diagnostics/plural.js';
import { FN_NS } from '../../tree/namespace-uris.js';
import type { QName } from '../../tree/qname.js';
import type { StaticContext } from '../context.js';
import { XS } from '../types/atomic-types.js';
import { showSequenceType } from '../types/display.js';
import { ANY_SEQUENCE, type SequenceType } from '../types/sequence-type.js';
import { cast } from '../values/cast.js';
import { integer } from '../values/items.js';
import type { Callee, Expr, Variable } from './ast.js';
import { ExpressionError, type Token } from './lexer.js';
import { functionRemedy, variableRemedy } from './remedies.js';
import { TypeParser } from './type-parser.js';

/** The names that an expression may use. */
export interface ParseContext {
  readonly site: StaticContext;
  readonly nestingLimit?: number;
  findVariable(name: QName): Variable | undefined;
  findFunction(name: QName, arity: number): Callee | undefined;
  /** Gives a stand-in for a variable that was not found, in place of the error. */
  undeclaredVariable?(name: QName, error: ExpressionError): Variable;
  /** Gives a stand-in, where a call of an unknown function is an error only if it is reached. */
  unknownFunction?(arity: number, error: ExpressionError): Callee;
  /** For suggestions in error messages. */
  variableNames(): Iterable<string>;
  functionNames(uri: string): Iterable<string>;
}

const RESERVED_FUNCTION_NAMES = new Set(
  (
    'array attribute comment document-node element empty-sequence function if item map namespace-node node ' +
    'processing-instruction schema-attribute schema-element switch text typeswitch'
  ).split(' '),
);

/** Bounds the search for the arities that a function has. One that has the last takes any number. */
const USUAL_ARITIES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

function describeArities(arities: readonly number[]): string {
  const last = arities[arities.length - 1];
  if (arities.length === 1) return counted(last, 'argument');
  if (last === USUAL_ARITIES.at(-1)) return `${arities[0]} or more arguments`;
  return `${arities.slice(0, -1).join(', ')} or ${last} arguments`;
}

/** Primary and postfix expressions, and the variables in scope. */
export abstract class PrimaryParser extends TypeParser {
  private readonly rangeVariables: Variable[] = [];

  constructor(
    text: string,
    start: number,
    private readonly context: ParseContext,
  ) {
    super(text, start, context.site, context.nestingLimit);
  }

  abstract parseExpr(): Expr;
  protected abstract parseExprSingle(): Expr;

  protected parseVariableName(): QName {
    this.lexer.expect('$');
    return this.parseName('');
  }

  protected withVariables<T>(variables: readonly Variable[], parse: () => T): T {
    this.rangeVariables.push(...variables);
    const result = parse();
    this.rangeVariables.length -= variables.length;
    return result;
  }

  /** Whether a name starts a primary expression, rather than a step. */
  protected atNamedPrimary(): boolean {
    const { lexer } = this;
    if (lexer.followedBy('(')) return !this.atKindTest();
    return lexer.followedBy('#') || ((lexer.at('map') || lexer.at('array')) && lexer.followedBy('{'));
  }

  protected parsePostfix(): Expr {
    const { lexer } = this;
    let base = this.parsePrimary();
    for (;;) {
      if (lexer.accept('[')) base = { is: 'filter', base, predicate: this.closed(this.parseExpr(), ']') };
      else if (lexer.at('(')) base = { is: 'dynamic-call', base, args: this.parseArguments() };
      else if (lexer.accept('?')) base = { is: 'lookup', base, key: this.parseKeySpecifier() };
      else return base;
    }
  }

  protected parsePrimary(): Expr {
    const { lexer } = this;
    const { kind, text } = lexer.token;
    if (kind === 'name') return this.parseNamedPrimary();
    if (lexer.at('$')) return this.parseVariableReference();
    if (lexer.accept('.')) return { is: 'context' };
    if (lexer.accept('?')) return { is: 'lookup', base: { is: 'context' }, key: this.parseKeySpecifier() };
    if (lexer.accept('[')) {
      return { is: 'square-array', members: this.parseList(']', () => this.parseExprSingle()) };
    }
    if (lexer.accept('(')) {
      const inner = this.parseEnclosed(')');
      inner.parenthesized = true;
      return inner;
    }
    if (kind === 'symbol' || kind === 'end' || kind === 'wildcard') return lexer.unexpected('an expression');
    lexer.next();
    if (kind === 'string') return { is: 'literal', value: text };
    if (kind === 'integer') {
      return { is: 'literal', value: integer(text.length < 16 ? Number(text) : BigInt(text)) };
    }
    return { is: 'literal', value: cast(text, XS[kind]) };
  }

  /** An optional expression and its closing symbol. */
  private parseEnclosed(close: string): Expr {
    return this.closed(this.lexer.at(close) ? { is: 'sequence', items: [] } : this.parseExpr(), close);
  }

  private parseVariableReference(): Expr {
    const token = this.lexer.peek();
    const name = this.parseVariableName();
    const variable =
      this.rangeVariables.findLast((bound) => bound.name.fingerprint === name.fingerprint) ??
      this.context.findVariable(name);
    if (variable) return { is: 'variable', variable };
    const known = [
      ...this.rangeVariables.map((bound) => bound.name.lexical),
      ...this.context.variableNames(),
    ];
    const message = `The variable $${name.lexical} is not declared, or not in scope here.`;
    const remedy = variableRemedy(name.lexical, known);
    const error = new ExpressionError('XPST0008', message, token.start, token.end, remedy);
    if (!this.context.undeclaredVariable) throw error;
    return { is: 'variable', variable: this.context.undeclaredVariable(name, error) };
  }

  private parseKeySpecifier(): Expr | null {
    const { lexer } = this;
    const { token } = lexer;
    if (lexer.accept('*')) return null;
    if (token.kind === 'integer' || lexer.at('(')) return this.parsePrimary();
    if (token.kind !== 'name' || token.uri !== null) lexer.unexpected('a key');
    // In `map{$m?a:b}` the colon ends the key.
    const key = token.prefix || token.local;
    lexer.restartAt(token.start + key.length);
    return { is: 'literal', value: key };
  }

  private parseNamedPrimary(): Expr {
    const { lexer } = this;
    if (lexer.at('function') && lexer.followedBy('(')) return this.parseInlineFunction();
    if ((lexer.at('map') || lexer.at('array')) && lexer.followedBy('{')) {
      const isMap = lexer.next().text === 'map';
      lexer.next();
      if (!isMap) return { is: 'curly-array', content: this.parseEnclosed('}') };
      return { is: 'map', entries: this.parseList('}', () => this.parseMapEntry()) };
    }
    if (RESERVED_FUNCTION_NAMES.has(lexer.token.text)) {
      lexer.fail('XPST0003', `"${lexer.token.text}" is a reserved word, and cannot name a function here.`);
    }
    if (!lexer.followedBy('#')) return this.parseFunctionCall([]);
    const { token } = lexer;
    const name = this.parseName(FN_NS);
    lexer.next();
    if (lexer.token.kind !== 'integer') lexer.unexpected('an arity');
    const arity = Number(lexer.token.text);
    if (!Number.isSafeInteger(arity)) lexer.fail('FOAR0002', 'This number is too large for an arity.');
    lexer.next();
    return { is: 'function-ref', name, callee: this.resolveFunction(name, arity, token) };
  }

  private parseMapEntry(): [Expr, Expr] {
    const key = this.closed(this.parseExprSingle(), ':');
    return [key, this.parseExprSingle()];
  }

  protected parseFunctionCall(leading: readonly Expr[]): Expr {
    const { token } = this.lexer;
    const name = this.parseName(FN_NS);
    const args = [...leading, ...this.parseArguments()];
    const callee = this.resolveFunction(name, args.length, token);
    if (args.every((arg) => arg !== null)) return { is: 'call', name, callee, args };
    return { is: 'dynamic-call', base: { is: 'function-ref', name, callee }, args };
  }

  protected parseArguments(): (Expr | null)[] {
    const { lexer } = this;
    lexer.expect('(');
    return this.parseList(')', () => {
      const placeholder = lexer.at('?') && (lexer.followedBy(',') || lexer.followedBy(')'));
      if (!placeholder) return this.parseExprSingle();
      lexer.next();
      return null;
    });
  }

  private resolveFunction(name: QName, arity: number, token: Token): Callee {
    const { context, lexer } = this;
    const callee = context.findFunction(name, arity);
    if (callee) return callee;
    const arities = USUAL_ARITIES.filter((count) => context.findFunction(name, count));
    if (arities.length > 0) {
      const nearest = arities.find((count) => count > arity) ?? arities[arities.length - 1];
      const types = context.findFunction(name, nearest)!.signature.parameters.map(showSequenceType);
      const message = `${name.lexical}() takes ${describeArities(arities)}, not ${arity}.`;
      lexer.fail('XPST0017', message, token, `Call it as ${name.lexical}(${types.join(', ')}).`);
    }
    const namespace = name.uri === FN_NS ? '' : ` in the namespace "${name.uri}"`;
    const remedy = functionRemedy(name, this.site.namespaces, (uri) => context.functionNames(uri));
    const message = `There is no function named ${name.local}()${namespace}.`;
    const error = new ExpressionError('XPST0017', message, token.start, token.end, remedy);
    if (!context.unknownFunction) throw error;
    return context.unknownFunction(arity, error);
  }

  private parseTypeDeclaration(): SequenceType {
    return this.lexer.accept('as') ? this.parseSequenceType() : ANY_SEQUENCE;
  }

  private parseInlineFunction(): Expr {
    const { lexer } = this;
    lexer.next();
    lexer.next();
    const parameters: Variable[] = [];
    const types = this.parseList(')', () => {
      const token = lexer.peek();
      const name = this.parseVariableName();
      if (parameters.some((other) => other.name.fingerprint === name.fingerprint)) {
        lexer.fail('XQST0039', `The function has two parameters named $${name.lexical}.`, token);
      }
      parameters.push({ name });
      return this.parseTypeDeclaration();
    });
    const signature = { parameters: types, result: this.parseTypeDeclaration() };
    lexer.expect('{');
    const body = this.withVariables(parameters, () => this.parseEnclosed('}'));
    return { is: 'inline-function', parameters, signature, body };
  }
}
