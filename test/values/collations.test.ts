import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { requireCollation } from '../../src/xpath/values/collation.js';
import { CollationKeys } from '../../src/xpath/values/collations/keys.js';
import { examples } from '../support/xpath.js';

const UCA = 'http://www.w3.org/2013/collation/UCA';
const HTML = 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive';

describe('collations', () => {
  examples([
    ['sort(("b", "Z", "ä", "a"))', 'Z a b ä'],
    [`sort(("b", "Z", "ä", "a"), "${UCA}?lang=de")`, 'a ä b Z'],
    [`sort(("b", "Z", "ä", "a"), "${UCA}?lang=sv")`, 'a b Z ä'],
    [`sort(("a", "A"), "${UCA}?caseFirst=upper")`, 'A a'],
    [`sort(("p10", "p9"), "${UCA}?numeric=yes")`, 'p9 p10'],
    [`compare("Résumé", "resume", "${UCA}?strength=primary")`, '0'],
    [`compare("e-mail", "email", "${UCA}?alternate=blanked")`, '0'],
    [`substring-after("un CAFÉ noir", "cafe", "${UCA}?strength=primary")`, ' noir'],
    [`distinct-values(("a", "A", "b"), "${UCA}?strength=secondary")`, 'a b'],
    [`compare("DIV", "div", "${HTML}"), compare("É", "é", "${HTML}")`, '0 -1'],
    ['compare("a", "A", "http://saxon.sf.net/collation?ignore-case=yes")', '0'],
    [`collation-key("A", "${UCA}?strength=1") eq collation-key("á", "${UCA}?strength=1")`, 'true'],
    [`compare("a", "b", "${UCA}?reorder=Grek")`, '-1'],
    [`compare("a", "b", "${UCA}?reorder=Grek;fallback=no")`, 'error FOCH0002'],
    ['compare("a", "b", "urn:unknown")', 'error FOCH0002'],
  ]);
});

describe('substrings under a collation', () => {
  const numeric = `"${UCA}?numeric=yes"`;
  const blanked = `"${UCA}?alternate=blanked;strength=primary"`;
  examples([
    [`contains("fig 120a", "fig 12", ${numeric}), contains("fig 012a", "fig 12", ${numeric})`, 'false true'],
    [`starts-with("120", "12", ${numeric}), starts-with("12.0", "12", ${numeric})`, 'false true'],
    [`ends-with("v112", "12", ${numeric}), ends-with("v1.012", "12", ${numeric})`, 'false true'],
    [`substring-before("12, 21, 2, 3", "2", ${numeric})`, '12, 21, '],
    [`substring-after("٢٣-٢-x", "2", ${numeric})`, '-x'],
    [`contains("fig 120", "fig 12", "${UCA}")`, 'true'],
    [`ends-with("Straße - - - - - - - -", "SSE", ${blanked}), ends-with("a", "--", ${blanked})`, 'true true'],
    [`ends-with("ab", "a", ${blanked}), ends-with("", "a", ${blanked})`, 'false false'],
  ]);
});

test('collation keys sort as their strings do, whatever order they are asked for in', () => {
  const collation = requireCollation(`${UCA}?strength=secondary`);
  const word = fc.string({ unit: fc.constantFrom(...'aAäbB -'), maxLength: 4 });
  const agree = fc.property(fc.array(word, { maxLength: 40, size: 'max' }), (words) => {
    const issuer = new CollationKeys();
    const keys = words.map((text) => issuer.keyFor(text, collation));
    const byKey = keys.flatMap((a) => keys.map((b) => Buffer.compare(a, b)));
    expect(byKey).toEqual(words.flatMap((a) => words.map((b) => Math.sign(collation.compare(a, b)))));
  });
  fc.assert(agree, { seed: 1 });
});
