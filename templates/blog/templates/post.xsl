<!-- One post. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema">

  <xsl:import href="layout.xsl"/>
  <xsl:import href="prose.xsl"/>

  <xsl:template match="/document">
    <xsl:if test="not(meta/title and substring(meta/date, 1, 10) castable as xs:date)">
      <xsl:message terminate="yes">A post needs a title and a date (2025-01-31) in its front matter.</xsl:message>
    </xsl:if>
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="meta/title"/>
      <xsl:with-param name="summary" select="(meta/summary, $description)[1]"/>
      <xsl:with-param name="type" select="'article'"/>
      <xsl:with-param name="content">
        <article>
          <header class="opening">
            <h1>{meta/title}</h1>
            <xsl:call-template name="byline">
              <xsl:with-param name="date" select="meta/date"/>
              <xsl:with-param name="tags" select="meta/tags//text()"/>
            </xsl:call-template>
          </header>
          <xsl:apply-templates select="body/node()" mode="prose"/>
        </article>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
