import { Documents } from '../../../src/documents/documents.js';
import { findStylesheetInstruction } from '../../../src/documents/stylesheet-instruction.js';
import { Resources } from '../../../src/resources/resources.js';
import type { FuzzTarget } from '../target.js';

/** An input is a document, then the one file that any inclusion leads to. Each character is a byte. */
const NEXT_FILE = '\f';
const XI = 'xmlns="http://www.w3.org/2001/XInclude"';
const URI = 'fuzz:/site/document';

export default {
  seeds: [
    `<?xml-stylesheet type='text/xsl' href="a&amp;.xsl"?><a><include ${XI} href="x/b"><fallback>f</fallback></include></a>\f<?p?><b xml:base="c/"> </b>`,
    `<a><include ${XI} href="b" xpointer="xmlns(p=urn:p)xpointer(//p:c|//text())element(i/1)"/></a>\f<b xml:id="i"><c xmlns="urn:p">t</c></b>`,
    `<a><b xml:id="i"/><include ${XI} xpointer="i"/><include ${XI} href="t" parse="text" encoding="KOI8-R"/></a>\f\xE9`,
    `<?xml version="1.0" encoding="Shift_JIS"?><include ${XI} href="b"/>\f\xFF\xFE<\0b\0/\0>\0`,
    '<!doctype html><meta charset=latin1><table><p id=a>\xE9<svg><a xlink:href=b></svg><template><b>',
  ],
  tokens: [
    ...[`<include ${XI} href="b"/>`, `<include ${XI} xpointer="element(/1)"/>`, `<fallback ${XI}/>`],
    ...'xpointer( element( xmlns( /1 // @* .. namespace::* href="" parse="text" xml:base="../" <a> </a>'.split(
      ' ',
    ),
    ...'UTF-16 UTF-32 UTF-7 GB18030 ISO-2022-JP KOI8-R Shift_JIS \xEF\xBB\xBF \xFE\xFF <? ?> <!-- --> <table>'.split(
      ' ',
    ),
    ...'()^#%&<>"\'=/ \f',
  ],
  run(input) {
    const [document, other = document] = input.split(NEXT_FILE).map((text) => Buffer.from(text, 'latin1'));
    findStylesheetInstruction(document, URI);
    const documents = new Documents({
      resources: new Resources({
        resolver: (uri) => (uri === URI ? document : other),
        limits: { entityExpansion: 200_000 },
      }),
      report() {},
      catalogs: [],
      xinclude: true,
      html: input.startsWith('<!doctype'),
    });
    documents.load(URI, { role: 'source', space: { key: 'all', strips: () => true } });
  },
} satisfies FuzzTarget;
