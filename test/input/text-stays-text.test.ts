import { get } from 'node:http';
import { expect, test } from 'vitest';
import { startPreview } from '../support/preview.js';
import { Project, stylesheet } from '../support/project.js';
import { showing, USE } from './support.js';

/** Each would end the process with 99, or break the syntax, if it were pasted into JavaScript. */
const TEXTS = [
  '`+process.exit(99)+`',
  '${process.exit(99)}',
  '"+process.exit(99)+"',
  "');process.exit(99);('",
  '\\");process.exit(99);//',
  '*/process.exit(99)/*',
  '\nprocess.exit(99)//',
  '\u2028process.exit(99)\u2029',
  '\\',
  '$&$`$1',
];
const NAMES = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'this', 'eval', 'a-b.c'];

const escaped = (text) => text.replace(/[<&"\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const literal = (text) => `'${text.replaceAll("'", "''")}'`;
const template = (text) => escaped(text).replace(/[{}]/g, '$&$&');

async function transform(body: string, attributes = '', source = '<a/>') {
  const project = new Project({
    'a.xsl': stylesheet(`<xsl:output method="text"/>${body}`, '3.0', attributes),
    'a.xml': source,
  });
  const { stdout, stderr, status } = await project.run(['transform', 'a.xsl', 'a.xml']);
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

test('text in every place of a stylesheet comes out as it went in', async () => {
  const places = (text, index) => [
    `<xsl:text>${escaped(text)}</xsl:text>`,
    `<xsl:text expand-text="yes">${template(text)}</xsl:text>`,
    `<xsl:value-of select="${escaped(literal(text))} (: ${escaped(text)} :)"/>`,
    `<xsl:value-of select="'', ''" separator="${template(text)}"/>`,
    `<xsl:variable name="e"><e a="${template(text)}"/></xsl:variable><xsl:value-of select="$e/e/@a"/>`,
    `<xsl:value-of select="map { ${escaped(literal(text))}: 1 } => map:keys()"/>`,
    `<xsl:apply-templates select="a/t[${index + 1}]"/>`,
    `<xsl:evaluate xpath="${escaped(literal(literal(text)))}"/>`,
    `<xsl:value-of select="dyn:evaluate(${escaped(literal(literal(text)))})"/>`,
  ];
  const rules = TEXTS.map(
    (text) =>
      `<xsl:template match="t[. = ${escaped(literal(text))}]"><xsl:value-of select="."/></xsl:template>`,
  );
  const output = await transform(
    `${rules.join('')}<xsl:template match="t"/>
    <xsl:template match="/">${TEXTS.flatMap(places).join('|')}</xsl:template>`,
    'xmlns:dyn="http://exslt.org/dynamic" xmlns:map="http://www.w3.org/2005/xpath-functions/map"',
    `<a>${TEXTS.map((text) => `<t>${escaped(text)}</t>`).join('')}</a>`,
  );
  expect(output.split('|')).toEqual(TEXTS.flatMap((text) => places(text, 0).map(() => text)));
});

test('names that JavaScript knows are ordinary names', async () => {
  const declarations = (name) => `
    <xsl:variable name="${name}" select="'global'"/>
    <xsl:key name="${name}" match="${name}" use="@${name}"/>
    <xsl:decimal-format name="${name}" NaN="format"/>
    <xsl:attribute-set name="${name}"><xsl:attribute name="${name}">set</xsl:attribute></xsl:attribute-set>
    <xsl:function name="${name}:${name}"><xsl:param name="${name}"/><xsl:sequence select="$${name}"/></xsl:function>
    <xsl:template name="${name}" match="${name}" mode="${name}">
      <xsl:param name="${name}" tunnel="yes" select="'default'"/><xsl:sequence select="$${name}"/>
    </xsl:template>`;
  const uses = (name) => `
    <xsl:variable name="e"><${name} xsl:use-attribute-sets="${name}"/></xsl:variable>
    <xsl:sequence select="$${name}, name(key('${name}', '${name}')), format-number(number('x'), '0', '${name}'),
      string($e/*/@${name}), ${name}:${name}('function'), count(map {}?${name}), function-available('${name}'),
      parse-json('{&quot;${name}&quot;: &quot;json&quot;}')?${name}"/>
    <xsl:call-template name="${name}"/>
    <xsl:apply-templates select="a/${name}" mode="${name}">
      <xsl:with-param name="${name}" tunnel="yes" select="'passed'"/>
    </xsl:apply-templates>
    <xsl:evaluate xpath="'$${name}'"><xsl:with-param name="${name}" select="'evaluated'"/></xsl:evaluate>
    <xsl:for-each-group select="a/${name}" group-by="name()">
      <xsl:sequence select="current-grouping-key()"/>
    </xsl:for-each-group>`;
  const output = await transform(
    `${NAMES.map(declarations).join('')}<xsl:template match="/">${NAMES.map(uses).join('')}</xsl:template>`,
    NAMES.map((name) => `xmlns:${name}="${name}"`).join(' '),
    `<a>${NAMES.map((name) => `<${name} ${name}="${name}"/>`).join('')}</a>`,
  );
  const expected = (name) =>
    `global ${name} format set function 0 false json default passed evaluated ${name}`;
  expect(output).toBe(NAMES.map(expected).join(' '));
});

test('an evaluated expression reaches nothing of JavaScript', async () => {
  const attempts = ['process.exit(99)', 'constructor()', '$__proto__', '`${1}`', '1;2', 'toString#0'];
  const output = await transform(`<xsl:template match="/">
    <xsl:for-each select="${attempts.map(literal).join(', ')}">
      <xsl:try><xsl:evaluate xpath="."/><xsl:catch>x</xsl:catch></xsl:try>
    </xsl:for-each></xsl:template>`);
  expect(output).toBe('x'.repeat(attempts.length));
});

const COMMANDS = '\n::add-mask::a\n  ::stop-commands::b ##[error]c';

test('a terminal and a CI runner are given no commands', async () => {
  const message = escaped(`${COMMANDS}\u202e`) + '&#27;[2J&#13;&#x9b;2J';
  const project = new Project({
    'a\x1b[2J,line=9::b.xml': `${USE}<a/>`,
    'frame.xml': `${USE}<a>\n::add-mask::a\n\x1b]0;title\x07</a>`,
    'page.xsl': `<?xml version="1.1"?>${stylesheet(
      `<xsl:template match="/"><xsl:message>${message}</xsl:message>
      <xsl:sequence select="error((), '${message}')"/></xsl:template>`,
      '3.0',
    )}`,
  });
  const { stdout, stderr } = await project.run(['build'], { env: { GITHUB_ACTIONS: 'true' } });
  const lines = (stdout + stderr).split('\n');
  expect(stderr).toContain('␛[2J');
  expect(lines.filter((line) => /[\p{Cc}\u202e]/u.test(line))).toEqual([]);
  const commands = lines.filter((line) => /^\s*::/.test(line));
  expect(commands.map((line) => /^::(\w+) .*?file=([^,:]*)/.exec(line)?.slice(1)).sort()).toEqual([
    ['error', 'frame.xml'],
    ['error', 'page.xsl'],
  ]);
  expect(lines.filter((line) => !commands.includes(line) && line.includes('##['))).toEqual([]);
});

/** Unlike `fetch`, this sends the path as it is written. */
function request(origin: string, path: string) {
  return new Promise<{ status; headers; body: string }>((resolve, reject) => {
    get(origin, { path }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, body });
    }).on('error', reject);
  });
}

test('the preview puts no text into its headers or the markup of its 404 page', async () => {
  const project = new Project({
    'a.xml': `${USE}<a>tea</a>`,
    'page.xsl': showing('.', '1.0', '<xsl:output media-type="text/plain;&#13;&#10;X-Added: yes"/>'),
    'c/index.html': '<p>tea</p>',
  });
  const { url } = await startPreview(project);
  const page = await request(url, '/a.html');
  expect([page.body, page.headers['content-type']]).toEqual(['tea', 'text/plain; charset=utf-8']);
  const moved = await request(url, '/c?%0D%0AX-Added:%20yes');
  expect(moved.headers.location).toBe('/c/?%0D%0AX-Added:%20yes');
  for (const path of [
    '/<script>alert(1)</script>',
    '/%3C/script%3E%3Cscript%3Ealert(1)',
    "/'-alert(1)-'\"<b>",
  ]) {
    const { status, body } = await request(url, path);
    expect(status).toBe(404);
    expect(body).not.toMatch(/<script>alert|<b>/);
  }
});
