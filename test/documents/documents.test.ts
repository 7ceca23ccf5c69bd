import { symlinkSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { CONTENT_FORMATS } from '../../src/documents/formats/index.js';
import { findStylesheetInstruction } from '../../src/documents/stylesheet-instruction.js';
import { stringValue } from '../../src/tree/node.js';
import { DocumentFolder, problemOf } from '../support/documents.js';

describe('the cache', () => {
  const files = {
    'a.xml': '<!DOCTYPE a SYSTEM "gone.dtd" [<!ENTITY e SYSTEM "e.txt">]><a> <b>&e;</b></a>',
    'e.txt': 'one',
  };

  test('a hit gives the same tree, and replays the reads and the warnings', () => {
    const folder = new DocumentFolder(files);
    const [first, second] = [1, 2].map(() => folder.resources.record(() => folder.load('a.xml')));
    expect(second.result).toBe(first.result);
    expect(second.reads).toEqual(first.reads);
    expect(first.reads.map(({ uri, failure }) => [uri.split('/').at(-1), failure])).toEqual([
      ['a.xml', undefined],
      ['gone.dtd', 'file'],
      ['e.txt', undefined],
    ]);
    expect(folder.warnings.map(({ code }) => code)).toEqual(['dtd-skipped', 'dtd-skipped']);
  });

  test('a new build keeps a tree until something that it read changes or appears', () => {
    const folder = new DocumentFolder(files);
    const rebuilt = (changes) => {
      folder.write(changes);
      folder.resources.revalidate();
      return folder.load('a.xml');
    };
    expect(rebuilt({})).toBe(rebuilt(files));
    expect(stringValue(rebuilt({ 'e.txt': 'two' }))).toBe(' two');
    expect(rebuilt({ 'gone.dtd': '<!ATTLIST a c CDATA "d">' }).firstChild.firstAttribute.value).toBe('d');
  });

  test('space rules are part of the key, and a fresh read passes the cache', () => {
    const folder = new DocumentFolder(files);
    expect(stringValue(folder.load('a.xml'))).toBe(' one');
    expect(stringValue(folder.load('a.xml', { space: { key: 'all', strips: () => true } }))).toBe('one');
    folder.write({ 'a.xml': '<a>new</a>' });
    expect(stringValue(folder.load('a.xml', { fresh: true }))).toBe('new');
  });
});

describe('names of files', () => {
  test.each([
    ['a b.xml', 'a b.xml'],
    ['a b.xml', './x/../a%20b.xml'],
    ['a#b.xml', 'a%23b.xml'],
    ['100%.xml', '100%.xml'],
    ['100%.xml', '100%25.xml'],
    ['[x] (y)/é.xml', '[x] (y)/%C3%A9.xml'],
    ['e\u0301/e\u0301.xml', 'é/é.xml'],
    ['é.xml', 'e\u0301.xml'],
    ['a.xml', 'a.xml?v=2'],
  ])('%s is found as %s', (name, reference) => {
    expect(new DocumentFolder({ [name]: '<a/>' }).show(reference)).toBe('<a></a>');
  });

  test('a missing file gets a suggestion', () => {
    expect(new DocumentFolder({ 'menu.xml': '<a/>' }).problem('Menu.xml')).toMatch(
      /no such file.*"menu.xml"/,
    );
  });
});

describe('collections', () => {
  const files = Object.fromEntries(
    ['p (1)/b.xml', 'p (1)/a.xml', 'p (1)/Z.xml', 'p (1)/c.txt', 'p (1)/.a.xml', 'p (1)/sub/d.xml'].map(
      (name) => [name, ''],
    ),
  );
  const members = (folder, reference) =>
    folder.documents.list(folder.uri(reference)).uris.map((uri) => uri.split('(1)/')[1]);

  test.each([
    ['p (1)', 'Z.xml a.xml b.xml c.txt'],
    ['p (1)/?select=*.xml', 'Z.xml a.xml b.xml'],
    ['p (1)?select=*.xml;recurse=yes', 'Z.xml a.xml b.xml sub/d.xml'],
    ['p (1)/?select=*.(txt|md)', 'c.txt'],
    ['p (1)/?select=[ab].xml', 'a.xml b.xml'],
    ['p (1)/*.{txt,md}', 'c.txt'],
    ['p (1)/**/[a-d].xml', 'a.xml b.xml sub/d.xml'],
  ])('%s', (reference, expected) =>
    expect(members(new DocumentFolder(files), reference).join(' ')).toBe(expected),
  );

  test('a loop of links ends', () => {
    const folder = new DocumentFolder(files);
    symlinkSync('..', folder.path('p (1)/sub/up'));
    expect(members(folder, 'p (1)/?select=d.xml;recurse=yes')).toEqual(['sub/d.xml']);
  });

  test('on-error is passed on, and a missing folder is an error', () => {
    const folder = new DocumentFolder(files);
    expect(folder.documents.list(folder.uri('p (1)?on-error=warning')).onError).toBe('warning');
    expect(problemOf(() => members(folder, 'gone/'))).toContain('no such folder');
  });

  test('a listing goes stale only when its members change', () => {
    const folder = new DocumentFolder(files);
    const [read] = folder.resources.record(() => members(folder, 'p (1)/*.xml')).reads;
    const isCurrentAfter = (changes) => {
      folder.write(changes);
      folder.resources.revalidate();
      return folder.resources.isCurrent(read);
    };
    expect(isCurrentAfter({ 'p (1)/a.xml': 'edited', 'p (1)/e.txt': '' })).toBe(true);
    expect(isCurrentAfter({ 'p (1)/e.xml': '' })).toBe(false);
  });
});

describe('text', () => {
  const textOf = (content, encoding = null) => {
    const folder = new DocumentFolder({ 'a.txt': content });
    return folder.documents.loadText(folder.uri('a.txt'), encoding);
  };

  test('is decoded by its mark, else as asked, and keeps its line ends', () => {
    expect(textOf(iconv.encode('é\r\n', 'UTF-16BE', { addBOM: true }), 'ISO-8859-1')).toBe('é\r\n');
    expect(textOf(iconv.encode('я', 'KOI8-R'), 'KOI8-R')).toBe('я');
  });

  test('holds XML characters only', () => {
    expect(problemOf(() => textOf('a\n\0'))).toMatch(/^a.txt:2:1 bad-character/);
  });
});

describe('HTML', () => {
  const site = (content, name = 'a.html') =>
    new DocumentFolder({ [name]: content }, { formats: CONTENT_FORMATS });
  const body = (content) => /<body>(.*)<\/body>/s.exec(site(content).show('a.html'))[1];

  test('is parsed as browsers parse it, into no namespace', () => {
    expect(body('<!doctype html><P CLASS=x>a&nbsp;b<br><p xml:lang=fr>c<template><i>d</i></template>')).toBe(
      '<p class="x">a\u00a0b<br></br></p><p xml:lang="fr">c<template><i>d</i></template></p>',
    );
  });

  test('SVG keeps its namespaces', () => {
    expect(body('<br><svg viewbox="0 0 1 1"><use xlink:href="#a"/></svg>')).toContain(
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><use xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="#a">',
    );
  });

  test('elements have IDs and positions', () => {
    const { line, column } = site('<br>\n <p id=a>').load('a.html').tree.elementWithId('a');
    expect([line, column]).toEqual([2, 2]);
  });

  test('the encoding comes from meta, where Latin-1 means windows-1252', () => {
    expect(body(iconv.encode('<meta charset=koi8-r><p>я', 'KOI8-R'))).toBe('<p>я</p>');
    const meta = '<meta content="text/html; charset=ISO-8859-1" http-equiv="Content-Type">';
    expect(body(iconv.encode(`${meta}<p>€`, 'windows-1252'))).toBe('<p>€</p>');
    expect(site(Buffer.from('<p>é', 'latin1')).problem('a.html')).toMatch(
      /^a.html:1:4 bad-encoding.*<meta charset/,
    );
  });

  test('XML in a file named .html stays XML', () => {
    expect(site('<Page><Title/></Page>').show('a.html')).toBe('<Page><Title></Title></Page>');
    expect(site('<?xml version="1.0"?><page>').problem('a.html')).toContain('malformed-xml');
    expect(site('<html/>', 'a.HTM').show('a.HTM')).toBe('<html><head></head><body></body></html>');
  });

  test('the html option applies to sources only', () => {
    const folder = new DocumentFolder({ 'a.xml': '<p>x</p>' }, { html: true });
    expect(folder.show('a.xml', { role: 'source' })).toContain('<body><p>x</p></body>');
    expect(folder.show('a.xml')).toBe('<p>x</p>');
  });

  test('depth is limited', () => {
    expect(site('<span>'.repeat(50_000)).problem('a.html')).toContain('limits.elementDepth');
  });
});

test('other formats are chosen by extension, in any case and with a byte-order mark', () => {
  const files = { 'a.JSON': iconv.encode('{"b": "é"}', 'UTF-16LE', { addBOM: true }) };
  expect(new DocumentFolder(files, { formats: CONTENT_FORMATS }).show('a.JSON')).toContain('<b>é</b>');
});

describe('xml-stylesheet', () => {
  const find = (content) => findStylesheetInstruction(Buffer.from(content), 'file:///a.xml');
  const INSTRUCTION = '<?xml-stylesheet type="text/xsl" href="a.xsl"?>';

  test.each([
    INSTRUCTION,
    "<?xml-stylesheet\r\n\thref = 'a.xsl'\ttype='application/xslt+xml' ?>",
    '<?xml-stylesheet type="text/xml"href="a&#x2E;xsl" media="screen"?>',
    '<?xml-stylesheet type="Application/XML; charset=utf-8" href="a.xsl"?>',
    '<?xml-stylesheet href="a.xsl"?>',
    `<?xml-stylesheet type="text/css" href="a.css"?>${INSTRUCTION}`,
    `<?xml-stylesheet alternate="yes" title="B" type="text/xsl" href="b.xsl"?>${INSTRUCTION}`,
    `<!-- it's <?xml-stylesheet href="b.xsl"?> ${'x'.repeat(9000)} -->${INSTRUCTION}`,
    `<!DOCTYPE a [<!ENTITY e "<b/>">]>${INSTRUCTION}`,
    `\n<?xml version="1.0"?>${INSTRUCTION}`,
  ])('is found (%#)', (prolog) => expect(find(`${prolog}<a>`)?.href).toBe('a.xsl'));

  test.each([
    `<a>${INSTRUCTION}</a>`,
    `Write ${INSTRUCTION}`,
    '<?xml-stylesheet href="a.css"?><a/>',
    '',
    '\x89PNG',
  ])('is not found in %j', (content) => expect(find(content)).toBeNull());

  test.each(['UTF-16LE', 'UTF-16BE', 'windows-1251'])(
    'is decoded from %s, and has a position',
    (encoding) => {
      const text = `<?xml version="1.0" encoding="${encoding}"?>\r<?xml-stylesheet href="я.xsl"?><a/>`;
      expect(find(iconv.encode(text, encoding, { addBOM: true }))).toMatchObject({
        href: 'я.xsl',
        location: { line: 2, column: 1 },
      });
    },
  );
});
