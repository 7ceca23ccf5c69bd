/** Turns an XPath regular expression (F&O 3.1, section 5.6.1) into JavaScript's syntax for the `u` flag. */
import { fail } from '../../diagnostics/error.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { blockNames, blockRanges } from './blocks.js';
import {
  caseVariants,
  isCategory,
  literalSource,
  multiCharacterEscape,
  rangesSource,
  type CodeRange,
  type EscapedSet,
} from './character-set.js';

export interface Translation {
  readonly source: string;
  /** Whether JavaScript's `i` flag is to be set. */
  readonly ignoreCase: boolean;
  /** For each capturing group, the group that holds it. Group 0 is the whole expression. */
  readonly groupParents: readonly number[];
}

const DEEPEST_NESTING = 500;
/** Each stands for hundreds of ranges, which take the JavaScript engine up to a millisecond to compile. */
const MOST_CLASS_ESCAPES = 1000;
const SELF_ESCAPES = '\\|.-^?*+{}()[]$';
const CONTROL_ESCAPES = new Map([
  ['n', 0x0a],
  ['r', 0x0d],
  ['t', 0x09],
]);

class Translator {
  private readonly characters: string[];
  private position = 0;
  private depth = 0;
  private classEscapes = 0;
  private inClass = false;
  private readonly groupParents = [0];
  private readonly closedGroups = new Set<number>();
  /**
   * JavaScript's `i` flag would let `\p{Lu}` match lower case, which XPath's does not. So an expression
   * with such escapes does without the flag, and lists the case variants of its characters.
   */
  private readonly listsVariants: boolean;
  private readonly withVariants = new Map<string, string>();

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
  ) {
    this.characters = [...pattern];
    this.listsVariants = flags.includes('i') && !flags.includes('q') && /\\\s*[pP]/.test(pattern);
  }

  translate(): Translation {
    const source = this.flags.includes('q') ? this.plainText() : this.expression();
    const ignoreCase = this.flags.includes('i') && !this.listsVariants;
    return { source, ignoreCase, groupParents: this.groupParents };
  }

  private plainText(): string {
    return this.characters.map((character) => literalSource(character.codePointAt(0)!)).join('');
  }

  private expression(): string {
    const source = this.branches(0);
    if (this.take(')')) this.fail('")" closes no group', 'Write \\) to match a parenthesis.');
    return source;
  }

  private fail(problem: string, remedy?: string): never {
    const place = `at character ${Math.min(this.position, this.characters.length)}`;
    const message = `The regular expression "${this.pattern}" is invalid ${place}: ${problem}.`;
    return fail('FORX0002', message, remedy ? { remedy } : undefined);
  }

  /** The next character, or the empty string at the end. The `x` flag drops spaces outside classes. */
  private peek(): string {
    if (!this.inClass && this.flags.includes('x')) {
      while (/[ \t\n\r]/.test(this.characters[this.position] ?? '')) this.position++;
    }
    return this.characters[this.position] ?? '';
  }

  private next(): string {
    const character = this.peek();
    this.position++;
    return character;
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private nested(parse: () => string): string {
    if (++this.depth > DEEPEST_NESTING) this.fail(`it nests more than ${DEEPEST_NESTING} levels deep`);
    const source = parse();
    this.depth--;
    return source;
  }

  private branches(group: number): string {
    let source = '';
    while (this.peek() !== '' && this.peek() !== ')') {
      source += this.take('|') ? '|' : this.piece(group);
    }
    return source;
  }

  /**
   * To V8, an escape such as `\w` is a choice among many surrogate pairs. As it compiles, it explores every
   * combination of those in a row, which takes seconds for eight. An empty lookahead ends the row. The
   * first escape goes without, so that V8 can still skip quickly to where a match may start.
   */
  private piece(group: number): string {
    const escapesBefore = this.classEscapes;
    const piece = this.atom(group) + this.quantifier();
    const continuesRow = escapesBefore > 0 && this.classEscapes > escapesBefore;
    return continuesRow ? `(?=)${piece}` : piece;
  }

  private atom(group: number): string {
    const character = this.next();
    switch (character) {
      case '(':
        return this.nested(() => this.group(group));
      case '[': {
        this.inClass = true;
        const source = this.characterClass();
        this.inClass = false;
        return source;
      }
      case '\\':
        return this.escapedAtom();
      case '.':
        return this.flags.includes('s') ? '[^]' : '[^\\n\\r]';
      // The groups let anchors take quantifiers. A final newline does not start another line.
      case '^':
        return this.flags.includes('m') ? '(?:^|(?<=\\n)(?!$))' : '(?:^)';
      case '$':
        return this.flags.includes('m') ? '(?:(?=\\n)|$(?<!\\n))' : '(?:$)';
    }
    const remedy = `Write \\${character} to match the character itself.`;
    if ('?*+{'.includes(character)) this.fail(`"${character}" has nothing to repeat`, remedy);
    if (']}'.includes(character)) this.fail(`"${character}" closes nothing`, remedy);
    return this.literal(character.codePointAt(0)!);
  }

  private literal(code: number): string {
    return this.listsVariants ? `[${this.range([code, code])}]` : literalSource(code);
  }

  private range(range: CodeRange): string {
    if (!this.listsVariants) return rangesSource([range]);
    const key = range.join();
    if (!this.withVariants.has(key)) {
      this.withVariants.set(key, rangesSource([range, ...caseVariants(range)]));
    }
    return this.withVariants.get(key)!;
  }

  private group(parent: number): string {
    const capturing = !this.take('?');
    if (!capturing && !this.take(':')) {
      this.fail(
        '"(?" can only start a non-capturing group, "(?:…)"',
        'XPath has no lookaround or inline flags.',
      );
    }
    const group = capturing ? this.groupParents.push(parent) - 1 : parent;
    const inside = this.branches(group);
    if (!this.take(')')) this.fail('a "(" is not closed', 'Add ")", or write \\( to match a parenthesis.');
    if (capturing) this.closedGroups.add(group);
    return `(${capturing ? '' : '?:'}${inside})`;
  }

  private digits(): string {
    let digits = '';
    while (/[0-9]/.test(this.peek())) digits += this.next();
    return digits;
  }

  private quantifier(): string {
    if (!/[?*+{]/.test(this.peek())) return '';
    const quantifier = this.take('{') ? this.quantity() : this.next();
    return this.take('?') ? `${quantifier}?` : quantifier;
  }

  private quantity(): string {
    const least = this.digits();
    const most = this.take(',') ? this.digits() : least;
    if (least === '' || !this.take('}')) {
      this.fail('a count is written {2}, {2,} or {2,5}', 'Write \\{ to match a brace.');
    }
    if (most !== '' && BigInt(most) < BigInt(least)) this.fail(`the count {${least},${most}} runs backwards`);
    return `{${least},${most}}`;
  }

  private escapedAtom(): string {
    if (/[1-9]/.test(this.peek())) return this.backReference();
    const escaped = this.escape();
    return typeof escaped === 'number' ? literalSource(escaped) : setSource(escaped);
  }

  /** Further digits belong to the number only while that many groups have been opened. */
  private backReference(): string {
    let group = Number(this.next());
    while (/[0-9]/.test(this.peek()) && group * 10 + Number(this.peek()) < this.groupParents.length) {
      group = group * 10 + Number(this.next());
    }
    if (!this.closedGroups.has(group)) this.fail(`\\${group} comes before the end of group ${group}`);
    return `(?:\\${group})`;
  }

  /** Reads what follows a backslash, giving a code point or a set. */
  private escape(): number | EscapedSet {
    const letter = this.next();
    if (letter === '') this.fail('it ends in a backslash', 'Write \\\\ to match a backslash.');
    if (SELF_ESCAPES.includes(letter)) return letter.charCodeAt(0);
    if (/[pdwic]/i.test(letter) && ++this.classEscapes > MOST_CLASS_ESCAPES) {
      const message = `A regular expression may have ${MOST_CLASS_ESCAPES} escapes such as \\w and \\p{…}.`;
      fail('XPDY0130', message, { remedy: 'Write repetitions with a count, as in \\d{20}.' });
    }
    if (letter === 'p' || letter === 'P') return { inside: this.property(), negated: letter === 'P' };
    const remedy = /\w/.test(letter)
      ? 'The escapes are \\n, \\r, \\t, \\s, \\d, \\w, \\i, \\c and \\p{…}. For any other character, write &#x…;.'
      : `Write ${letter} without the backslash.`;
    return (
      CONTROL_ESCAPES.get(letter) ??
      multiCharacterEscape(letter) ??
      this.fail(`XPath has no escape \\${letter} here`, remedy)
    );
  }

  private property(): string {
    if (!this.take('{')) this.fail('\\p needs a name in braces, as in \\p{Lu}');
    let name = '';
    while (!this.take('}')) name += this.next() || this.fail('\\p{ is not closed');
    if (isCategory(name)) return `\\p{${name}}`;
    const ranges = name.startsWith('Is') ? blockRanges(name.slice(2)) : [];
    if (ranges.length > 0) return rangesSource(ranges);
    const names = blockNames().map((block) => `Is${block}`);
    return this.fail(`"${name}" is not a Unicode category or block`, didYouMean(name, names));
  }

  private classMember(): number | EscapedSet {
    const character = this.next();
    if (character === '') this.fail('a "[" is not closed', 'Add "]", or write \\[ to match a bracket.');
    if (character === '[') this.fail('"[" cannot stand inside a class', 'Write \\[ to match a bracket.');
    return character === '\\' ? this.escape() : character.codePointAt(0)!;
  }

  private lookingAt(text: string, offset = 0): boolean {
    return (
      this.characters.slice(this.position + offset, this.position + offset + text.length).join('') === text
    );
  }

  /** Reads a character, a range or a class escape. */
  private classPart(): EscapedSet {
    const startsWithHyphen = this.peek() === '-';
    const first = this.classMember();
    if (typeof first !== 'number') return first;
    const isRange =
      this.peek() === '-' && !this.lookingAt(']', 1) && !this.lookingAt('[', 1) && !this.lookingAt('-[', 1);
    if (!isRange) return { inside: this.range([first, first]), negated: false };
    this.position++;
    if (startsWithHyphen || this.peek() === '-') {
      this.fail('a range cannot start or end with "-"', 'Write \\-.');
    }
    const last = this.classMember();
    if (typeof last !== 'number') return this.fail('a range must end with a single character');
    if (last < first) this.fail(`the range ${String.fromCodePoint(first, 0x2d, last)} runs backwards`);
    return { inside: this.range([first, last]), negated: false };
  }

  /** Reads from after `[` to after `]`. */
  private characterClass(): string {
    const negated = this.take('^');
    const parts: EscapedSet[] = [];
    while (this.peek() !== ']' && !this.lookingAt('-[')) parts.push(this.classPart());
    if (parts.length === 0) this.fail('a class is empty', 'Write \\] to match a bracket.');
    const source = unionSource(parts, negated);
    if (this.take(']')) return source;
    this.position += 2;
    const subtracted = this.nested(() => this.characterClass());
    if (!this.take(']')) this.fail('a subtraction must be the last thing in its class');
    return `(?:(?!${subtracted})${source})`;
  }
}

function setSource({ inside, negated }: EscapedSet): string {
  return `[${negated ? '^' : ''}${inside}]`;
}

/** JavaScript classes do not nest, so complements within a class become lookaheads. */
function unionSource(parts: readonly EscapedSet[], negated: boolean): string {
  const inside = [...new Set(parts.map((part) => (part.negated ? '' : part.inside)))].join('');
  const complements = parts.filter((part) => part.negated);
  if (complements.length === 0) return setSource({ inside, negated });
  // A character is outside the union if it is in every complemented set and in no other.
  const outside = complements.map((part) => `(?=[${part.inside}])`).join('') + `[^${inside}]`;
  return negated ? `(?:${outside})` : `(?:(?!${outside})[^])`;
}

export function translateRegex(pattern: string, flags: string): Translation {
  return new Translator(pattern, flags).translate();
}
