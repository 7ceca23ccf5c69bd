import { describe } from 'vitest';
import { serializations } from './support.js';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const META = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8"';

describe('the xml method', () => {
  serializations({ method: 'xml', omitXmlDeclaration: true }, [
    ['escapes text', '<a>&lt;&amp;]]&gt;"&#13;</a>', {}, '<a>&lt;&amp;]]&gt;"&#xD;</a>'],
    ['keeps whitespace in attributes', '<a b="&#9;&#10;&quot;"/>', {}, '<a b="&#x9;&#xA;&#34;"/>'],
    [
      'declares a namespace once',
      '<a xmlns="u"><b xmlns="u"><c xmlns=""/></b></a>',
      {},
      '<a xmlns="u"><b><c xmlns=""/></b></a>',
    ],
    [
      'writes the declaration',
      '<a/>',
      { omitXmlDeclaration: false, standalone: 'yes' },
      '<?xml version="1.0" encoding="UTF-8" standalone="yes"?><a/>',
    ],
    [
      'puts the doctype before the root',
      '<!--c--><a/>',
      { doctypeSystem: 's', doctypePublic: 'p' },
      '<!--c--><!DOCTYPE a PUBLIC "p" "s">\n<a/>',
    ],
    ['ignores a public identifier alone', '<a/>', { doctypePublic: 'p' }, '<a/>'],
    [
      'splits a CDATA section at its end marker',
      '<a>x]]&gt;y</a>',
      { cdataSectionElements: ['a'] },
      '<a><![CDATA[x]]]]><![CDATA[>y]]></a>',
    ],
    [
      'leaves a CDATA section for a reference',
      '<a>xéy</a>',
      { cdataSectionElements: ['a'], encoding: 'US-ASCII' },
      '<a><![CDATA[x]]>&#233;<![CDATA[y]]></a>',
    ],
    [
      'refers to what the encoding lacks',
      '<a b="€">é😀</a>',
      { encoding: 'ISO-8859-1' },
      '<a b="&#8364;">é&#128512;</a>',
    ],
    [
      'indents element content',
      '<a><b><c/></b><!--d--></a>',
      { indent: true, indentSpaces: 1 },
      '<a>\n <b>\n  <c/>\n </b>\n <!--d-->\n</a>\n',
    ],
    [
      'takes indentation back when text follows',
      '<a><b><c/></b>t</a>',
      { indent: true },
      '<a><b><c/></b>t</a>\n',
    ],
    [
      'respects xml:space',
      '<a xml:space="preserve"><b/></a>',
      { indent: true },
      '<a xml:space="preserve"><b/></a>\n',
    ],
    [
      'suppresses indentation',
      '<a><b><c/></b></a>',
      { indent: true, suppressIndentation: ['b'] },
      '<a>\n   <b><c/></b>\n</a>\n',
    ],
    [
      'maps characters without escaping',
      '<a b="«">«&lt;</a>',
      { useCharacterMaps: new Map([['«', '<"']]) },
      `<a b='<"'><"&lt;</a>`,
    ],
    ['normalizes', '<a>e\u0301</a>', { normalizationForm: 'NFC' }, '<a>é</a>'],
    ['refuses a name that the encoding lacks', '<é/>', { encoding: 'US-ASCII' }, 'error SERE0008'],
    ['refuses a doctype for two roots', '<a/><b/>', { doctypeSystem: 's' }, 'error SEPM0004'],
    ['refuses standalone without a declaration', '<a/>', { standalone: 'no' }, 'error SEPM0009'],
    ['refuses to undeclare prefixes in 1.0', '<a/>', { undeclarePrefixes: true }, 'error SEPM0010'],
    ['refuses an unknown encoding', '<a/>', { encoding: 'hex' }, 'error SESU0007'],
    ['refuses an unknown normalization', '<a/>', { normalizationForm: 'NFX' }, 'error SESU0011'],
    ['refuses an unknown version', '<a/>', { version: '2.0' }, 'error SESU0013'],
  ]);
});

