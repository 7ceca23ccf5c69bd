import { Project, stylesheet, type Files } from './project.js';

export const post = (title: string, body = 'Text') => `<post><title>${title}</title><p>${body}</p></post>`;

/** A stylesheet that writes `body` as text, for a source or for none. */
export const textSheet = (body: string, version = '3.0', declarations = '') =>
  stylesheet(
    `${declarations}<xsl:output method="text"/><xsl:template match="/" name="xsl:initial-template">${body}</xsl:template>`,
    version,
  );

export const config = (value: object) => `export default ${JSON.stringify(value, null, 2)};`;

/** A source that names its own stylesheet. */
export const styled = (content = '<page/>', href = 'page.xsl') =>
  `<?xml-stylesheet type="text/xsl" href="${href}"?>\n${content}`;

export const BLOG_RULES = [
  { match: 'posts/*.xml', stylesheet: 'post.xsl', meta: { title: '/post/title' } },
  { stylesheet: 'index.xsl', output: 'index.html' },
];

/** Three posts, and an index that lists them. */
export function blog(files: Files = {}) {
  return new Project({
    'site.config.ts': config({ pages: BLOG_RULES }),
    'post.xsl': textSheet('<xsl:value-of select="post/*" separator=": "/>'),
    'index.xsl': textSheet(`<xsl:value-of select="document('site:pages')//title"/>`),
    'content/posts/a.xml': post('A'),
    'content/posts/b.xml': post('B'),
    'content/posts/c.xml': post('C'),
    ...files,
  });
}

/** A site with no config, of `count` pages that show the text of their sources after `mark`. */
export function webRoot(count: number, mark = '') {
  const files: Files = { 'page.xsl': textSheet(`${mark}<xsl:value-of select="."/>`) };
  for (let n = 0; n < count; n++) files[`d${n % 7}/p${n}.xml`] = styled(`<page>${n}</page>`, '/page.xsl');
  return files;
}

export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
