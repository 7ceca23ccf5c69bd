import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseXml } from '../../src/xml/parse.js';
import { cases, run } from './expressions.js';

const CASELESS = 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive';

describe('strings', () => {
  cases(`
    string-length('a😀'), substring('😀bc', 2, 1)      ⟶ 2 "b"
    substring('abcde', 1.5, 2.6), substring('a', 0 div 0e0) ⟶ "bcd" ""
    translate('a😀c', '😀ca', 'x')                    ⟶ "x"
    normalize-space('  a   b '), upper-case('ß')      ⟶ "a b" "SS"
    string-to-codepoints('a😀'), codepoints-to-string(97) ⟶ 97 128512 "a"
    codepoints-to-string(0)                           ⟶ FOCH0001
    substring-before('a=b', '='), substring-after('a=b', '') ⟶ "a" "a=b"
    substring-after('Key=b', 'KEY', '${CASELESS}')    ⟶ "=b"
    contains-token('a  b', ' b'), contains-token('ab', 'b') ⟶ true() false()
    compare('a', 'c'), compare((), 'a')               ⟶ -1
    contains('a', 'a', 'urn:none')                    ⟶ FOCH0002
    encode-for-uri('é /'), iri-to-uri('é /')          ⟶ "%C3%A9%20%2F" "%C3%A9%20/"
    resolve-uri('../b', 'http://example.org/x/y/z')   ⟶ "http://example.org/x/b"
  `);
});

