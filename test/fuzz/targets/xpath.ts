import { ARRAY_NS, MAP_NS, MATH_NS, XS_NS } from '../../../src/tree/namespace-uris.js';
import { Namespaces } from '../../../src/tree/namespaces.js';
import { parseXml } from '../../../src/xml/parse.js';
import { compileXPath } from '../../../src/xpath/evaluate.js';
import { standardFunctions } from '../../../src/xpath/functions/library.js';
import { serializeAdaptive } from '../../../src/xpath/serialization/adaptive.js';
import type { FuzzTarget } from '../target.js';

const PREFIXES = new Map([
  [XS_NS, 'xs'],
  [MAP_NS, 'map'],
  [ARRAY_NS, 'array'],
  [MATH_NS, 'math'],
]);
const namespaces = [...PREFIXES].reduce((all, [uri, prefix]) => all.with(prefix, uri), Namespaces.EMPTY);
const document = parseXml(
  '<a xmlns:n="urn:n" x="1"><b x="2">3</b><!--c--><b><n:c xml:id="i"/>t</b><?p q?></a>',
);
const variables = new Map([['v', [document, 'b', 2]]]);
const MODES = [{}, { optimize: false }, { compatible: true }, { compatible: true, xslt10: true }];

const names = standardFunctions.map(({ uri, local }) =>
  PREFIXES.has(uri) ? `${PREFIXES.get(uri)}:${local}` : local,
);

const ARGUMENTS = new Map([
  ['xs:string', "'a'"],
  ['xs:date', "xs:date('2001-02-03Z')"],
  ['xs:time', "xs:time('04:05:06.7')"],
  ['xs:dateTime', "xs:dateTime('2001-02-03T04:05:06')"],
  ['xs:duration', "xs:duration('P1Y2DT3S')"],
  ['xs:dayTimeDuration', "xs:dayTimeDuration('PT1H')"],
  ['xs:QName', "xs:QName('xs:a')"],
  ['node', '/a/b[1]'],
  ['element', '/a'],
  ['map', "map { 'a': 1 }"],
  ['array', '[1, (2, 3)]'],
  ['function', 'count#1'],
]);

/** A call of each function, with arguments of about the right types. */
const calls = standardFunctions.map(({ signature }, index) => {
  const parameters = signature.slice(1, signature.lastIndexOf(') as ')).replace(/\([^()]*\)/g, '');
  const types = parameters.replace(/\([^()]*\)/g, '').split(',');
  const args = types.filter(Boolean).map((type) => ARGUMENTS.get(/[\w:]+/.exec(type)?.[0] ?? '') ?? '2');
  return `${names[index]}(${args.join(', ')})`;
});

export default {
  seeds: [
    '//b[@x = $v[3]][1]/following::node()[last()] | /a/@*/..',
    '(//b, /a)[position() > 1] ! (name(), count(ancestor-or-self::*)) => string-join("-")',
    'for $i in 1 to 3, $j in $v return if ($i mod 2) then -$i div 1.5 else $j',
    "let $f := function($a as xs:double?, $b) as item()* { $a * 2e0, $b } return $f(?, 'x')(/a/@x)",
    "map { 'a': [1, (2, 3)], 1: array { //b } }?*?(1) instance of item()+",
    "some $n in //* except //b intersect //*:c satisfies $n << /a or $n/text() eq 't' and 1 idiv 2",
    "('1' cast as xs:integer?) treat as xs:decimal castable as xs:boolean || (: c :) Q{urn:n}c",
    '. instance of document-node(element(a, xs:untyped?)), abs#1 instance of function(map(xs:int, array(*))) as node()',
    '/a/namespace::*, //processing-instruction(p), //comment()/preceding-sibling::b[2]',
    `xml-to-json(json-to-xml('{"a": [1e2, "\\u0041\\n", null]}', map { 'escape': true() }), map { 'indent': true() })`,
    "serialize((/, 1), map { 'method': 'html', 'indent': true(), 'encoding': 'ascii', 'item-separator': '' })",
    "xs:date('2001-02-03') - xs:dayTimeDuration('P1D') * 2.5 lt current-date()",
    ...calls,
  ],
  tokens: [
    ...'( ) [ ] { } / // @ $v . .. , | || ! ? * + - = != < >= << :: := => # #1 \' " (: :) () 0 -1 1e308 0.5'.split(
      ' ',
    ),
    ...'div idiv mod to eq is and or if then else return cast as of'.split(' ').map((word) => ` ${word} `),
    ...'text() last() position() self:: parent:: descendant:: xs:float xs:NMTOKENS xs:error xs:untypedAtomic'.split(
      ' ',
    ),
    "''",
    '(0e0 div 0)',
    '99999999999999999999',
    ...names.slice(0, 60),
  ],
  run(input) {
    const evaluate = compileXPath(input, { namespaces, variables, ...MODES[input.length % MODES.length] });
    // A long range takes long because it was asked to.
    if (!/to\b/.test(input) || !/\d{3}/.test(input)) serializeAdaptive(evaluate(document), {});
  },
} satisfies FuzzTarget;
