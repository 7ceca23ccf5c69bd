import { evaluateXPath } from '../../../src/xpath/evaluate.js';
import { XPathRegex } from '../../../src/xpath/regex/regex.js';
import { translateRegex } from '../../../src/xpath/regex/translate.js';
import type { FuzzTarget } from '../target.js';

const FLAGS = ['', 'i', 'x', 'sm', 'q', 'ix', 'iq'];
/** Short, because backtracking may take time that is exponential in its length. */
const TEXT = 'aB1\n😀';

export default {
  seeds: [
    '^(a|b)+?c{2,3}$',
    '[a-z-[aeiou]]\\d*[^\\s\\W-]',
    '(?:(\\p{Lu})\\P{IsBasicLatin}?)\\1',
    '\\i\\c*\\.\\$\\n [ \\^\\]]',
    '((a)|(.))(\\w{1,})?😀',
  ],
  tokens:
    '( ) (?: [ [^ -[ ] { } {0} {2,} , | ? * + ^ $ . - \\ \\1 \\10 \\p{ \\P{L} \\p{IsGreek} \\S \\C a Z ß 9'.split(
      ' ',
    ),
  run(input) {
    const flags = FLAGS[input.length % FLAGS.length];
    const { source } = translateRegex(input, flags);
    // What the translator accepts must be valid in JavaScript: the library would call it too large.
    new RegExp(source, 'u');
    // Many quantifiers, or a high count, backtrack for long on any text.
    if (/\d{3}/.test(input) || (input.match(/[*+?{|]/g) ?? []).length > 8) return;
    // V8 takes long to compile thousands of classes, so only a sample of the long inputs is run.
    if (input.length > 1000 && input.length % 10 !== 0) return;
    const regex = new XPathRegex(input, flags);
    const pieces = regex.segments(TEXT).map(({ text }) => text);
    if (pieces.join('') !== TEXT) throw new Error('The segments do not add up to the text');
    if (regex.matchesEmpty) return;
    const variables = new Map(Object.entries({ text: TEXT, pattern: input, flags }));
    const analyzed = evaluateXPath('string(analyze-string($text, $pattern, $flags))', { variables });
    if (analyzed !== TEXT) throw new Error('analyze-string() changed the text');
  },
} satisfies FuzzTarget;