test('substring counts code points in a text of any length', () => {
  const runs = fc.array(fc.tuple(fc.constantFrom('a', '’', '😀'), fc.nat(150)), { maxLength: 5 });
  const agrees = fc.property(runs, fc.nat(500), fc.nat(500), (parts, skipped, length) => {
    const text = parts.map(([character, count]) => character.repeat(count)).join('');
    const rest = [...text].slice(skipped);
    expect(run(`substring(., ${skipped + 1})`, { item: text })).toBe(rest.join(''));
    expect(run(`substring(., ${skipped + 1}, ${length})`, { item: text })).toBe(
      rest.slice(0, length).join(''),
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

describe('regular expressions', () => {
  cases(String.raw`
    matches('٣', '^\d$'), matches('é', '\w'), matches('_', '\w') ⟶ true() true() false()
    matches('e', '[a-z-[aeiou]]'), matches('a', '\p{Lu}', 'i')   ⟶ false() false()
    matches('ab', 'a b', 'x'), matches('a.', '.', 'q')           ⟶ true() true()
    matches('é', '\p{IsLatin-1Supplement}'), matches('a:b', '^\i\c*$') ⟶ true() true()
    replace('ab', '(a)(b)', '$2$1$3\$')               ⟶ "ba$"
    tokenize('a,,b', ','), tokenize(' a b ')          ⟶ "a" "" "b" "a" "b"
    analyze-string('x12', '(\d)\d')//*/(local-name() || .) ⟶ "non-matchx" "match12" "group1"
    matches('a', 'a', 'g')                            ⟶ FORX0001
    matches('a', string-join((0 to 1000) ! '\w'))     ⟶ XPDY0130
    matches('a', '(?=a)')                             ⟶ FORX0002
    tokenize('a', 'b*')                               ⟶ FORX0003
    replace('a', 'a', '$')                            ⟶ FORX0004
  `);
});

describe('sequences', () => {
  cases(`
    distinct-values((1, 1.0, 1e0, '1', 0e0 div 0, 0e0 div 0)) ⟶ 1 "1" NaN
    index-of((1, 'a', 1e0), 1)                        ⟶ 1 3
    insert-before((1, 2), 0, 3), remove((1, 2), 2)    ⟶ 3 1 2 1
    subsequence(1 to 5, 2, 2), reverse(tail(1 to 3))  ⟶ 2 3 3 2
    sort((2, 0e0 div 0, 1)), sort((1, -2), (), abs#1) ⟶ NaN 1 2 1 -2
    sort((1, 'a'))                                    ⟶ XPTY0004
    exactly-one(())                                   ⟶ FORG0005
    fold-left(1 to 3, '', concat#2), fold-right(1 to 3, (), function($a, $b) { $b, $a }) ⟶ "123" 3 2 1
    for-each-pair(1 to 3, (4, 5), function($a, $b) { $a * $b }) ⟶ 4 10
    filter(1 to 3, function($x) { $x })               ⟶ XPTY0004
    apply(concat#2, ['a'])                            ⟶ FOAP0001
    deep-equal(parse-xml('<a x="1" y="2">t<!--c--></a>'), parse-xml('<a y="2" x="1">t</a>')) ⟶ true()
    deep-equal(//bed[1], //bed[2]), deep-equal(map { 1: [2] }, map { 1e0: [2.0] }) ⟶ false() true()
    deep-equal(abs#1, abs#1)                          ⟶ FOTY0015
    sort(random-number-generator(1)?permute(1 to 4))  ⟶ 1 2 3 4
  `);
});

describe('nodes', () => {
  cases(`
    path(//n:note/text())                             ⟶ "/Q{}garden[1]/Q{}bed[2]/Q{urn:notes}note[1]/text()[1]"
    node-name(//n:note), base-uri(/*)                 ⟶ Q{urn:notes}note "file:///site/garden.xml"
    id('none p3')/string(), lang('en', //bed[1])      ⟶ "pea" true()
    count(innermost(//*)), count(outermost(//*))      ⟶ 4 1
    resolve-QName('n:x', /*), sort(in-scope-prefixes(/*)) ⟶ Q{urn:notes}x "n" "xml"
    count(distinct-values((//node(), //@*) ! generate-id())) = count((//node(), //@*)) ⟶ true()
  `);
});

describe('among many siblings', () => {
  const dtd = '<!DOCTYPE r [<!ATTLIST a to IDREFS #IMPLIED>]>';
  const item = parseXml(`${dtd}<r><a to="y y"/>${'<b/>text'.repeat(100)}<a to="x y"/><a to="x"/></r>`);
  cases(
    `
    path(//a[2]), path(//text()[last()])              ⟶ "/Q{}r[1]/Q{}a[2]" "/Q{}r[1]/text()[100]"
    every $n in 1 to 100 satisfies ends-with(path(//b[$n]), 'b[' || $n || ']') ⟶ true()
    idref(('x', ' y ', 'x'))                          ⟶ to="y y" to="x y" to="x"
    idref('y'), idref('x y'), idref('z')              ⟶ to="y y" to="x y"
  `,
    { item },
  );
});

describe('maps and arrays', () => {
  cases(`
    map:merge((map { 1: 'a' }, map { 1: 'b' }))       ⟶ map{1:"a"}
    map:merge((map { 1: 'a' }, map { 1: 'b' }), map { 'duplicates': 'combine' }) ⟶ map{1:("a","b")}
    map:merge((map { 1: 'a' }, map { 1: 'b' }), map { 'duplicates': 'reject' })  ⟶ FOJS0003
    let $m := map { 'a': 1 } return (map:put($m, 'b', 2), map:remove($m, 'a'), $m) ⟶ map{"a":1,"b":2} map{} map{"a":1}
    map:size(fold-left(1 to 5000, map {}, function($m, $n) { map:put($m, $n mod 4000, $n) })) ⟶ 4000
    let $m := map { 1: 1 } treat as map(xs:integer, xs:integer), $n := map:put($m, 2, 'a') return ($n, map:remove($n, 1), map:remove($n, 2)) ! (. instance of map(xs:integer, xs:integer)) ⟶ false() false() true()
    map { '__proto__': 1 }?__proto__, map {}?constructor ⟶ 1
    map:find([map { 'k': 1, 'j': map { 'k': 2 } }], 'k') ⟶ [1,2]
    array:insert-before([1], 2, ()), array:remove([1, 2, 3], (1, 3)) ⟶ [1,()] [2]
    array:flatten([1, [2, [3]]]), array:sort([2, (), 1]) ⟶ 1 2 3 [(),1,2]
    array:subarray([1], 1, -1)                        ⟶ FOAY0002
  `);
});

describe('JSON', () => {
  cases(String.raw`
    parse-json('{"a": [1, null, "\u00e9"], "a": 2}')  ⟶ map{"a":[1.0e0,(),"é"]}
    parse-json('"\u0000"'), parse-json('"\u0000"', map { 'escape': true() }) ⟶ "�" "\u0000"
    parse-json('[1,]')                                ⟶ FOJS0001
    parse-json('[1,]', map { 'liberal': true() })     ⟶ [1.0e0]
    xml-to-json(json-to-xml('{"a": [1.50, true, null]}')) ⟶ "{""a"":[1.5,true,null]}"
    xml-to-json(/)                                    ⟶ FOJS0006
  `);
});

describe('serialize', () => {
  const element = (content) =>
    `parse-xml('<serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization">${content}</serialization-parameters>')/*`;
  cases(String.raw`
    serialize((1, [2], '<', //comment(), 3))          ⟶ "1 2 &lt;<!--path-->3"
    serialize((1, //comment()), map { 'item-separator': '|' }) ⟶ "1|<!--path-->"
    serialize(//@id)                                  ⟶ SENR0001
    serialize('ab', map { 'use-character-maps': map { 'a': '&' } }) ⟶ "&b"
    serialize(1, map { 'indent': 'yes' })             ⟶ XPTY0004
    serialize(['é/😀', ()], map { 'method': 'json', 'encoding': 'US-ASCII' }) ⟶ "[""\u00E9\/\uD83D\uDE00"",null]"
    serialize([(1, 2)], map { 'method': 'json' })     ⟶ SERE0023
    serialize(map { 1: 1, '1': 1 }, map { 'method': 'json' }) ⟶ SERE0022
    serialize(1e0 div 0, map { 'method': 'json' })    ⟶ SERE0020
    abs#1, function($a) { $a }, xs:date('2001-02-03') ⟶ fn:abs#1 (anonymous-function)#1 xs:date("2001-02-03")
    serialize(//bed[1], ${element('<method value="text"/>')}) ⟶ "kaleleek"
    serialize(1, ${element('<indent value="maybe"/>')}) ⟶ SEPM0017
    serialize(1, ${element('<indent value="no"/><indent value="no"/>')}) ⟶ SEPM0019
  `);
});
