<!-- The list of tags, and a page for each. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:blog="urn:blog"
    xmlns:site="urn:treepress:site">

  <xsl:import href="layout.xsl"/>
  <xsl:import href="posts.xsl"/>

  <!-- Spellings with one slug, such as XSLT and xslt, are one tag. -->
  <xsl:variable name="tags" as="map(*)*">
    <xsl:for-each-group select="$posts" group-by="tokenize(tags, '\n') ! blog:tag-path(.)">
      <xsl:sort select="current-grouping-key()"/>
      <xsl:variable name="path" select="current-grouping-key()"/>
      <xsl:sequence select="map {
          'name': tokenize(tags, '\n')[blog:tag-path(.) = $path][1],
          'path': $path,
          'posts': current-group() }"/>
    </xsl:for-each-group>
  </xsl:variable>

  <xsl:template name="xsl:initial-template">
    <xsl:call-template name="layout">
      <xsl:with-param name="heading" select="'Tags'"/>
      <xsl:with-param name="content">
        <h1 class="opening">Tags</h1>
        <ul class="tags">
          <xsl:for-each select="$tags">
            <li><a href="{site:url(?path)}">{?name} <small>{count(?posts)}</small></a></li>
          </xsl:for-each>
        </ul>
      </xsl:with-param>
    </xsl:call-template>

    <xsl:for-each select="$tags">
      <xsl:result-document href="/{?path}index.html">
        <xsl:call-template name="layout">
          <xsl:with-param name="heading" select="'Tagged “' || ?name || '”'"/>
          <xsl:with-param name="content">
            <h1 class="opening">Tagged “{?name}”</h1>
            <xsl:apply-templates select="?posts" mode="summary"/>
          </xsl:with-param>
        </xsl:call-template>
      </xsl:result-document>
    </xsl:for-each>
  </xsl:template>

</xsl:stylesheet>
