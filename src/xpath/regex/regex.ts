import { fail } from '../../diagnostics/error.js';
import { translateRegex } from './translate.js';

/** A stretch of the input: a match, or the text between matches. */
export interface Segment {
  readonly text: string;
  /** Null between matches. Group 0 is the whole match; a group that took no part is undefined. */
  readonly groups: readonly (string | undefined)[] | null;
}

/** Text to copy, or the number of a group. */
type ReplacementPart = string | number;

/** A compiled XPath regular expression. It keeps no state between calls. */
export class XPathRegex {
  /** For each capturing group, the group that holds it. Group 0 is the whole expression. */
  readonly groupParents: readonly number[];
  readonly matchesEmpty: boolean;
  private readonly native: RegExp;
  private indexed: RegExp | undefined;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
  ) {
    const unknown = /[^smixq]/u.exec(flags);
    if (unknown) {
      fail('FORX0001', `"${unknown[0]}" is not a regular expression flag.`, {
        remedy: 'The flags are s, m, i, x and q. Replacing and splitting always find every match.',
      });
    }
    const { source, ignoreCase, groupParents } = translateRegex(pattern, flags);
    this.groupParents = groupParents;
    try {
      this.native = new RegExp(source, ignoreCase ? 'giu' : 'gu');
    } catch (error) {
      this.tooComplex(error);
    }
    this.matchesEmpty = this.test('');
  }

  test(input: string): boolean {
    return this.find(this.native, input, 0) !== null;
  }

  /** Every match from left to right. With `indices`, each tells where its groups are. */
  matches(input: string, indices = false): RegExpExecArray[] {
    const native = indices
      ? (this.indexed ??= new RegExp(this.native, `d${this.native.flags}`))
      : this.native;
    const found: RegExpExecArray[] = [];
    let match = this.find(native, input, 0);
    while (match !== null) {
      found.push(match);
      let from = match.index + match[0].length;
      // After an empty match the search moves on by one character, or it would find the same again.
      if (match[0] === '') from += (input.codePointAt(from) ?? 0) > 0xffff ? 2 : 1;
      match = this.find(native, input, from);
    }
    return found;
  }

  /** The input cut into matches and the non-empty stretches between them, as `xsl:analyze-string` needs. */
  segments(input: string): Segment[] {
    const segments: Segment[] = [];
    let end = 0;
    for (const match of this.matches(input)) {
      if (match.index > end) segments.push({ text: input.slice(end, match.index), groups: null });
      segments.push({ text: match[0], groups: match });
      end = match.index + match[0].length;
    }
    if (end < input.length) segments.push({ text: input.slice(end), groups: null });
    return segments;
  }

  /** The stretches before, between and after the matches. */
  split(input: string): string[] {
    const tokens: string[] = [];
    let end = 0;
    for (const match of this.matches(input)) {
      tokens.push(input.slice(end, match.index));
      end = match.index + match[0].length;
    }
    tokens.push(input.slice(end));
    return tokens;
  }

  /** `replacement` is as for `fn:replace`. */
  replace(input: string, replacement: string): string {
    const parts = this.parseReplacement(replacement);
    let result = '';
    let end = 0;
    for (const match of this.matches(input)) {
      result += input.slice(end, match.index);
      for (const part of parts) result += typeof part === 'string' ? part : (match[part] ?? '');
      end = match.index + match[0].length;
    }
    return result + input.slice(end);
  }

  private parseReplacement(replacement: string): ReplacementPart[] {
    if (this.flags.includes('q') || !/[\\$]/.test(replacement)) return [replacement];
    const parts: ReplacementPart[] = [];
    for (const [token] of replacement.matchAll(/\\[\\$]?|\$[0-9]*|[^\\$]+/g)) {
      if (token === '\\' || token === '$') {
        fail('FORX0004', `The replacement "${replacement}" has a stray ${token}.`, {
          remedy: `Write \\${token} for the character itself, and $1 for what the first group matched.`,
        });
      }
      if (token[0] !== '$') {
        parts.push(token[0] === '\\' ? token[1] : token);
        continue;
      }
      // Digits that would name a group beyond the last, and beyond 9, are ordinary text.
      let end = token.length;
      while (Number(token.slice(1, end)) > Math.max(9, this.groupParents.length - 1)) end--;
      parts.push(Number(token.slice(1, end)), token.slice(end));
    }
    return parts;
  }

  private find(native: RegExp, input: string, from: number): RegExpExecArray | null {
    native.lastIndex = from;
    try {
      return native.exec(input);
    } catch (error) {
      return this.tooComplex(error);
    }
  }

  /** The JavaScript engine has limits of its own, and compiles lazily, so any use may meet them. */
  private tooComplex(error: unknown): never {
    if (!(error instanceof SyntaxError)) throw error;
    return fail('XPDY0130', `A regular expression of ${this.pattern.length} characters is too large to run.`);
  }
}

const MOST_CACHED = 2000;
/** By flags and then by pattern, which saves building a key on each call. */
const cache = new Map<string, Map<string, XPathRegex>>();

/** Throws FORX0001 for bad flags and FORX0002 for a bad pattern. */
export function compileRegex(pattern: string, flags: string): XPathRegex {
  const known = cache.get(flags);
  let regex = known?.get(pattern);
  if (regex === undefined) {
    regex = new XPathRegex(pattern, flags);
    if (known && known.size < MOST_CACHED) known.set(pattern, regex);
    else cache.set(flags, new Map([[pattern, regex]]));
  }
  return regex;
}
