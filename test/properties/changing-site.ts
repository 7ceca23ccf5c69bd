/** A site that uses every kind of dependency, and random changes to it. */
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { styled, textSheet } from '../support/blog.js';
import { stylesheet, type Project } from '../support/project.js';

/** Each file is a function of a small number, whose bits choose among its variants. */
const bit = (n, index) => (n >> index) & 1;

const post = (n) => `<!DOCTYPE post SYSTEM "/dtd/post.dtd">
<post ${n === 7 ? 'draft="yes"' : ''}><title>Title ${bit(n, 0)}</title><p id="p${bit(n, 1)}">&author;</p>
${bit(n, 2) ? '<include xmlns="http://www.w3.org/2001/XInclude" href="/part.xml"><fallback/></include>' : ''}
<a href="/posts/${'ab'[bit(n, 1)]}.xml#p0"/></post>`;

const config = (n) => `import { title } from './title.js';
export default {
  xinclude: true,
  url: '${n === 7 ? '/base/' : '/'}',
  copy: '${bit(n, 1) ? '**/*.png' : 'none'}',
  pages: [
    { match: 'posts/**/*.xml', stylesheet: 'xsl/post.xsl', params: { title }, draft: '/post/@draft',
      output: '${bit(n, 0) ? '{dir}/{name}/index.html' : '{dir}/{name}.html'}', meta: { title: '/post/title' } },
    { match: 'book.xml', stylesheet: [${bit(n, 2) ? '' : `'xsl/profile.xsl', `}'xsl/chunk.xsl'], output: 'book/index.html' },
    { stylesheet: 'xsl/index.xsl' },
  ],
};`;

const data = (n) => `<data>${n}</data>`;

/** Without these, the build fails. */
const NEEDED = {
  'site.config.ts': config,
  'title.ts': (n) => `export const title: string = 'Site ${n}';`,
  'content/dtd/post.dtd': (n) =>
    `<!ATTLIST post lang CDATA "l${bit(n, 0)}"><!ENTITY % e SYSTEM "names.ent">%e;`,
  'content/dtd/names.ent': (n) => `<!ENTITY author "Author ${n}">`,
  'xsl/post.xsl': (n) =>
    stylesheet(`<xsl:import href="parts/${bit(n, 0) ? 'one' : 'two'}.xsl"/><xsl:param name="title"/>
      <xsl:template match="/post"><html lang="{@lang}" title="{$title}"><xsl:copy-of select="*"/>
        <xsl:call-template name="footer"/>
        <xsl:if test="p/@id = 'p${bit(n, 1)}'"><xsl:value-of select="document('../data/menu.xml')"/></xsl:if>
      </html></xsl:template>`),
  'xsl/parts/one.xsl': (n) => stylesheet(`<xsl:template name="footer">One ${n}</xsl:template>`),
  'xsl/parts/two.xsl': (n) => stylesheet(`<xsl:template name="footer">Two ${n}</xsl:template>`),
  'xsl/profile.xsl': (n) =>
    stylesheet(`<xsl:mode on-no-match="shallow-copy"/><xsl:template match="c[${1 + bit(n, 0)}]"/>`, '3.0'),
  'xsl/chunk.xsl': (n) =>
    textSheet(`Book<xsl:for-each select="//c">
      <xsl:result-document href="{.}${['.html', '/index.html', ''][n % 3]}">${n}</xsl:result-document></xsl:for-each>`),
  'xsl/index.xsl': (n) =>
    textSheet(`${n} <xsl:value-of select="document('site:pages')//page/(@url, title), collection('../data/?select=*.xml'),
      '../notes.txt'[unparsed-text-available(.)] ! unparsed-text(.), doc-available('../elsewhere/deep/extra.xml')"/>`),
  'data/.keep': String,
};

const POSTS = ['a', 'b', 'c', 'sub/d', 'sub/e', 'moved/d'].map((name) => `content/posts/${name}.xml`);
const DATA = ['data/menu.xml', 'data/more.xml', 'elsewhere/deep/extra.xml', 'content/part.xml'];
const ASSETS = ['public/a.css', 'public/b/c.css', 'content/posts/a.png', 'notes.txt'];

const OPTIONAL = {
  ...Object.fromEntries(POSTS.map((path) => [path, post])),
  ...Object.fromEntries(DATA.map((path) => [path, data])),
  ...Object.fromEntries(ASSETS.map((path) => [path, String])),
  'content/book.xml': (n) =>
    `<book>${[...'wxyz'].map((name, at) => (at === 0 || bit(n, at - 1) ? `<c>${name}</c>` : '')).join('')}</book>`,
  'content/loose.xml': (n) => (bit(n, 0) ? data(n) : styled(data(n), 'loose.xsl')),
  'content/loose.xsl': (n) => textSheet(`Loose ${n}<xsl:value-of select="."/>`),
  'public/links.html': (n) => `<a href="/posts/${'ab'[bit(n, 0)]}.xml">${n}</a><a href="book/x.html"></a>`,
};

const FILES = { ...NEEDED, ...OPTIONAL };
const ABSENT_AT_FIRST = /\/c\.xml|moved|more|extra/;

export const FIRST_FILES = Object.fromEntries(
  Object.entries(FILES)
    .filter(([path]) => !ABSENT_AT_FIRST.test(path))
    .map(([path, make]) => [path, make(0)]),
);

const among = (paths) => fc.constantFrom(...paths);
const change = (kind, weight, fields) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
});
const FOLDERS = ['content/posts/sub', 'content/posts/moved'];

const anyChange = fc.oneof(
  change('write', 8, { path: among(Object.keys(FILES)), variant: fc.nat(7), byRename: fc.boolean() }),
  change('delete', 3, { path: among([...Object.keys(OPTIONAL), ...FOLDERS, 'elsewhere', 'public']) }),
  ...[POSTS, DATA, ASSETS, FOLDERS].map((paths) =>
    change('rename', 1, { path: among(paths), to: among(paths) }),
  ),
  change('break', 2, { path: among(Object.keys(FILES)), byDeleting: fc.boolean() }),
);

/** Each step is one or more changes, made together. */
export const anySteps = fc.array(fc.array(anyChange, { minLength: 1, maxLength: 3 }), {
  minLength: 5,
  maxLength: 8,
});

/** Makes changes to a project. What one step breaks, the next mends, so that most builds succeed. */
export class Editor {
  private broken = new Map<string, string>();

  constructor(private readonly project: Project) {}

  step(changes) {
    this.project.write(Object.fromEntries(this.broken));
    this.broken.clear();
    for (const { kind, ...fields } of changes) this[kind](fields);
  }

  write({ path, variant, byRename }) {
    this.project.write({ [byRename ? `${path}___jb_tmp___` : path]: FILES[path](variant) });
    if (byRename) renameSync(this.project.path(`${path}___jb_tmp___`), this.project.path(path));
  }

  delete({ path }) {
    rmSync(this.project.path(path), { recursive: true, force: true });
  }

  rename({ path, to }) {
    const [source, target] = [this.project.path(path), this.project.path(to)];
    if (path === to || !existsSync(source)) return;
    if (statSync(source).isDirectory()) this.delete({ path: to });
    mkdirSync(dirname(target), { recursive: true });
    renameSync(source, target);
  }

  break({ path, byDeleting }) {
    if (!this.project.exists(path) || this.broken.has(path)) return;
    this.broken.set(path, this.project.read(path));
    // Without its config the project would be another site, which the preview does not turn into.
    if (byDeleting && path !== 'site.config.ts') this.delete({ path });
    else this.project.write({ [path]: '<broken &' });
  }
}
