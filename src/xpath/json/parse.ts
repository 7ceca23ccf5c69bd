/** The grammar of RFC 7159. Unlike `JSON.parse`, this keeps duplicate keys and the spelling of numbers. */
import { fail } from '../../diagnostics/error.js';
import { isSpaceCode } from '../../tree/characters.js';
import { unescapeJson } from './strings.js';

export type JsonValue =
  | { readonly type: 'null' | 'boolean' | 'number' | 'string'; readonly text: string }
  | { readonly type: 'array'; readonly members: readonly JsonValue[] }
  | { readonly type: 'map'; readonly entries: readonly (readonly [key: string, value: JsonValue])[] };

export const DEEPEST_JSON = 2000;

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const NUMBER = /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9A-Fa-f]{4})/y;
const KEYWORD = /true|false|null/y;

class JsonParser {
  private position: number;

  constructor(
    private readonly text: string,
    private readonly liberal: boolean,
    private readonly uri: string | undefined,
  ) {
    this.position = text.startsWith('\uFEFF') ? 1 : 0;
  }

  document(): JsonValue {
    const value = this.value(0);
    if (this.peek() !== '') this.expected('the end of the text');
    return value;
  }

  private fail(problem: string): never {
    const lines = this.text.slice(0, this.position).split('\n');
    const [line, column] = [lines.length, lines[lines.length - 1].length + 1];
    if (this.uri) {
      fail('FOJS0001', `Invalid JSON: ${problem}.`, { location: { uri: this.uri, line, column } });
    }
    return fail('FOJS0001', `Invalid JSON at line ${line}, column ${column}: ${problem}.`);
  }

  private expected(what: string): never {
    const found = /^(?:\w{1,20}|[^])/u.exec(this.text.slice(this.position, this.position + 20));
    return this.fail(
      `expected ${what}, but ${found ? `found ${JSON.stringify(found[0])}` : 'the text ends'}`,
    );
  }

  /** The next character that is not a space, or the empty string at the end. */
  private peek(): string {
    while (isSpaceCode(this.text.charCodeAt(this.position))) this.position++;
    return this.text.charAt(this.position);
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private token(pattern: RegExp): string | undefined {
    const start = this.position;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  private value(depth: number): JsonValue {
    if (depth > DEEPEST_JSON) this.fail(`it nests more than ${DEEPEST_JSON} levels deep`);
    if (this.take('"')) return { type: 'string', text: this.string() };
    if (this.take('[')) return this.array(depth + 1);
    if (this.take('{')) return this.object(depth + 1);
    const number = this.token(NUMBER);
    if (number !== undefined) return { type: 'number', text: number };
    const keyword = this.token(KEYWORD) ?? this.expected('a value');
    return { type: keyword === 'null' ? 'null' : 'boolean', text: keyword };
  }

  /** Reads what follows an item of a list, and says whether another one comes. */
  private continues(closer: string): boolean {
    if (this.take(',')) return !(this.liberal && this.take(closer));
    return this.take(closer) ? false : this.expected(`"," or "${closer}"`);
  }

  private array(depth: number): JsonValue {
    const members: JsonValue[] = [];
    for (let more = !this.take(']'); more; more = this.continues(']')) members.push(this.value(depth));
    return { type: 'array', members };
  }

  private object(depth: number): JsonValue {
    const entries: [string, JsonValue][] = [];
    for (let more = !this.take('}'); more; more = this.continues('}')) {
      const key = this.take('"') ? this.string() : this.expected('a key in double quotes');
      if (!this.take(':')) this.expected('":"');
      entries.push([key, this.value(depth)]);
    }
    return { type: 'map', entries };
  }

  /** Reads from after the opening quote to after the closing one. */
  private string(): string {
    const { text, position: start } = this;
    let hasEscapes = false;
    for (let code = text.charCodeAt(start); code !== QUOTE; code = text.charCodeAt(this.position)) {
      if (this.position >= text.length) this.expected('a closing quote');
      if (code < 0x20 && !this.liberal) {
        this.fail('a line break or control character in a string must be escaped');
      }
      if (code !== BACKSLASH) this.position++;
      else if (this.token(ESCAPE)) hasEscapes = true;
      else this.fail('a backslash must start one of \\" \\\\ \\/ \\b \\f \\n \\r \\t \\uXXXX');
    }
    const content = text.slice(start, this.position++);
    return hasEscapes ? unescapeJson(content) : content;
  }
}

/**
 * `liberal` allows a comma at the end of a list and control characters in strings. `uri` is where the
 * text came from. Strings come back unescaped, so they may hold characters that XML does not allow.
 */
export function parseJson(text: string, liberal: boolean, uri?: string): JsonValue {
  return new JsonParser(text, liberal, uri).document();
}
