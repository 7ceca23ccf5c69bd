import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { scanHtml, unescapeAttribute } from '../../src/site/links/html-scanner.js';

const space = fc.constantFrom(' ', '\n', '\t ');
const value = fc.constantFrom(
  '',
  '=a/b.md',
  '=a=b',
  '=""',
  '="a > b"',
  `="it's"`,
  ` = 'say "a"'`,
  '="a&amp;b&#233;"',
  '="<b id=x>"',
);
const attributes = fc
  .tuple(fc.shuffledSubarray(['href', 'ID', 'data-x']), fc.array(fc.tuple(space, value), { minLength: 3 }))
  .map(([names, forms]) => names.map((name, index) => forms[index][0] + name + forms[index][1]).join(''));
const element = (names: string[], content: string) =>
  fc
    .tuple(fc.constantFrom(...names), attributes, fc.constantFrom('>', ' >'))
    .map(([name, written, end]) => `<${name}${written}${end}${content}</${name}>`);
const page = fc.array(
  fc.oneof(
    element(['a', 'B', 'blockquote', 'my-part'], 'text'),
    element(['script', 'STYLE', 'textarea', 'title', 'xmp'], '<a href="inside">'),
    fc.constantFrom('1 < 2', '<!-- <a href="no"> -->', '<!-->', '<br/>', '&lt;a href="no">', '<3 x=y>'),
  ),
);

test('the scanner finds the attributes that an HTML parser does, each at its place', () => {
  const property = fc.property(page, (parts) => {
    const html = parts.join('');
    const found = [];
    scanHtml(html, (tag, scanned) => {
      found.push([tag, scanned.map(({ name, value }) => ({ name, value: unescapeAttribute(value) }))]);
      for (const { value, start } of scanned) expect(html.slice(start, start + value.length)).toBe(value);
    });
    const elements = parseFragment(html).childNodes.filter((node) => node.attrs?.length > 0);
    expect(found).toEqual(elements.map(({ tagName, attrs }) => [tagName, attrs]));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each(['<', '<a', '<a href', '<a href=', '<a href="x', '<!--', '<script>'])(
  'a page that breaks off at %s keeps what came before',
  (rest) => {
    const tags = [];
    scanHtml(`<p id="a">${rest}`, (tag) => tags.push(tag));
    expect(tags[0]).toBe('p');
  },
);
