<!-- Every post, by year. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:blog="urn:blog"
    xmlns:site="urn:treepress:site">

  <xsl:import href="layout.xsl"/>
  <xsl:import href="posts.xsl"/>

  <xsl:template name="xsl:initial-template">
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="'Archive'"/>
      <xsl:with-param name="content">
        <h1 class="opening">Archive</h1>
        <xsl:for-each-group select="$posts" group-by="substring(date, 1, 4)">
          <h2>{current-grouping-key()}</h2>
          <ul class="archive">
            <xsl:for-each select="current-group()">
              <li>
                <time datetime="{date}">{format-date(blog:day(date), '[D] [MNn,3-3]')}</time>
                <a href="{@url}">{title}</a>
              </li>
            </xsl:for-each>
          </ul>
        </xsl:for-each-group>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
