<!-- A page that is not a post, such as About. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:site="urn:treepress:site">

  <xsl:import href="layout.xsl"/>
  <xsl:import href="prose.xsl"/>

  <xsl:template match="/document">
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="(meta/title, body/h1)[1]"/>
      <xsl:with-param name="content">
        <h1 class="opening">{(meta/title, body/h1)[1]}</h1>
        <xsl:apply-templates select="body/node() except body/h1[1]" mode="prose"/>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
