import { DiagnosticError } from '../../../src/diagnostics/error.js';
import { Resources } from '../../../src/resources/resources.js';
import { parseXml } from '../../../src/xml/parse.js';
import type { FuzzTarget } from '../target.js';

/** An input is a document, then its external subset, then one external entity. */
const NEXT_FILE = '\f';

export default {
  seeds: [
    `<?xml version="1.0" standalone="no"?><!DOCTYPE a [<!ENTITY e "<b c='&f;'>&#38;amp;</b>"><!ENTITY f "x&#10;y"><!ATTLIST b id ID #IMPLIED k (u|v) "u" xmlns:p CDATA #FIXED "urn:p"><!--c--><?p q?>]><a>&e;<![CDATA[<]]></a>`,
    `<!DOCTYPE a SYSTEM "dtd" [<!ENTITY % on "INCLUDE">]><a n=" x  y ">&e;&x;</a>\f<?xml encoding="UTF-8"?><!ENTITY % t "NMTOKENS"><![%on;[<!ENTITY e "%t;"><![IGNORE[<![ ]]>]]>]]><!ATTLIST a n %t; #REQUIRED d CDATA "&e;"><!ENTITY x SYSTEM "ent">\f<?xml version="1.0" encoding="UTF-8"?>t<b/>&e;`,
    `<!DOCTYPE a PUBLIC "-//P//EN" "dtd"><a p="u"/>\f<!ENTITY % m SYSTEM "ent">%m;<!ELEMENT a (%c;,(d|e)*,f?)+><!ELEMENT b (#PCDATA|%c;)*><!NOTATION n PUBLIC "n"><!ENTITY u SYSTEM "u" NDATA n><!ATTLIST a p ENTITY #IMPLIED q NOTATION (n) #IMPLIED>\f<!ENTITY % c "b"><!ENTITY % d "&#60;!ELEMENT c EMPTY>">%d;`,
    `<?xml version="1.1"?><!DOCTYPE a [<!ENTITY % p "<!ENTITY e '&#38;#1;'>">%p;<!ENTITY % m SYSTEM "ent">%m;<!ENTITY f "&e;&e;&e;"><!ENTITY g "&f;&f;&f;">]><a b="&g;">&g;</a>\f\f<!ENTITY % q "&#37;p;">%q;`,
  ],
  tokens: [
    ...'<!ENTITY <!ATTLIST <!ELEMENT <!NOTATION <!DOCTYPE <![ ]]> <!-- --> <? ?> <?xml <a> </a> <b/>'.split(
      ' ',
    ),
    ...'INCLUDE IGNORE SYSTEM PUBLIC NDATA CDATA ID #PCDATA #FIXED #IMPLIED EMPTY "dtd" "ent" xmlns'.split(
      ' ',
    ),
    ...'%p; %m; %t; %c; %d; %q; &e; &f; &g; &x; &u; &#37; &#38; &#60; &#34; &#13; &#x110000; &nbsp;'.split(
      ' ',
    ),
    ...'<>[]()|,*?+%&;:#"\' \f',
  ],
  run(input) {
    const [document, dtd = '', ent = ''] = input.split(NEXT_FILE);
    // A scheme of its own, and a resolver that always answers, keep mutated identifiers away from real files.
    const resources = new Resources({
      resolver: (uri) => (uri.endsWith('dtd') ? dtd : ent),
      limits: { entityExpansion: 200_000 },
    });
    try {
      parseXml(document, { uri: 'fuzz:/document', resources, space: { stripsElementContent: true } });
    } catch (error) {
      const location = error instanceof DiagnosticError ? error.diagnostic.location : undefined;
      if (location && location.line >= 1 && location.column >= 1) throw error;
      throw error instanceof DiagnosticError ? new Error(`No position for: ${error.message}`) : error;
    }
  },
} satisfies FuzzTarget;
