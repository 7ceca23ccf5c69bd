/** Reads the expressions, value templates and types that stand in a stylesheet's attributes and text. */
import { isNCName } from '../../tree/characters.js';
import type { Namespaces } from '../../tree/namespaces.js';
import { ELEMENT, type XdmNode } from '../../tree/node.js';
import { qname, type QName } from '../../tree/qname.js';
import type { StaticContext } from '../../xpath/context.js';
import type { Callee, Expr, Variable } from '../../xpath/parser/ast.js';
import { ExpressionError } from '../../xpath/parser/lexer.js';
import { Parser, parseXPath, type ParseContext } from '../../xpath/parser/parser.js';
import { TypeParser, parseSequenceType } from '../../xpath/parser/type-parser.js';
import type { NodeTest, SequenceType } from '../../xpath/types/sequence-type.js';
import type { Package } from '../packages/package.js';
import type { StyleElement } from '../syntax/style-element.js';
import { locateInExpression } from './expression-errors.js';

export interface Expression {
  readonly expr: Expr;
  readonly site: StaticContext;
  /** The attribute, or failing that the element, where it is written. */
  readonly place: XdmNode;
}

/** Fixed text and expressions. Fixed parts are never empty and never adjacent. */
export type ValueTemplate = readonly (string | Expression)[];

/** The value of a template that has no expressions. */
export function fixedValue(template: ValueTemplate | null): string | null {
  if (template === null || template.length > 1) return null;
  const [part = ''] = template;
  return typeof part === 'string' ? part : null;
}

function parseValueTemplate(
  text: string,
  parseAt: (start: number) => [Expression | null, number],
): ValueTemplate {
  const parts: (string | Expression)[] = [];
  let fixed = '';
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character !== '{' && character !== '}') {
      fixed += character;
    } else if (text[index + 1] === character) {
      fixed += text[index++];
    } else if (character === '}') {
      throw new ExpressionError(
        'XTSE0370',
        'This "}" closes nothing.',
        index,
        index + 1,
        'Write }} for a brace.',
      );
    } else {
      const [expression, close] = parseAt(index + 1);
      index = close;
      if (!expression) continue;
      if (fixed) parts.push(fixed);
      parts.push(expression);
      fixed = '';
    }
  }
  return fixed ? [...parts, fixed] : parts;
}

export abstract class ExpressionReader {
  readonly package: Package;

  constructor(owner: Package) {
    this.package = owner;
  }

  protected abstract findVariable(name: QName): Variable | undefined;
  protected abstract variableNames(): string[];
  protected abstract findFunction(name: QName, arity: number, element: StyleElement): Callee | undefined;

  /** Is told of each expression once it is parsed. */
  protected parsed(expression: Expression): Expression {
    return expression;
  }

  protected parseContext(element: StyleElement, _place: XdmNode): ParseContext {
    return {
      site: this.package.siteOf(element),
      nestingLimit: this.package.compilation.options.expressionDepth,
      findVariable: (name) => this.findVariable(name),
      findFunction: (name, arity) => this.findFunction(name, arity, element),
      variableNames: () => this.variableNames(),
      functionNames: (uri) => this.package.library.localNames(uri),
    };
  }

  protected located<T>(place: XdmNode, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw locateInExpression(error, place, this.package.compilation.options.loader);
    }
  }

  parse(element: StyleElement, place: XdmNode, text: string): Expression {
    const context = this.parseContext(element, place);
    return this.parsed({
      expr: this.located(place, () => parseXPath(text, context)),
      site: context.site,
      place,
    });
  }

  /** The expression in an attribute, or `fallback` if there is none. */
  expression(element: StyleElement, attribute: string, fallback = ''): Expression {
    const text = element.attribute(attribute) ?? fallback;
    const place = element.placeOf(attribute);
    const site = this.package.siteOf(element);
    const expr = this.loneVariable(text) ?? this.parseOnce(element, place, text);
    return this.parsed({ expr, site, place });
  }

  /** A quarter of the expressions in a typical stylesheet are no more than this. */
  private loneVariable(text: string): Expr | undefined {
    const local = text[0] === '$' ? text.slice(1) : '';
    const variable = local !== '' && isNCName(local) ? this.findVariable(qname(local)) : undefined;
    return variable && { is: 'variable', variable };
  }

  private parseOnce(element: StyleElement, place: XdmNode, text: string): Expr {
    const context = this.parseContext(element, place);
    try {
      return this.package.expressions.parse(text, context);
    } catch (error) {
      throw locateInExpression(error, place, this.package.compilation.options.loader);
    }
  }

  optionalExpression(element: StyleElement, attribute: string): Expression | null {
    return element.has(attribute) ? this.expression(element, attribute) : null;
  }

  parseTemplate(element: StyleElement, place: XdmNode, text: string): ValueTemplate {
    if (!text.includes('{') && !text.includes('}')) return text ? [text] : [];
    const context = this.parseContext(element, place);
    const parseAt = (start: number): [Expression | null, number] => {
      const unclosed = (): ExpressionError =>
        new ExpressionError(
          'XTSE0350',
          'This "{" is never closed.',
          start - 1,
          start,
          'Write {{ for a brace.',
        );
      if (!text.includes('}', start)) throw unclosed();
      const parser = new Parser(text, start, context);
      const { lexer } = parser;
      const expr = lexer.at('}') ? null : parser.parseExpr();
      if (lexer.token.kind === 'end') throw unclosed();
      if (!lexer.at('}')) lexer.unexpected('an operator or "}"');
      return [expr && this.parsed({ expr, site: context.site, place }), lexer.token.start];
    };
    return this.located(place, () => parseValueTemplate(text, parseAt));
  }

  valueTemplate(element: StyleElement, attribute: string): ValueTemplate | null {
    const text = element.attribute(attribute);
    return text === undefined ? null : this.parseTemplate(element, element.placeOf(attribute), text);
  }

  /** The type in an `as` attribute. */
  sequenceType(element: StyleElement): SequenceType | null {
    const text = element.attribute('as');
    if (text === undefined) return null;
    return this.located(element.placeOf('as'), () => parseSequenceType(text, this.package.siteOf(element)));
  }

  /** A list of name tests. Unprefixed names are in no namespace, unless they name elements. */
  nameTests(element: StyleElement, attribute: string, ofElements: boolean): NodeTest[] {
    return element.tokens(attribute).map((token) => this.nameTest(element, attribute, token, ofElements));
  }

  nameTest(element: StyleElement, attribute: string, token: string, ofElements: boolean): NodeTest {
    const own = this.package.siteOf(element);
    const site = ofElements ? own : { ...own, defaultElementNamespace: '' };
    requireDeclaredPrefix(element, attribute, token, site.namespaces);
    try {
      const parser = new TypeParser(token, 0, site);
      const test = parser.parseNameTest(ELEMENT);
      parser.expectEnd();
      return test;
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return element.fail('XTSE0020', `"${token}" is neither a name nor a wildcard.`, attribute);
    }
  }
}

function requireDeclaredPrefix(
  element: StyleElement,
  attribute: string,
  token: string,
  namespaces: Namespaces,
): void {
  const prefix = /^([^*{:]+):/.exec(token)?.[1];
  if (prefix !== undefined && namespaces.uriFor(prefix) === undefined) {
    element.fail('XTSE0280', `The prefix "${prefix}" is not declared.`, attribute);
  }
}
