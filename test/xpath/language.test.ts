import { describe } from 'vitest';
import { cases } from './expressions.js';

describe('paths', () => {
  cases(`
    //plant/string()                                  ⟶ "kale" "leek" "pea"
    //plant[1]/string()                               ⟶ "kale" "pea"
    (//plant)[last()]/string()                        ⟶ "pea"
    //bed[@size > 5]/@id                              ⟶ id="b"
    //plant[. = 'pea']/preceding::plant[1]/string()   ⟶ "leek"
    //n:note/ancestor::*/name()                       ⟶ "garden" "bed"
    //n:note/ancestor::*[1]/name()                    ⟶ "bed"
    count(//plant/..)                                 ⟶ 2
    count(//*:note | //n:* | //Q{urn:notes}note)      ⟶ 1
    (//plant except //bed[2]/*) ! string()            ⟶ "kale" "leek"
    (//plant intersect //bed[2]/*) ! string()         ⟶ "pea"
    /*/comment(), /*/processing-instruction(water)    ⟶ <!--path--> <?water daily?>
    /*/namespace::n                                   ⟶ xmlns:n="urn:notes"
    //bed[1] << //bed[2], //bed[1] is (//bed)[1]      ⟶ true() true()
    for $id in ('b', 'a') return count(//bed[@id = $id]/plant) ⟶ 1 2
    //bed/(1, .)                                      ⟶ XPTY0018
    (1, 2)/a                                          ⟶ XPTY0019
    1 ! a                                             ⟶ XPTY0020
  `);
});

describe('operators', () => {
  cases(`
    1 + 2 * 3, 7 idiv 2, 7 mod -2, 1 div 4, -0e0      ⟶ 7 3 1 0.25 -0.0e0
    9007199254740991 + 2                              ⟶ 9007199254740993
    //bed[1]/@size + 1                                ⟶ 3.0e0
    () + 1                                            ⟶
    '1' + 1                                           ⟶ XPTY0004
    (1, 2) = (2, 3), (1, 2) != (1, 2), () = ()        ⟶ true() true() false()
    (1, 2) eq 1                                       ⟶ XPTY0004
    'a' || 1 || ()                                    ⟶ "a1"
    (3 to 5)[. mod 2 = 1], count(5 to 3)              ⟶ 3 5 0
    (10, 20, 30)[2.0], (10, 20)[1.5]                  ⟶ 20
    let $a := 2, $b := $a * $a return $b              ⟶ 4
    some $x in 1 to 3 satisfies $x > 2                ⟶ true()
    every $x in () satisfies false()                  ⟶ true()
    if (//missing) then 1 else 'no'                   ⟶ "no"
    '5' cast as xs:integer, 'x' castable as xs:date   ⟶ 5 false()
    let $m := map { 1: 1 }, $n := map:put($m[. instance of map(xs:integer, xs:integer)], 2, 'x') return ($n, map:put($n, 2, 2)) ! (. instance of map(xs:integer, xs:decimal)) ⟶ false() true()
    1 instance of xs:decimal, /* instance of element(garden) ⟶ true() true()
    1 treat as xs:string                              ⟶ XPDY0050
    'ab' => upper-case() => string-length()           ⟶ 2
  `);
});

describe('function items, maps and arrays', () => {
  cases(`
    function($x as xs:double) { $x * 2 }(2)           ⟶ 4.0e0
    concat('a', ?, 'c')('b')                          ⟶ "abc"
    let $f := /*/name#0 return $f()                   ⟶ "garden"
    function() { . }()                                ⟶ XPDY0002
    function-lookup(xs:QName('fn:abs'), 1)(-1)        ⟶ 1
    map { 'a': 1, 2: (3, 4) }                         ⟶ map{"a":1,2:(3,4)}
    map { 'a': [1, 2] }?a?*                           ⟶ 1 2
    map { 1: 'a', 1.0: 'b' }                          ⟶ XQDY0137
    array { 1 to 2 }, [1 to 2]                        ⟶ [1,2] [(1,2)]
    [1](2)                                            ⟶ FOAY0001
    (map { 'n': 1 }, map { 'n': 2 })[?n = 2]          ⟶ map{"n":2}
  `);
});

describe('syntax', () => {
  cases(`
    1 (: a (: nested :) comment :) + 1                ⟶ 2
    'it''s'                                           ⟶ "it's"
    count(div div div), count(if), count(for)         ⟶ 0 0 0
    1 = 1 = 1                                         ⟶ XPST0003
    1div 2                                            ⟶ XPST0003
    $nothing                                          ⟶ XPST0008
    nothing()                                         ⟶ XPST0017
    no:thing                                          ⟶ XPST0081
    1 ! ./a                                           ⟶ XPTY0019
    1 instance of xs:nothing                          ⟶ XPST0051
  `);
});

describe('XSLT 1.0 mode', () => {
  cases(
    `
    string(//plant), concat(//plant, '!')             ⟶ "kale" "kale!"
    string(1 div 0), string(1000000 * 1000000)        ⟶ "Infinity" "1000000000000"
    '2' + //bed/@size                                 ⟶ 4.0e0
    '10' > '9', 1 = 1 = 1, 3 > 2 > 1                  ⟶ true() true() false()
    //missing = false(), //bed/@size = 10             ⟶ true() true()
    1div 2                                            ⟶ 5.0e-1
    `,
    { compatible: true, xslt10: true },
  );
});
