import { stylesheet } from './project.js';

export const INSTRUCTION = '<?xml-stylesheet type="text/xsl" href="/site.xsl"?>';

const TEA = 'https://example.org/news/tea.xml';

/** A site as it was served to browsers that ran XSLT. */
export const BROWSER_SITE = {
  '.nojekyll': '',
  '.well-known/security.txt': 'Contact: mailto:security@example.org',
  CNAME: 'example.org',
  'index.html': '<meta http-equiv="refresh" content="0; url=index.xml">',
  'index.xml': `${INSTRUCTION}<page title="Home"/>`,
  'news/tea.xml': `${INSTRUCTION}<page title="Tea"/>`,
  'plain.html': '<META HTTP-EQUIV=Refresh CONTENT="0; URL=news/tea.xml">',
  'menu.xml': `<menu>
    <a href="/index.xml">Home</a> <a href="/news/tea.xml#end">Tea</a> <a href="/feed.xml">Feed</a>
  </menu>`,
  'feed.xml': `${INSTRUCTION}<rss version="2.0" title="News"><channel><item>
    <link>${TEA}</link><guid>${TEA}</guid>
    <description>&lt;a href=&quot;${TEA}&quot;&gt;More&lt;/a&gt;</description>
    <comments>https://example.net/index.xml</comments>
  </item></channel></rss>`,
  'sitemap.xml': `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><url><loc>${TEA}</loc></url></urlset>`,
  'site.xsl': stylesheet(`<xsl:template match="/*">
    <html>
      <head><link rel="icon" href="data:,"/></head>
      <body>
        <xsl:copy-of select="document('/menu.xml')/menu/a"/>
        <h1><xsl:value-of select="@title"/></h1>
        <p id="end"/>
      </body>
    </html>
  </xsl:template>`),
};
