import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Project, stylesheet } from '../support/project.js';
import { config, each, problemsBySource, showing, USE } from './support.js';

const BOM = '\uFEFF';
const WORDS = {
  'UTF-8': 'thé 😀',
  'UTF-16LE': 'thé 😀',
  'UTF-16BE': 'thé 😀',
  'ISO-8859-1': 'thé',
  'ISO-8859-2': 'żółć',
  'ISO-8859-7': 'τσάι',
  'ISO-8859-15': 'thé €',
  'windows-1250': 'čaj „x“',
  'windows-1251': 'чай №',
  'windows-1252': '“thé” €',
  'KOI8-R': 'чай',
  Shift_JIS: 'お茶の表',
  GB18030: '茶 😀',
};
const LINE_ENDS = { lf: '\n', crlf: '\r\n', cr: '\r' };

function saved(text: string, encoding: string, lineEnd: string) {
  const isUnicode = encoding.startsWith('UTF');
  const declaration = `<?xml version="1.0" encoding="${encoding.replace(/[LB]E$/, '')}"?>\n`;
  return iconv.encode(((isUnicode ? BOM : '') + declaration + text).replaceAll('\n', lineEnd), encoding);
}

test('sources, stylesheets, entities and documents in every encoding and line end', async () => {
  const files = {};
  const expected = {};
  for (const [encoding, words] of Object.entries(WORDS)) {
    for (const [name, lineEnd] of Object.entries(LINE_ENDS)) {
      const save = (file, text) => (files[`${encoding}/${name}/${file}`] = saved(text, encoding, lineEnd));
      save('a.xml', `<?xml-stylesheet href="a.xsl"?>\n<!DOCTYPE a SYSTEM "a.dtd">\n<a>${words}\n&e;</a>`);
      save('a.dtd', `<!ENTITY e "${words}\n">`);
      save('data.xml', `<data>${words}\n</data>`);
      save('a.xsl', showing(`concat(., document('data.xml'), '${words}')`, '1.0'));
      expected[`${encoding}/${name}/a.html`] = Array(4).fill(words).join('\n');
    }
  }
  const project = new Project(files);
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.tree()).toMatchObject(expected);
});

test('Markdown, front matter and data with byte-order marks and any line end', async () => {
  const texts = {
    md: '---\ntitle: thé\nnote: |\n  one\n  two\n---\n\n# 😀\n\n```\na\nb\n```\n',
    yaml: 'title: thé\nnote: |\n  one\n  two\n',
    json: '{\n  "title": "thé",\n  "note": "one\\ntwo\\n"\n}\n',
  };
  const values = { md: 'thé|one\ntwo\n|😀|a\nb\n', yaml: 'thé|one\ntwo\n', json: 'thé|one\ntwo\n' };
  const files = {};
  const expected = {};
  for (const [extension, text] of Object.entries(texts)) {
    for (const encoding of ['UTF-8', 'UTF-16LE', 'UTF-16BE']) {
      for (const [name, lineEnd] of Object.entries(LINE_ENDS)) {
        const path = `${extension}-${encoding}-${name}`;
        const spelling = name === 'crlf' ? extension.toUpperCase() : extension;
        files[`content/${path}.${spelling}`] = iconv.encode(BOM + text.replaceAll('\n', lineEnd), encoding);
        expected[`${path}.html`] = values[extension];
      }
    }
  }
  const project = new Project({
    ...files,
    ...config({ pages: [{ match: '*.{md,yaml,json}', stylesheet: 'page.xsl' }] }),
    'page.xsl': showing("string-join(//(title | note | h1 | code), '|')"),
  });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.tree()).toEqual(expected);
});

const NAMES = ['a b', 'a#b', '100%', 'a%20b', '[a]', '(a)', '{a,b}', "a&b'c", 'caf\u00e9', 'the\u0301'];

test('awkward names of files and folders, in a project whose own name is one', async () => {
  const files = {};
  const expected = {};
  for (const name of NAMES) {
    const reference = encodeURIComponent(name.normalize());
    files[`content/${name}/${name}.XML`] = `<a href="${reference}.txt"/>`;
    files[`content/${name}/${name}.txt`] = '<data>found</data>';
    expected[`${name}/${name}.html`] = `found ${NAMES.length} 1`;
  }
  const project = new Project(
    {
      ...files,
      ...config({ pages: [{ match: '**/*.xml', stylesheet: 'my #1 [100%]/PAGE.XSL' }] }),
      'my #1 [100%]/PAGE.XSL': stylesheet('<xsl:import href="the r\u00e9st.xsl"/>', '3.0'),
      'my #1 [100%]/the re\u0301st.xsl': showing(
        "document(a/@href), count(document('site:pages')//page), count(uri-collection('.?select=*.XSL'))",
      ),
    },
    'caf\u00e9 #1 (50%) [x]',
  );
  expect((await project.build()).diagnostics).toEqual([]);
  expect(project.tree()).toEqual(expected);
  expect(await project.build()).toMatchObject({ ran: 0, reused: NAMES.length });
});

test('an output folder with brackets in its name is not taken for content', async () => {
  const project = new Project({ 'a.xml': `${USE}<a>tea</a>`, 'page.xsl': showing('.') });
  await project.build(['--out', 'site (built)']);
  expect(await project.build(['--out', 'site (built)'])).toMatchObject({ status: 0, written: [] });
});

