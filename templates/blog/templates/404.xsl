<!-- Hosts show this at any depth, so its links start from the root, as those of site:url() do. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:site="urn:treepress:site">

  <xsl:import href="layout.xsl"/>

  <xsl:template name="xsl:initial-template">
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="'Page not found'"/>
      <xsl:with-param name="content">
        <h1 class="opening">Page not found</h1>
        <p>Nothing is at this address. The <a href="{site:url('archive/')}">archive</a> lists every post.</p>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

</xsl:stylesheet>
