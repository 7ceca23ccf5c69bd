import { expect, test } from 'vitest';
import { Namespaces } from '../../src/tree/namespaces.js';
import { diagnosticOf, run } from './expressions.js';

test.each([
  ['', 'The expression is empty.', undefined],
  ['@a == 1', 'Expected an expression, but found "=".', 'XPath compares with = and !=.'],
  ['@a <> 1', 'found ">"', 'Write != for "not equal".'],
  ['a && b', 'The character "&" is not allowed', 'Write "and"'],
  ['a AND b', 'found "AND"', 'lower case'],
  ['!a', 'found "!"', 'not(…)'],
  ['5 % 2', '"%"', '"mod"'],
  ['@a = “b”', '"“"', 'straight quotation marks'],
  ['a\u00A0or b', 'U+00A0', 'special space'],
  ["'it's'", 'found "s"', 'the other kind'],
  ['{@href}', 'found "{"', 'Leave out the braces'],
  ['if (a) { b }', 'Expected "then"', 'if (…) then … else'],
  ['if (a) then b', 'Expected "else", but the expression ended.', 'else ()'],
  ['count(a[1]', 'Expected "," or ")"', 'A "(" is still open'],
  ['for $a in b where c return d', 'found "where"', 'predicate'],
  ['let $a = 1 return $a', 'Expected ":="', 'let $name := value'],
  ['1 < 2 < 3', 'cannot follow', '"and"'],
  ['let $n := 2 return $n-1', '$n-1 is not declared', 'spaces around a minus sign'],
  ['let $page := . return $page.title', '$page.title', '$page/title'],
  ['let $title := 1 return $titel', '$titel', 'Did you mean "title"?'],
  ['ancestors::a', 'no axis named "ancestors"', 'Did you mean "ancestor"?'],
  ['string-lenght(.)', 'no function named string-lenght()', 'Did you mean "string-length"?'],
  ['sqrt(2)', 'no function named sqrt()', 'Did you mean math:sqrt()?'],
  ['math:abs(2)', 'no function named abs()', 'without a prefix'],
  ['xs:dateTim(1)', 'no function named', 'Did you mean "dateTime"?'],
  ['substring(.)', 'substring() takes 2 or 3 arguments, not 1.', 'substring(xs:string?, xs:double)'],
  ['concat(.)', 'concat() takes 2 or more arguments, not 1.', 'Call it as'],
  ['exsl:node-set(.)', 'The prefix "exsl" is not declared.', 'xmlns:exsl="http://exslt.org/common"'],
  ['. instance of element', 'no atomic type named element', 'element()'],
  ['1 cast as xs:interger', 'no simple type named xs:interger', 'Did you mean "integer"?'],
  ['count(//bed) / 2', 'before "/" is the xs:integer 2', 'To divide, write "div".'],
  ["map { 'a': 1 }/a", 'a map of 1 entry', '$map?key'],
  ['(/*)?a', 'the element <garden>', '"/"'],
  ["'x' ! plant", 'the context item is the xs:string "x"', 'variable'],
  ['(1 = 1) | (2 = 2)', 'the xs:boolean true', '"or"'],
  ["//plant eq 'pea'", '3 items (<plant>, <plant>, <plant>)', 'test them all with "="'],
  ["concat(//plant, '')", 'An argument of concat() must be a single value', 'string-join'],
  [
    'upper-case(1)',
    'Argument 1 of upper-case() must be xs:string?, but it is the xs:integer 1.',
    'string(…)',
  ],
  ['abs#1(1, 2)', 'Cannot pass 2 arguments to the function', undefined],
  ["matches('a', '\\b')", 'XPath has no escape \\b', 'The escapes are'],
])('%s', (expression, message, remedy) => {
  const diagnostic = diagnosticOf(expression);
  expect(diagnostic.message).toContain(message);
  if (remedy) expect(diagnostic.remedy).toContain(remedy);
  else expect(diagnostic.remedy).toBeUndefined();
});

test('a function that lacks its prefix is shown with the declaration that it needs', () => {
  expect(diagnosticOf('keys(.)', { namespaces: Namespaces.EMPTY }).remedy).toBe(
    'Did you mean map:keys(), with xmlns:map="http://www.w3.org/2005/xpath-functions/map"?',
  );
});

test('a static error knows its place in the expression', () => {
  expect(() => run('1 + nothing(2)')).toThrow(expect.objectContaining({ start: 4, end: 11 }));
});