test('every spelling of xml-stylesheet', async () => {
  const instructions = [
    `href='/page.xsl' type='text/xsl'`,
    `\n  type = "text/xsl"\n  href = "/page.xsl"\n`,
    `title="a > b" href="./page.xsl?v=2" media="screen" type="TEXT/XSL"`,
    `href="&#112;age.xsl"`,
    `type="text/css" href="a.css"?><!-- a comment --><?xml-stylesheet type="text/xsl" href="page.xsl"`,
    `type="text/xsl" href="x.xsl" alternate="yes" title="x"?><?xml-stylesheet type="text/xsl" href="page.xsl"`,
    `type="text/xsl" href="my styles\\PAGE.XSL"`,
    ...['text/xml', 'application/xml', 'application/xslt+xml', 'text/xsl; charset=utf-8'].map(
      (type) => `type="${type}" href="page.xsl"`,
    ),
  ];
  const project = new Project({
    ...Object.fromEntries(
      instructions.map((text, at) => [`${at}.XML`, `<?xml-stylesheet ${text}?><a>tea</a>`]),
    ),
    ...each(['page.xsl', 'my styles/PAGE.XSL'], showing('.')),
  });
  expect((await project.build()).diagnostics).toEqual([]);
  const pages = instructions.map((_, at) => `${at}.html`);
  expect(project.tree()).toMatchObject(each(pages, 'tea'));
});

test('a config with a byte-order mark, CRLF, and aliases from a tsconfig.json beside it', async () => {
  const project = new Project({
    'site/site.config.ts': `${BOM}import { pages } from '@/pages';\r\nexport default { pages };\r\n`,
    'site/tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./parts/*"] } } }',
    'site/parts/pages.ts': "export const pages = [{ match: '*.xml', stylesheet: 'page.xsl' }];",
    'site/page.xsl': showing('.'),
    'site/content/a.xml': '<a>tea</a>',
  });
  expect((await project.build(['site'])).diagnostics).toEqual([]);
  expect(project.tree('site/dist')).toEqual({ 'a.html': 'tea' });
});

test('a file that is ambiguous or not XML gets its place, its cause and its fix', async () => {
  const project = new Project({
    ...config({ pages: [{ match: '*', stylesheet: 'page.xsl' }] }),
    'page.xsl': showing('.'),
    'content/legacy.xml': Buffer.from('<a>\nth\xe9</a>', 'latin1'),
    'content/legacy-text.md': Buffer.from('# Tea\n\nth\xe9', 'latin1'),
    'content/legacy-data.yaml': Buffer.from('a: th\xe9', 'latin1'),
    'content/unmarked.md': Buffer.from('# Tea', 'utf16le'),
    'content/escaped.json': '["tea\\u0000"]',
    'content/colon.md': '---\ntitle:\u00a0Tea\n---\n',
    'content/indent.yaml': 'a:\n\u00a0\u00a0b: 1\n',
    'content/french.yaml': 'a: Note:\u00a0th\u00e9\u00a0!\nb: |\n  c:\u00a0d\n',
    'content/toml.md': '+++\ntitle = "Tea"\n+++\n',
    'content/mislabelled.xml': '<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>thé</a>',
    'content/not-wide.xml': '<?xml version="1.0" encoding="UTF-16"?><a/>',
    'content/blank.xml': '\n<?xml version="1.0"?><a/>',
    'content/ampersand.xml': '<a>\n  R & D</a>',
    'content/nbsp.xml': '<a>&nbsp;</a>',
    'content/empty.xml': '',
    'content/empty-data.json': '',
    'content/late-matter.md': '\n---\ntitle: Tea\n---\n',
  });
  const build = await project.build();
  const has = (pattern) => expect.stringMatching(pattern);
  expect(problemsBySource(build)).toEqual({
    legacy: has(/:2:3 bad-encoding: .*0xE9.*encoding="windows-1252"/),
    'legacy-text': has(/:3:3 bad-encoding: .*Save the file as UTF-8/),
    'legacy-data': has(/:1:6 bad-encoding: .*Save the file as UTF-8/),
    unmarked: has(/:1:2 bad-character: .*UTF-16 without a byte-order mark/),
    escaped: has(/:1:2 bad-character: .*U\+0000/),
    colon: has(/:2:7 malformed-yaml: .*no-break space.*ordinary space/),
    indent: has(/:2:1 malformed-yaml: .*no-break space/),
    toml: has(/:1:1 malformed-front-matter: .*TOML.*"---"/),
    mislabelled: has(/:2:6 doubtful-encoding: .*looks like UTF-8.*"UTF-8" instead/),
    'not-wide': has(/:1:1 bad-encoding: .*not saved in it.*encoding="UTF-8"/),
    blank: has(/:2:1 malformed-xml: .*very first.*Remove the blank lines/),
    ampersand: has(/:2:5 malformed-xml: A bare "&".*&amp;/),
    nbsp: has(/:1:4 undeclared-entity: .*Write &#160;/),
    empty: has(/:1:1 malformed-xml: The file is empty.*one element/),
    'empty-data': has(/:1:1 malformed-json: .*the file is empty/),
    'late-matter': has(/:2:1 malformed-front-matter: .*first line.*Remove the blank/),
  });
  expect(build.status).toBe(1);
  expect(project.tree()).toEqual({});
});