describe('the html method', () => {
  serializations({ method: 'html', indent: false }, [
    [
      'ends all but void elements',
      '<p><BR/><wbr/><textarea/></p>',
      {},
      '<p><BR><wbr><textarea></textarea></p>',
    ],
    [
      'leaves scripts unescaped',
      '<div><script>a&lt;b&amp;&amp;c</script>&lt;</div>',
      {},
      '<div><script>a<b&&c</script>&lt;</div>',
    ],
    [
      'minimizes boolean attributes',
      '<input checked="CHECKED" value="value"/>',
      {},
      '<input checked value="value">',
    ],
    ['keeps < and &{ in attributes', '<p title="&lt;&amp;{x}&amp;"/>', {}, '<p title="<&{x}&amp;"></p>'],
    ['escapes URIs', '<a href="é b" title="é"/>', {}, '<a href="%C3%A9 b" title="é"></a>'],
    ['leaves URIs if asked', '<a href="é"/>', { escapeUriAttributes: false }, '<a href="é"></a>'],
    [
      'replaces the content type',
      '<html><head><meta http-equiv="content-type" content="x"/><title/></head></html>',
      {},
      `<!DOCTYPE html>\n<html><head>${META}><title></title></head></html>`,
    ],
    [
      'has no doctype for HTML 4',
      '<html><head/></html>',
      { version: '4.0', includeContentType: false },
      '<html><head></head></html>',
    ],
    ['accepts version 1.0, as styled feeds say', '<html/>', { version: '1.0' }, '<html></html>'],
    [
      'drops the prefixes of SVG',
      '<p><s:svg xmlns:s="http://www.w3.org/2000/svg"/></p>',
      {},
      '<p><svg xmlns="http://www.w3.org/2000/svg"/></p>',
    ],
    [
      'indents between blocks only',
      '<div><p><b>a</b><i>b</i></p><pre><p/></pre></div>',
      { indent: true },
      '<div>\n   <p><b>a</b><i>b</i></p>\n   <pre><p></p></pre>\n</div>\n',
    ],
    ['refuses a control character in HTML 4', '<p>&#x85;</p>', { version: '4.0' }, 'error SERE0014'],
    ['refuses > in an instruction', '<?a b>c?>', {}, 'error SERE0015'],
    [
      'refuses a script that the encoding lacks',
      '<script>é</script>',
      { encoding: 'US-ASCII' },
      'error SERE0008',
    ],
  ]);
});

describe('the xhtml method', () => {
  serializations({ method: 'xhtml', indent: false, omitXmlDeclaration: true }, [
    ['minimizes empty models only', `<p ${XHTML}><br/><b/></p>`, {}, `<p ${XHTML}><br /><b></b></p>`],
    ['escapes scripts', `<script ${XHTML}>&lt;</script>`, {}, `<script ${XHTML}>&lt;</script>`],
    [
      'writes HTML5',
      `<html ${XHTML}><head/></html>`,
      { htmlVersion: 5 },
      `<!DOCTYPE html>\n<html ${XHTML}><head>${META}/></head></html>`,
    ],
  ]);
});

describe('the text method', () => {
  serializations({ method: 'text' }, [
    ['writes text alone', '<a b="c">&lt;<!--d--><e>&amp;</e></a>', {}, '<&'],
    ['refuses what the encoding lacks', '€', { encoding: 'ISO-8859-1' }, 'error SERE0008'],
  ]);
});

describe('the default method', () => {
  serializations({ indent: false, omitXmlDeclaration: true }, [
    [
      'is html for an html root',
      '<!--c--><HTML><br/></HTML>',
      { version: '4.0' },
      '<!--c--><HTML><br></HTML>',
    ],
    ['is xml after text', 't<html><br/></html>', {}, 't<html><br/></html>'],
    ['is xhtml in its namespace', `<html ${XHTML}/>`, {}, `<html ${XHTML}></html>`],
    ['is xml there in 1.0 mode', `<html ${XHTML}/>`, { xslt10: true }, `<html ${XHTML}/>`],
  ]);
});

describe('XSLT 1.0 mode', () => {
  serializations({ xslt10: true }, [
    ['names no encoding unless asked', '<a/>', {}, '<?xml version="1.0"?>\n<a/>\n'],
    ['writes nothing for an empty result', '', {}, ''],
    [
      'breaks lines around blocks',
      '<html><body><p>a</p><p>b</p></body></html>',
      {},
      '<html><body>\n<p>a</p>\n<p>b</p>\n</body></html>\n',
    ],
    [
      'recovers where references mean nothing',
      '<!--é--><a/>',
      { encoding: 'US-ASCII', indent: false, omitXmlDeclaration: true },
      '<!--&#233;--><a/>',
    ],
  ]);
});
