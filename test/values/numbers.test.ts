import { describe } from 'vitest';
import { parseXml } from '../../src/xml/parse.js';
import { examples } from '../support/xpath.js';

describe('arithmetic', () => {
  examples([
    ['0.1 + 0.2', '0.3'],
    ['0.1e0 + 0.2e0', '0.30000000000000004'],
    ['9007199254740991 + 2', '9007199254740993'],
    ['94906267 * 94906267', '9007199515875289'],
    ['-9007199254740991 - 9007199254740991', '-18014398509481982'],
    ['100000000000000000000 - 99999999999999999999 eq 1', 'true'],
    ['1 div 8', '0.125'],
    ['2 div 3', '0.666666666666666667'],
    ['(4 div 2) instance of xs:integer', 'false'],
    ['-7 idiv 2, -7 mod 2, 7.5 mod -2, 7.5 idiv 2', '-3 -1 1.5 3'],
    ['0 * -1, -4 mod 2, 0e0 * -1', '0 0 -0'],
    ['1e0 div 0, -1e0 div 0, 0e0 div 0', 'INF -INF NaN'],
    ['xs:float(0.1) + 1, (xs:float(1) + 1.5) instance of xs:float', '1.1 true'],
    ['xs:untypedAtomic(" 12 ") * 2', '24'],
    ['() + 1', ''],
    ['1 div 0', 'error FOAR0001'],
    ['1.5 mod 0', 'error FOAR0001'],
    ['1e0 idiv 0', 'error FOAR0001'],
    ['xs:double("INF") idiv 2', 'error FOAR0002'],
    ['"1" + 1', 'error XPTY0004'],
    ['(1, 2) + 1', 'error XPTY0004'],
    ['xs:untypedAtomic("one") + 1', 'error FORG0001'],
  ]);
});

describe('comparison', () => {
  examples([
    ['9007199254740993 gt 9007199254740992', 'true'],
    ['9007199254740993 eq 9007199254740992e0', 'true'],
    ['xs:float(0.1) eq 0.1, xs:float(0.1) eq 0.1e0', 'true false'],
    ['number("x") = number("x"), number("x") != number("x")', 'false true'],
    ['xs:untypedAtomic("10") > 9, xs:untypedAtomic("10") > "9"', 'true false'],
    ['xs:untypedAtomic("1") = true()', 'true'],
    ['"\u{10000}" gt "\uFFFD"', 'true'],
    ['xs:hexBinary("0A") lt xs:hexBinary("0a00")', 'true'],
    [
      '(7, 7.5, 7e0, 0) ! (. = 1 to 9000000000), 7 != 7 to 7, 7 > 7 to 6',
      'true false true false false false',
    ],
    ['"7" = 1 to 9', 'error XPTY0004'],
    ['1 eq "1"', 'error XPTY0004'],
    ['xs:QName("a") lt xs:QName("b")', 'error XPTY0004'],
  ]);
});

describe('rounding', () => {
  examples([
    ['round(2.5), round(-2.5), round(-0.4e0), round(0.49999999999999994e0)', '3 -2 -0 0'],
    ['round(1234.567, 2), round(1250, -2), round(-1250, -2)', '1234.57 1300 -1200'],
    ['round(1.005e0, 2), round(1.005, 2)', '1 1.01'],
    ['round-half-to-even(0.5e0), round-half-to-even(1.5), round-half-to-even(250, -2)', '0 2 200'],
    ['round(7, -99999999999), round(7.25e0, 99999999999)', '0 7.25'],
    ['floor(-1.5), ceiling(-1.5), ceiling(-0.5e0), floor(xs:float(2.5))', '-2 -1 -0 2'],
    ['floor(2.5) instance of xs:integer, abs(xs:byte(-128))', 'false 128'],
    ['abs(-0e0), abs(-1.50), abs(())', '0 1.5'],
    ['floor("1")', 'error XPTY0004'],
  ]);
});

describe('aggregates', () => {
  examples([
    ['sum(()), sum((), "none"), sum((), ())', '0 none'],
    ['sum((1, 2.5, xs:untypedAtomic("3")))', '6.5'],
    ['avg((1, 2)), avg(())', '1.5'],
    ['avg((xs:dayTimeDuration("PT1H"), xs:dayTimeDuration("PT2H")))', 'PT1H30M'],
    ['max((3, 2e0)) instance of xs:double, min((3, xs:float(4))) instance of xs:float', 'true true'],
    ['max((1, number("x"), 3)), min((number("x"), 1))', 'NaN NaN'],
    ['max((xs:anyURI("z"), "a")) instance of xs:string', 'true'],
    ['max(("a", "B")), max(("a", "B"), "http://www.w3.org/2013/collation/UCA")', 'a B'],
    ['min((xs:date("2024-05-01"), xs:date("2023-12-31")))', '2023-12-31'],
    ['sum(("1", "2"))', 'error FORG0006'],
    ['sum((1, xs:dayTimeDuration("PT1H")))', 'error FORG0006'],
    ['max((1, "a"))', 'error FORG0006'],
    ['max(xs:QName("a"))', 'error FORG0006'],
  ]);
});

describe('math', () => {
  examples([
    ['math:pow(2, 10), math:pow(1, number("x")), math:pow(-1, 1 div 0e0)', '1024 1 1'],
    ['math:exp10(308), math:exp10(-5), math:log10(1000)', '1.0E308 0.00001 3'],
    ['math:sqrt(-1), math:log(0), math:sin(())', 'NaN -INF'],
    ['math:atan2(1, 0) eq math:pi() div 2', 'true'],
  ]);
});

describe('numbers in XSLT 1.0 mode', () => {
  const item = parseXml('<r><n>1.5</n><n> 2 </n><x>+1</x></r>');
  examples(
    [
      ['string(1 div 0)', 'Infinity'],
      ['concat(-0, " ", round(-0.2))', '0 0'],
      ['string(1000000 * 1000000 * 1000000 * 10000)', '10000000000000000000000'],
      ['string(1 div 100000000)', '0.00000001'],
      ['string(sum(//n))', '3.5'],
      ['string(sum(//n | //x))', 'NaN'],
      ['string(floor(//n) + ceiling("1.2"))', '3'],
      ['string(round(//missing))', 'NaN'],
      ['"10" > "9"', 'true'],
      ['2 > true(), "x" > false(), //n > true(), 2 = true()', 'true false false true'],
    ],
    { item, compatible: true, xslt10: true },
  );
});
