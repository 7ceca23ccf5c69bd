<!-- The front page and each page that has a source, for search engines (sitemaps.org). -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"
    xmlns:site="urn:treepress:site">

  <xsl:output method="xml" indent="yes"/>

  <xsl:template name="xsl:initial-template">
    <urlset>
      <url><loc>{site:absolute-url('')}</loc></url>
      <xsl:for-each select="document('site:pages')/pages/page[@source]">
        <url>
          <loc>{site:absolute-url(@url)}</loc>
          <xsl:if test="date">
            <lastmod>{substring(date, 1, 10)}</lastmod>
          </xsl:if>
        </url>
      </xsl:for-each>
    </urlset>
  </xsl:template>

</xsl:stylesheet>
