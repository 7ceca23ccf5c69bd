import { DiagnosticError } from '../../diagnostics/error.js';
import { describeCharacter } from '../../serialize/expansion.js';
import { NCNAME_PATTERN, isSpaceCode, isWhitespace, normalizeSpace } from '../../tree/characters.js';
import { XMLNS_NS } from '../../tree/namespace-uris.js';
import { syntaxRemedy } from './remedies.js';

/** A static error, with its place in the expression so that the host can point into its own file. */
export class ExpressionError extends DiagnosticError {
  constructor(
    code: string,
    message: string,
    readonly start: number,
    readonly end: number,
    remedy?: string,
  ) {
    super(code, message, remedy ? { remedy } : undefined);
  }
}

export type TokenKind = 'name' | 'wildcard' | 'string' | 'integer' | 'decimal' | 'double' | 'symbol' | 'end';

export class Token {
  /** For names and wildcards. `uri` is set by `Q{…}`; a wildcard has `*` as its prefix or local part. */
  prefix = '';
  local = '';
  uri: string | null = null;

  constructor(
    readonly kind: TokenKind,
    /** A string literal's value; otherwise the token as written. */
    readonly text: string,
    readonly start: number,
    readonly end: number,
  ) {}
}

const NCNAME = new RegExp(NCNAME_PATTERN, 'uy');
const NUMBER = /(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?/y;
const PAIRS = new Set(['//', '::', ':=', '..', '!=', '<=', '>=', '<<', '>>', '||', '=>']);
const SINGLES = '()[]{}/@$,|=<>+-*?!#:.';

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Reads tokens on demand, so that an expression in a value template can end before the text does. */
export class Lexer {
  token: Token;
  private upcoming: Token | null = null;

  constructor(
    readonly text: string,
    start: number,
    /** XPath 1.0 lets a name follow a number directly, as in `1div 2`. */
    private readonly lenient = false,
  ) {
    this.token = this.read(start);
  }

  peek(): Token {
    return (this.upcoming ??= this.read(this.token.end));
  }

  /** Moves on, and returns the token that was current. */
  next(): Token {
    const { token } = this;
    this.token = this.peek();
    this.upcoming = null;
    return token;
  }

  /** Goes on from another place, for the few tokens whose extent depends on the grammar. */
  restartAt(position: number): void {
    this.upcoming = null;
    this.token = this.read(position);
  }

  /** Whether the current token is this symbol or keyword. */
  at(text: string): boolean {
    return this.token.text === text && this.token.kind !== 'string';
  }

  followedBy(text: string): boolean {
    const token = this.peek();
    return token.text === text && token.kind !== 'string';
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`, text);
  }

  /** `symbol` is the one symbol or keyword that would most likely mend it. */
  unexpected(expected: string, symbol?: string): never {
    const { kind, start, end } = this.token;
    if (kind === 'end' && isWhitespace(this.text)) this.fail('XPST0003', 'The expression is empty.');
    const found = kind === 'end' ? 'the expression ended' : `found "${this.text.slice(start, end)}"`;
    const remedy = syntaxRemedy(this.text, start, symbol);
    throw new ExpressionError('XPST0003', `Expected ${expected}, but ${found}.`, start, end, remedy);
  }

  fail(code: string, message: string, token = this.token, remedy?: string): never {
    throw new ExpressionError(code, message, token.start, token.end, remedy);
  }

  private skipBlanks(from: number): number {
    const { text } = this;
    let position = from;
    for (;;) {
      while (position < text.length && isSpaceCode(text.charCodeAt(position))) position++;
      if (text[position] !== '(' || text[position + 1] !== ':') return position;
      position = this.skipComment(position);
    }
  }

  private skipComment(start: number): number {
    let depth = 0;
    for (let position = start; position < this.text.length; position++) {
      const pair = this.text.slice(position, position + 2);
      if (pair !== '(:' && pair !== ':)') continue;
      depth += pair === '(:' ? 1 : -1;
      position++;
      if (depth === 0) return position + 1;
    }
    throw new ExpressionError('XPST0003', 'This comment is never closed with ":)".', start, start + 2);
  }

  private nameEnd(start: number): number {
    NCNAME.lastIndex = start;
    return NCNAME.test(this.text) ? NCNAME.lastIndex : start;
  }

  private read(from: number): Token {
    const { text } = this;
    const start = this.skipBlanks(from);
    if (start >= text.length) return new Token('end', '', start, start);
    const char = text[start];
    if (char === '"' || char === "'") return this.readString(start, char);
    if (isDigit(text.charCodeAt(start)) || (char === '.' && isDigit(text.charCodeAt(start + 1)))) {
      return this.readNumber(start);
    }
    if (char === '*' && text[start + 1] === ':' && this.nameEnd(start + 2) > start + 2) {
      return this.finishName(start, start + 2, '*', null);
    }
    if (SINGLES.includes(char)) {
      const pair = text.slice(start, start + 2);
      const symbol = PAIRS.has(pair) ? pair : char;
      return new Token('symbol', symbol, start, start + symbol.length);
    }
    return char === 'Q' && text[start + 1] === '{' ? this.readBracedName(start) : this.readName(start);
  }

  private readString(start: number, quote: string): Token {
    let close = this.text.indexOf(quote, start + 1);
    while (close >= 0 && this.text[close + 1] === quote) close = this.text.indexOf(quote, close + 2);
    if (close < 0) {
      const remedy = 'Close it. To put a quotation mark inside a string, use the other kind around it.';
      throw new ExpressionError(
        'XPST0003',
        `This string is never closed with ${quote}.`,
        start,
        start + 1,
        remedy,
      );
    }
    const value = this.text.slice(start + 1, close);
    return new Token(
      'string',
      value.includes(quote) ? value.replaceAll(quote + quote, quote) : value,
      start,
      close + 1,
    );
  }

  private readNumber(start: number): Token {
    NUMBER.lastIndex = start;
    const [text, fraction, bareFraction, exponent] = NUMBER.exec(this.text)!;
    const end = start + text.length;
    if (!this.lenient && (this.nameEnd(end) > end || this.text[end] === '.')) {
      throw new ExpressionError('XPST0003', `The number ${text} needs a space after it.`, start, end + 1);
    }
    if (exponent) return new Token('double', text, start, end);
    return new Token(fraction || bareFraction ? 'decimal' : 'integer', text, start, end);
  }

  private readBracedName(start: number): Token {
    const close = this.text.indexOf('}', start);
    const uri = this.text.slice(start + 2, close);
    if (close < 0 || uri.includes('{') || !this.startsLocalPart(close + 1)) {
      throw new ExpressionError('XPST0003', 'Expected a name of the form Q{uri}local.', start, start + 2);
    }
    if (normalizeSpace(uri) === XMLNS_NS) {
      throw new ExpressionError('XQST0070', `No name can be in the namespace ${XMLNS_NS}.`, start, close + 1);
    }
    return this.finishName(start, close + 1, '', normalizeSpace(uri));
  }

  private readName(start: number): Token {
    const end = this.nameEnd(start);
    if (end === start) {
      const char = String.fromCodePoint(this.text.codePointAt(start)!);
      const shown = /[\p{C}\p{Z}]/u.test(char) ? describeCharacter(char) : `"${char}"`;
      const message = `The character ${shown} is not allowed here.`;
      throw new ExpressionError(
        'XPST0003',
        message,
        start,
        start + char.length,
        syntaxRemedy(this.text, start),
      );
    }
    const text = this.text.slice(start, end);
    if (this.text[end] === ':' && this.startsLocalPart(end + 1)) {
      return this.finishName(start, end + 1, text, null);
    }
    const token = new Token('name', text, start, end);
    token.local = text;
    return token;
  }

  private startsLocalPart(position: number): boolean {
    return this.text[position] === '*' || this.nameEnd(position) > position;
  }

  private finishName(start: number, localStart: number, prefix: string, uri: string | null): Token {
    const end = this.text[localStart] === '*' ? localStart + 1 : this.nameEnd(localStart);
    const local = this.text.slice(localStart, end);
    const kind = prefix === '*' || local === '*' ? 'wildcard' : 'name';
    const token = new Token(kind, this.text.slice(start, end), start, end);
    token.prefix = prefix;
    token.local = local;
    token.uri = uri;
    return token;
  }
}
